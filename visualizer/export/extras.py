"""Optional dependencies."""

from importlib.util import find_spec

from algorithms.core.errors import InputError


def missing(purpose: str, extra: str, package: str) -> InputError:
    return InputError(
        f'{purpose} needs the "{extra}" extra. In a clone of Flowscope: pip install ".[{extra}]"\n'
        f"Without a clone, in the environment that runs Flowscope: pip install {package}"
    )


def require(module: str, purpose: str, extra: str, package: str) -> None:
    if find_spec(module) is None:
        raise missing(purpose, extra, package)
