"""`flowscope exercise`: make a problem that can be done by hand, with its answer if that is wanted."""

import argparse
from dataclasses import replace
from pathlib import Path

from algorithms.core.errors import InputError
from scenarios.files import write_atomically
from visualizer.cli.common import tell


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-a", "--algorithm", metavar="NAME", required=True, help="a name from `flowscope list`")
    add(
        "--seed",
        metavar="N",
        type=int,
        default=1,
        help="each seed gives another exercise, always the same one",
    )
    add("--until", metavar="CONDITION", help="ask about the steps around the first at which this holds")
    add("--solution", action="store_true", help="add the worked answer")
    add("-o", "--output", metavar="FILE", required=True, help="ending in tex, html or toml")
    parser.epilog = """examples:
  flowscope exercise -a edmonds-karp --seed 3 -o sheet.tex
  flowscope exercise -a edmonds-karp --seed 3 --solution -o answers.tex
  flowscope exercise -a fifo --until "d(a) > n" -o homework.html     a page that marks the answers"""


def main(args: argparse.Namespace) -> int:
    kind = Path(args.output).suffix.lower()
    if kind not in (".tex", ".html", ".toml"):
        raise InputError("the name must end in .tex, .html or .toml", args.output)

    from scenarios.scenario_file import dumps
    from visualizer.classroom.exercise import find_exercise
    from visualizer.export.exercise import ExerciseWriter

    exercise = find_exercise(args.algorithm, args.seed, args.until)
    writer, scenario = ExerciseWriter(exercise), exercise.scenario
    asked = [step for step in exercise.steps if step.questions]
    if kind == ".toml":
        answers = " ".join(f"Step {step.number}: {writer.answer(step)}" for step in asked)
        contents = dumps(replace(scenario, summary=answers) if args.solution else scenario)
    else:
        contents = "".join(writer.sheet(args.solution)) if kind == ".tex" else writer.page(args.solution)
    write_atomically(args.output, contents)
    tell(f"Wrote {len(asked)} questions on a network of {scenario.network.n} nodes to {args.output}.")
    return 0
