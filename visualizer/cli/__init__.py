"""The command line. A command is a module here with `configure(parser)` and `main(args)`.

Only the chosen command's module is loaded, so that `--help` and `run` never pay for the UI.
"""

import argparse
import errno
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module

COMMANDS = {
    "view": "step through a run in the player",
    "run": "run to the end without a UI, and verify the answer",
    "list": "list the lessons, families and algorithms",
    "explain": "explain a term, a symbol or a whole algorithm",
    "results": "list the papers' numbered results, and where each is shown",
    "trace": "save a run as JSON Lines",
    "compare": "play two runs side by side, or tabulate any number",
    "hunt": "search for a smallest network on which a check fails",
    "export": "write steps as txt, svg, png, gif, tex or html",
    "course": "write the course, or your own lessons, as a static site",
    "exercise": "make a problem that can be done by hand",
    "edit": "edit a network",
    "serve": "show the player in a browser",
    "convert": "write a network in another format",
    "completion": "print a shell's completion script",
}
_EXAMPLES = """examples:
  flowscope                                  choose a lesson
  flowscope clrs                             short for: flowscope view clrs
  flowscope view network.max -a lmes -p k=4
  flowscope run two-paths:alpha=100 -a enhanced-lmes --check --json
  flowscope COMMAND --help                   a command's own options

exit status: 0 done, 1 a check failed, 2 bad input or usage"""


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object) -> None:
        from importlib.metadata import version

        print(f"flowscope {version('flowscope')}")
        parser.exit()


def build_parser(configured: Sequence[str]) -> argparse.ArgumentParser:
    raw = argparse.RawDescriptionHelpFormatter
    parser = argparse.ArgumentParser(
        "flowscope",
        description="Step through network-flow algorithms.",
        epilog=_EXAMPLES,
        formatter_class=raw,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="print the version")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    # Once a command is chosen, the parsers of the others would only delay it.
    for name in [name for name in configured if name in COMMANDS] or COMMANDS:
        summary = COMMANDS[name]
        command = commands.add_parser(name, help=summary, description=summary, formatter_class=raw)
        if name in configured:
            module = import_module(f"visualizer.cli.{name}")
            module.configure(command)
            command.set_defaults(main=module.main)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    words = [*(sys.argv[1:] if argv is None else argv)]  # here `list` may be the command's module
    if not words or words[0] not in (*COMMANDS, "-h", "--help", "--version"):
        words.insert(0, "view")
    if argv is None:
        # Modules and recorded events live on, so looking for cycles every 700 objects only costs time.
        gc.set_threshold(200_000, 20, 100)
    try:
        status = _dispatch(words)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        _drop_output()
        return 141
    except MemoryError:
        cause = "there is not enough memory"
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.ENOMEM):
            raise
        cause = "there is not enough memory"
        if error.errno != errno.ENOMEM:
            cause = f"the output cannot be written: {error.strerror}"
            _drop_output()
    else:
        return status
    # Out here the traceback is gone, and with it the memory that the command held.
    print(f"flowscope: {cause}", file=sys.stderr)
    return 2


def _drop_output() -> None:
    """Python flushes standard output once more on its way out, which would fail again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _dispatch(words: list[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            # A file or a pipe gets UTF-8. A terminal keeps its code page, which may have no Δ.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    args = build_parser(words[:1]).parse_args(words)

    from algorithms.core.errors import InputError
    from visualizer.cli.common import tell

    try:
        status: int = args.main(args)
    except InputError as error:
        tell(f"flowscope: {error}")
        return 2
    return status
