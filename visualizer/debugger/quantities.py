"""What the names in a condition mean. Every reader takes the root state and gives None while undefined."""

from collections.abc import Callable, Iterator
from functools import partial

from algorithms.core.events import Focus
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.run import Run
from algorithms.core.state import State
from algorithms.generalized.quantities import MU
from algorithms.generalized.rational import plain
from algorithms.generalized.relabelled import relabelled

Reader = Callable[[State], Num | None]


def nested(root: State) -> Iterator[State]:
    """The root, then each run that is open inside it."""
    state: State | None = root
    while state:
        yield state
        state = state.inner


def scene(root: State) -> State:
    """The state that the latest event was applied to."""
    while root.inner and root.inner.event is not None:
        root = root.inner
    return root


def is_generalized(state: State) -> bool:
    return state.algorithm.problem.has_gains


def flow(state: State, arc: int) -> Num:
    return state.algorithm.problem.flow(state, arc)


def arcs_from(state: State, v: Node, w: Node) -> list[int]:
    return (
        list(state.between(v, w))
        if v != w
        else [i for i, arc in enumerate(state.shape.arcs) if arc[:2] == (v, v)]
    )


def _pair_flow(state: State, v: Node, w: Node) -> Num:
    return sum(flow(state, i) for i in arcs_from(state, v, w))


def _excess(state: State, v: Node) -> Num | None:
    """In generalized flow the papers' excess is relabelled, so it exists once there are labels."""
    if not is_generalized(state):
        return state.e(v)
    return _exact(relabelled(state).e.get(state.rep[v]))


def _exact(x: Num | None) -> Num | None:
    return None if x is None else plain(x)


def label(state: State, v: Node) -> Num | None:
    """μ of a node in generalized flow, if it has one."""
    return _exact(MU.of(state).get(v))


def _capacity(state: State, v: Node, w: Node) -> Num | None:
    """Maximum flow has a finite stand-in for ∞; generalized flow has none."""
    unlimited = is_generalized(state) and any(
        state.shape.arcs[i].capacity is None for i in state.between(v, w)
    )
    return None if unlimited else state.u(v, w)


# By name: how many nodes it takes, and its value.
FUNCTIONS: dict[str, tuple[int, Callable[..., Num | None]]] = {
    "e": (1, _excess),
    "d": (1, lambda state, v: state.label[v]),
    "mu": (1, label),
    "r": (2, State.r),
    "f": (2, _pair_flow),
    "u": (2, _capacity),
}
FUNCTIONS["μ"] = FUNCTIONS["mu"]


def functions(run: Run) -> list[str]:
    """Those that mean something in this run's problem."""
    foreign = ("d", "r") if run.algorithm.problem.has_gains else ("mu", "μ")
    return [name for name in FUNCTIONS if name not in foreign]


def outermost(read: Reader) -> Reader:
    """The value in the outermost run that defines it."""

    def first_defined(root: State) -> Num | None:
        return next((x for x in map(read, nested(root)) if x is not None), None)

    return first_defined


def at_nodes(function: str, names: list[str]) -> Reader:
    def read(state: State) -> Num | None:
        nodes = [state.network.index.get(name) for name in names]
        return None if None in nodes else FUNCTIONS[function][1](state, *nodes)

    return outermost(read)


def variables(run: Run) -> dict[str, Reader]:
    """Later entries win a clash of names."""
    named: dict[str, Reader] = {counter.name: counter.value for counter in run.algorithm.counters}
    for potential in run.algorithm.potentials:
        named[potential.name] = named[potential.name.translate(_SPELLED)] = potential.value
    delta, phase = outermost(lambda state: state.delta), outermost(lambda state: state.counts.get("phase"))
    named |= {
        "n": lambda root: root.n,
        "m": lambda root: len(root.network.arcs),
        "value": lambda root: (
            root.algorithm.problem.answer(root).value if is_generalized(root) else root.e(root.t)
        ),
    }
    for name, value in run.params.items():
        if isinstance(value, Num):
            named[name] = partial(lambda name, root: root.params[name] + 0, name)
    return named | {
        "step": lambda root: root.steps,
        "phase": lambda root: phase(root) or 0,
        "delta": delta,
        "Δ": delta,
    }


_SPELLED = str.maketrans(
    {"Φ": "phi", "Ψ": "psi", "Ξ": "xi", "Γ": "gamma", "Δ": "delta", "μ": "mu", "ê": "e", "′": "_"}
    | {chr(ord("₀") + digit): str(digit) for digit in range(10)}
)


def is_kind(kind: str, root: State) -> bool:
    event = scene(root).event
    return event is not None and event.kind == kind


def _lit(state: State) -> tuple[tuple[Node, ...], list[Pair]]:
    focus = state.event.focus(state) if state.event else Focus()
    return focus.nodes, [*focus.pairs, *(state.shape.arcs[i][:2] for i in focus.arcs)]


def touches_node(name: str, root: State) -> bool:
    state = scene(root)
    v = state.network.index.get(name)
    nodes, pairs = _lit(state)
    return v is not None and any(state.rep[x] == state.rep[v] for group in (nodes, *pairs) for x in group)


def touches_arc(tail: str, head: str, root: State) -> bool:
    """In either direction, since flow sent back changes the arc too."""
    state = scene(root)
    v, w = state.network.index.get(tail), state.network.index.get(head)
    return any(pair in ((v, w), (w, v)) for pair in _lit(state)[1])
