"""`flowscope course`: write the bundled course, or a lecturer's own lessons, as a static site."""

import argparse
from pathlib import Path

from algorithms.core.errors import InputError
from scenarios import course
from scenarios.files import refuse_to_overwrite, write_atomically
from scenarios.scenario import Scenario
from visualizer.cli.common import Progress, tell
from visualizer.text.palette import PALETTES


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "scenarios",
        metavar="SCENARIO",
        nargs="*",
        help="a scenario file or a lesson's name; by default all lessons",
    )
    parser.add_argument("-o", "--output", metavar="DIR", required=True, help="the folder for the site")
    parser.add_argument("--theme", choices=list(PALETTES), default="light", help="the colours")
    parser.epilog = """examples:
  flowscope course -o site                          the bundled course
  flowscope course -o site week1.toml week2.toml    your own lessons, in this order"""


def main(args: argparse.Namespace) -> int:
    from scenarios.load import load
    from visualizer.export.course import Course

    lessons: dict[str, Scenario] = {}
    for given in args.scenarios or course.lesson_names():
        # File names must differ even where case and punctuation do not count.
        name = "".join(c if c.isalnum() else "-" for c in Path(given).stem.lower())
        while name in lessons:
            name += "-again"
        lessons[name] = load(given) if args.scenarios else course.lesson(given)
    site, folder = (
        Course(lessons, () if args.scenarios else course.chapters(), PALETTES[args.theme]),
        Path(args.output),
    )
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"the folder cannot be made: {error.strerror}", args.output) from None
    with Progress() as progress:
        for file, contents in site.pages():
            progress(f"Writing {file} (Ctrl-C cancels)", at_once=True)
            refuse_to_overwrite(str(folder / file), args.scenarios)
            write_atomically(str(folder / file), contents)
    tell(f"Wrote {len(lessons)} lesson{'s' * (len(lessons) != 1)}. Open {folder / 'index.html'}.")
    return 0
