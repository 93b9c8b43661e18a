"""Writing a scenario in another format. What is written is read back first, so nothing is lost unnoticed."""

import gzip
from pathlib import PurePath

from algorithms.core.errors import InputError
from algorithms.core.network import Network
from scenarios.formats import FORMATS, module_of
from scenarios.formats.text import shown
from scenarios.load import load_bytes
from scenarios.scenario import Scenario
from scenarios.scenario_file import dumps

_SEPARATORS = {"csv": ",", "tsv": "\t", "edgelist": " "}


def format_for(path: str) -> str:
    """The format that an output's name asks for."""
    suffix = PurePath(path.lower().removesuffix(".gz")).suffix
    for name, entry in FORMATS.items():
        if suffix in entry.suffixes:
            return name
    suffixes = ", ".join(entry.suffixes[0] for entry in FORMATS.values())
    raise InputError(f"the name does not say which format to write: end it in {suffixes}, or give --to", path)


def render(scenario: Scenario, format: str, gzipped: bool = False) -> bytes:
    """The file's content. A format that would change the network is refused."""
    try:
        if scenario.network.generalized and not FORMATS[format].holds_gains:
            raise InputError("it has no place for gains or demands")
        content = _written(scenario, format)
        data = content if isinstance(content, bytes) else content.encode("utf-8", "replace")
        _require_same(scenario.network, load_bytes(data, format).network)
    except InputError as error:
        raise InputError(f"{format} cannot hold this network: {error.cause}; write .toml instead") from None
    return gzip.compress(data, mtime=0) if gzipped else data


def left_behind(scenario: Scenario, format: str) -> list[str]:
    """What the scenario has beside its network that the format will not keep."""
    if format == "scenario":
        return []
    parts = ["algorithm", "params", "fault", "goal", "summary", "captions", "bookmarks", "step"]
    return [part for part in ["positions"] * (format == "matrix") + parts if getattr(scenario, part)]


def _written(scenario: Scenario, format: str) -> str | bytes:
    if format == "scenario":
        return dumps(scenario)
    options = [_SEPARATORS[format]] if format in _SEPARATORS else []
    content: str | bytes = module_of(format).write(scenario, *options)
    return content


def _require_same(network: Network, back: Network) -> None:
    if back.nodes != network.nodes:
        changed = next((name for name in network.nodes if name not in back.index), None)
        raise InputError(
            f"the name {shown(changed)} would be lost" if changed else "the nodes would be reordered"
        )
    if len(back.arcs) != len(network.arcs):
        raise InputError("parallel arcs, or arcs of capacity 0, would be lost")
    if back.arcs != network.arcs:
        raise InputError("the arcs would be reordered or changed")
    if (back.source, back.sink) != (network.source, network.sink):
        raise InputError("the source and the sink would be lost")
    if any(network.demands) and back.demands != network.demands:
        raise InputError("the demands would be lost")
