"""The algorithms by name. Each is imported only when it is asked for, which keeps the launch short."""

from importlib import import_module
from importlib.util import find_spec

from algorithms.core.errors import InputError
from algorithms.core.results import Paper
from algorithms.core.spec import Algorithm

# In the order of the course. Each package's CATALOGUE maps a name to `module:attribute` within it.
PACKAGES = ("augmenting", "capacity_scaling", "ahuja_orlin_tarjan", "orlin_gong", "orlin", "generalized")
_PLACES = {
    name: f"algorithms.{package}.{place}"
    for package in PACKAGES
    for name, place in import_module(f"algorithms.{package}").CATALOGUE.items()
}


def algorithm_names() -> list[str]:
    """The names that `solve`, `events` and the option `-a` accept."""
    return list(_PLACES)


def get_algorithm(name: str) -> Algorithm:
    """The algorithm of that name. An unknown name raises InputError."""
    if name not in _PLACES:
        raise InputError(f"there is no algorithm {name!r}; choose from {', '.join(_PLACES)}")
    module, attribute = _PLACES[name].split(":")
    algorithm: Algorithm = getattr(import_module(module), attribute)
    return algorithm


def papers() -> list[Paper]:
    """The papers whose numbered results are indexed, in the order of the course."""
    modules = (f"algorithms.{package}.results" for package in PACKAGES)
    return [import_module(module).PAPER for module in modules if find_spec(module)]
