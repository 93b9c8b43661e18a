"""The algorithms by name. Each paper's sub-package lists its own, and is loaded only when asked for."""

from importlib import import_module

from algorithms.core.errors import InputError
from algorithms.core.spec import Algorithm

_PAPERS = ("augmenting", "ahuja_orlin_tarjan", "orlin_gong", "orlin", "generalized")


def _catalogue() -> dict[str, str]:
    """Name to `module:attribute`. A name that starts with `_` serves only as an inner run."""
    return {
        name: f"algorithms.{paper}.{place}"
        for paper in _PAPERS
        for name, place in import_module(f"algorithms.{paper}").CATALOGUE.items()
    }


def algorithm_names() -> list[str]:
    return [name for name in _catalogue() if not name.startswith("_")]


def get_algorithm(name: str, hidden: bool = False) -> Algorithm:
    if name.endswith(".py"):
        raise InputError(f"name the function too, as in {name}:solve")
    if name not in (_catalogue() if hidden else algorithm_names()):
        raise InputError(f"there is no algorithm {name!r}; choose from {', '.join(algorithm_names())}")
    module, _, attribute = _catalogue()[name].partition(":")
    algorithm: Algorithm = getattr(import_module(module), attribute)
    return algorithm
