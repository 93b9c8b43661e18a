"""GraphML, through expat: networkx's reader would round decimals, reorder edges and expand entities."""

from html import escape
from xml.parsers import expat

from algorithms.core.errors import InputError
from scenarios.formats.attributed import Attributes, Edge, Graph, describe, fill, is_plain
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_ARCS, MAX_CELLS, MAX_NESTING, at_most, too_deep
from scenarios.formats.text import shown
from scenarios.formats.vocabulary import meaning
from scenarios.scenario import Scenario

_OWNERS = ("graph", "node", "edge")


class _Reader:
    def __init__(self) -> None:
        self.graph = Graph()
        self.names: dict[str, str] = {}  # of the attributes, by key id
        self.defaults: dict[str, Attributes] = {owner: {} for owner in _OWNERS}
        self.open: list[tuple[str, Attributes]] = []  # each open element with its XML attributes
        self.owners: list[Attributes] = []
        self.pieces: list[str] = []  # the text of the open elements
        self.starts: list[int] = []  # where the text of each of them starts
        self.graphs = self.copied = 0
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler, self.parser.EndElementHandler = self.start, self.end
        self.parser.CharacterDataHandler = self.pieces.append
        self.parser.EntityDeclHandler = self.parser.AttlistDeclHandler = _refuse_declaration
        self.parser.SkippedEntityHandler = _refuse_declaration

    def start(self, name: str, tag: Attributes) -> None:
        name = name.rpartition(":")[2]
        if not self.open and name != "graphml":
            known = " This is GEXF; export GraphML instead" * (name == "gexf")
            raise InputError(f"this is XML but not GraphML: its root is {shown(name)}.{known}".rstrip("."))
        if len(self.open) > MAX_NESTING:
            raise too_deep()
        self.starts.append(len(self.pieces))
        if name == "key":
            key = _needed(name, tag, "id")
            self.names[key] = tag.get("attr.name", "" if "yfiles.type" in tag else key)
            if tag.get("for") != "edge":
                self.names[key] = self.names[key].lower()
        elif name in _OWNERS:
            self.owners.append(self.owner(name, tag))
        elif name == "Geometry" and self.owners:  # yEd
            self.owners[-1].update({axis: tag[axis] for axis in "xy" if axis in tag})
        elif name == "Arrows" and self.graph.edges:  # yEd calls every graph directed, whatever it draws
            at_tail, at_head = (tag.get(end, "none") != "none" for end in ("source", "target"))
            edge = self.graph.edges[-1]._replace(undirected=at_tail == at_head)
            self.graph.edges[-1] = (
                edge._replace(tail=edge.head, head=edge.tail) if at_tail > at_head else edge
            )
        elif name == "Label" and "Text" in tag:  # yEd Live
            self.label(tag["Text"])
        elif name == "hyperedge":
            raise InputError("a hyperedge cannot be part of a flow network")
        self.open.append((name, tag))

    def owner(self, name: str, tag: Attributes) -> Attributes:
        own = {key.lower(): value for key, value in tag.items() if key not in ("id", "source", "target")}
        attributes, line = self.defaults[name] | own, self.parser.CurrentLineNumber
        self.copied += len(attributes)
        at_most(self.copied, MAX_CELLS, "attributes")
        if name == "node":
            self.graph.declare(_needed(name, tag, "id"), attributes, line)
        elif name == "edge":
            usual = next(
                (tag.get("edgedefault") for kind, tag in reversed(self.open) if kind == "graph"), None
            )
            undirected = tag["directed"] in ("false", "0") if "directed" in tag else usual == "undirected"
            ends = _needed(name, tag, "source"), _needed(name, tag, "target")
            self.graph.edges.append(Edge(*ends, attributes, undirected, line))
            at_most(len(self.graph.edges), MAX_ARCS, "arcs")
        elif not self.owners:
            self.graphs += 1
            if self.graphs > 1:
                raise InputError("a second graph: a file holds one network")
            self.graph.attributes = attributes
        return attributes

    def end(self, _: str) -> None:
        name, tag = self.open.pop()
        start = self.starts.pop()
        text = "".join(self.pieces[start:])
        del self.pieces[start:]
        if name in _OWNERS:
            self.owners.pop()
        elif name == "default" and self.open[-1][0] == "key":
            key = self.open[-1][1]
            for owner in _OWNERS:
                # A capacity that is declared for everything is meant for the edges.
                for_all = owner == "edge" or meaning(self.names[key["id"]]).kind not in ("capacity", "gain")
                if key.get("for", "all") in (owner, "all" if for_all else owner):
                    self.defaults[owner][self.names[key["id"]]] = text.strip()
        elif name == "data" and self.owners:
            key_id = _needed(name, tag, "key")
            if attribute := self.names.get(key_id, key_id.lower()):
                self.owners[-1][attribute] = text.strip()
        elif name in ("NodeLabel", "EdgeLabel", "Label.Text"):  # yEd
            self.label(text)

    def label(self, text: str) -> None:
        if self.owners and (text := text.strip()):
            owner = self.owners[-1]
            owner["xlabel" if owner.get("label", text) not in (text, "") else "label"] = text


def _needed(element: str, tag: Attributes, key: str) -> str:
    if key not in tag:
        raise InputError(f"<{element}> needs the attribute `{key}`")
    return tag[key]


def _refuse_declaration(*_: object) -> None:
    raise InputError("XML entities and attribute declarations are not read: they can expand without end")


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    reader, body = _Reader(), text.lstrip()
    try:
        reader.parser.Parse(body, True)
    except expat.ExpatError as error:
        raise InputError(f"not valid XML: {expat.ErrorString(error.code)}", line=error.lineno) from None
    except InputError as error:
        raise InputError(error.cause, line=reader.parser.CurrentLineNumber) from None
    fill(reader.graph, draft)


def write(scenario: Scenario) -> str:
    """The scenario's network in this format."""
    graph = describe(scenario)
    out = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ]
    keys = [(role, "graph", "string") for role in graph.attributes]
    for owner, items in (("node", graph.nodes.values()), ("edge", graph.edges)):
        for key in dict.fromkeys(key for item in items for key in item.attributes):
            keys.append((key, owner, _type([item.attributes.get(key, "0") for item in items])))
    out += [
        f'  <key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>' for key, owner, kind in keys
    ]
    out += ['  <graph edgedefault="directed">', f"    {_data(graph.attributes)}"]
    out += [
        f'    <node id="{escape(name)}">{_data(node.attributes)}</node>' for name, node in graph.nodes.items()
    ]
    out += [
        f'    <edge source="{escape(edge.tail)}" target="{escape(edge.head)}">{_data(edge.attributes)}</edge>'
        for edge in graph.edges
    ]
    return "\n".join(out) + "\n  </graph>\n</graphml>\n"


def _type(numbers: list[str]) -> str:
    if not all(is_plain(number) or number == "inf" for number in numbers):
        return "string"
    return "long" if all(number.lstrip("-").isdigit() for number in numbers) else "double"


def _data(attributes: Attributes) -> str:
    return "".join(f'<data key="{key}">{escape(value)}</data>' for key, value in attributes.items())
