"""flowscope completion: a shell's completion script, generated from the command line's own parser."""

import argparse
from typing import Any

from visualizer.cli import COMMANDS, build_parser


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("shell", choices=["bash", "zsh", "fish"])
    parser.epilog = """examples:
  flowscope completion bash > ~/.local/share/bash-completion/completions/flowscope
  flowscope completion zsh > ~/.zfunc/_flowscope      with ~/.zfunc in fpath
  flowscope completion fish > ~/.config/fish/completions/flowscope.fish"""


def main(args: argparse.Namespace) -> int:
    print(script(build_parser(list(COMMANDS)), args.shell))
    return 0


def script(parser: argparse.ArgumentParser, shell: str) -> str:
    """Teaches the parser what its free-form arguments take, so it is of no use for parsing afterwards."""
    import shtab

    from algorithms.registry import algorithm_names, get_algorithm
    from scenarios.course import lesson_names
    from scenarios.families import FAMILIES
    from scenarios.formats import FORMATS

    bundled = " ".join([*lesson_names(), *FAMILIES])
    function = "_flowscope_files"  # shtab has bash quote what a function of such a name offers
    inputs = {"bash": function, "zsh": function, "fish": f"{bundled} {shtab.FILE['fish']}"}
    preambles = {
        "bash": f'{function}() {{ compgen -W "{bundled}" -- "$1"; compgen -f -- "$1"; }}\n',
        "zsh": f"{function}() {{ compadd {bundled}; _files; }}\n",
    }
    choices = {
        "--algorithm": algorithm_names(),
        "--fault": sorted({fault.name for name in algorithm_names() for fault in get_algorithm(name).faults}),
        "--format": [*FORMATS, "trace"],
        "--to": list(FORMATS),
    }
    for action in _arguments(parser):
        if action.metavar in ("INPUT", "FILE"):
            action.complete = inputs if action.metavar == "INPUT" else shtab.FILE
        for option in choices.keys() & action.option_strings:
            action.choices = action.choices or choices[option]
    return shtab.complete(parser, shell, preamble=preambles.get(shell, ""))


def _arguments(parser: argparse.ArgumentParser) -> list[Any]:
    commands = next(action for action in parser._actions if isinstance(action, argparse._SubParsersAction))
    return [action for command in commands.choices.values() for action in command._actions]
