"""§3 and §7: the improvement phases. Each finds a flow on a smaller network and maps it back."""

from collections.abc import Generator, Sequence
from typing import NamedTuple

from algorithms.ahuja_orlin_tarjan.preflow.solver import Fifo
from algorithms.ahuja_orlin_tarjan.preflow.spec import FIFO
from algorithms.core.events import Done, Event, procedure
from algorithms.core.network import Network, Node, Pair
from algorithms.core.numbers import Num, tidy
from algorithms.core.search import source_side
from algorithms.core.spec import Events, Params
from algorithms.orlin.compaction.abundance import Abundance, Closure, Contraction, Paths
from algorithms.orlin.compaction.compact_network import (
    Transfer,
    capacity_to_transfer,
    case_for,
    criticality,
    least_gamma,
    original_arcs,
    transfer_capacity,
    transferred_arcs,
)
from algorithms.orlin.compaction.events.compact import (
    INDUCE,
    SOLVERS,
    TRANSFER,
    BeginProcedure,
    CompactArc,
    CompactNetwork,
    EnterCompact,
    LeaveCompact,
    WholeNetwork,
)
from algorithms.orlin.compaction.events.induce import (
    ExpandAbundant,
    InducedCut,
    InduceFlow,
    UpdateResiduals,
    along,
)
from algorithms.orlin.compaction.events.phase import (
    AbundantArc,
    ChooseCase,
    ClassifyNodes,
    ContractAbundant,
    CountArcs,
    ImprovementPhase,
)
from algorithms.orlin.compaction.events.trees import ReplayCut
from algorithms.orlin.compaction.induced import PhaseFlow, flows_around_cycles
from algorithms.orlin.compaction.on_trees import (
    flows_around_cycles_on_trees,
    replay_operations,
    transfer_capacity_on_trees,
)
from algorithms.orlin.compaction.quantities import ABUNDANT_PSEUDO, ORIGINAL, TRANSFERRED
from algorithms.orlin.compaction.sweeps import Sweeps
from algorithms.orlin.goldberg_rao.solver import GoldbergRao
from algorithms.orlin.residual import cut_capacity, set_aside, trimmed


class Compact(NamedTuple):
    """The compact network, and what its pseudo-arcs stand for."""

    network: CompactNetwork
    operations: Sequence[Event]  # the steps of transfer-capacity
    paths: Paths


def forced_case(params: Params, phase: int) -> int:
    """The case that the user asks for in this phase, counted from 1; 0 leaves it to the paper's rule."""
    cases = params["case"].split(",")
    wanted = cases[min(phase, len(cases)) - 1]
    return 0 if wanted == "auto" else int(wanted)


class Orlin:
    """Runs improvement phases until the cut S has no room left."""

    def __init__(self, network: Network, params: Params) -> None:
        self.network, self.params = network, params
        self.n = n = network.n
        self.s, self.t = s, t = network.terminals
        self.r = r = trimmed(network)
        self.unit = network.unit
        # The paper assumes every reverse arc, and arcs s→i and i→t at every internal node.
        internal = sum(v not in (s, t) and w not in (s, t) for v in range(n) for w in r[v])
        self.m = internal + 2 * (n - 2) + (t in r[s])
        self.abundance: Abundance = Sweeps(n, params["K"]) if params["reach"] == "sweeps" else Closure(n)
        self.on_trees = params["dynamic-trees"]
        self.S: tuple[Node, ...] = (s,)
        self.phase = 0
        self.delta: Num = 0

    def __iter__(self) -> Events:
        yield from set_aside(self.network)
        yield CountArcs(self.m, at="start")
        while (delta := cut_capacity(self.r, self.S)) > 0:
            self.phase, self.delta = self.phase + 1, delta
            yield ImprovementPhase(delta, at="phase")
            yield from self.improve_approx()
        yield Done(cut=self.S, at="maximum")

    def improve_approx(self) -> Events:
        """One phase: the procedure improve-approx-2."""
        yield from self.find_abundant_arcs()
        merged = self.abundance.contraction(self.s, self.t)
        groups = sorted(members for members in merged.groups if len(members) > 1)
        for members in groups:
            yield ContractAbundant(members, self.abundance.within(members), at="contract")
        case, critical = yield from self.choose_case(merged)
        compact = yield from self.compact(case, critical, merged)
        y, Sc = yield from self.solve(case, compact.network)
        flow = PhaseFlow(self.n)
        if y:
            for step in procedure(BeginProcedure(INDUCE, at="induce"), self.induce(y, compact, merged)):
                flow.add(step.moves if isinstance(step, InduceFlow | ReplayCut) else ())
                yield step
        for members in reversed(groups):
            yield self.expand(members, flow)
        yield from self.cancel_cycles(flow)
        yield from self.update(flow)
        self.S = tuple(sorted(self.abundance.reached(*Sc)))
        yield InducedCut(self.S, at="cut")

    def find_abundant_arcs(self) -> Events:
        """Mark the arcs that have become abundant."""
        enough = 2 * self.delta
        for i, out in enumerate(self.r):
            for j, room in out.items():
                if room >= enough and (i, j) not in self.abundance.pairs:
                    yield AbundantArc(i, j, self.abundance.insert(i, j), at="abundant")

    def choose_case(self, merged: Contraction) -> Generator[Event, None, tuple[int, tuple[Node, ...]]]:
        """Lines 2 to 13 of improve-approx-2. Returns the case and the Γ-critical nodes."""
        key = criticality(self.r, self.abundance.pairs, merged.rep, self.m, self.unit)
        terminals = self.s, self.t

        def critical(gamma: Num) -> tuple[Node, ...]:
            return tuple(v for v in key if v in terminals or gamma <= key[v])

        gamma = self.delta
        yield ClassifyNodes(critical(gamma), at="classify")
        case = forced_case(self.params, self.phase) or case_for(len(critical(gamma)), self.m)
        if case == 3:  # only a forced case 3 can ask for more than Δ
            gamma = min(gamma, least_gamma([key[v] for v in key if v not in terminals], self.m, self.unit))
        yield ChooseCase(case, gamma, critical(gamma), at=f"case-{case}")
        return case, critical(gamma)

    def compact(
        self, case: int, critical: tuple[Node, ...], merged: Contraction
    ) -> Generator[Event, None, Compact]:
        """Build the network for this phase's solver."""
        r, rep, s, t = self.r, merged.rep, self.s, self.t
        if case == 1:
            nodes = tuple(sorted(set(rep)))
            whole = WholeNetwork(nodes, tuple(original_arcs(r, rep, set(nodes), s, t)), at="whole")
            yield whole
            return Compact(whole, (), {})
        q = capacity_to_transfer(r, self.abundance.pairs, rep, set(critical))
        transfer = transfer_capacity_on_trees if self.on_trees else transfer_capacity
        operations: list[Event] = []
        if q:
            for step in procedure(
                BeginProcedure(TRANSFER, at="transfers"), transfer(q, merged, set(critical))
            ):
                operations.append(step)
                yield step
        transfers = [step for step in operations if isinstance(step, Transfer)]
        paths = yield from self.abundance.find_paths([v for v in critical if v not in (s, t)], merged)
        # Flow between two nodes fills their arcs in this order.
        arcs = (*original_arcs(r, rep, set(critical), s, t), *self.A3(transfers, rep), *self.A2(paths))
        network = CompactNetwork(critical, arcs, at="compact")
        yield network
        return Compact(network, operations, paths)

    def A2(self, paths: Paths) -> list[CompactArc]:
        """The abundant pseudo-arcs."""
        return [CompactArc(ABUNDANT_PSEUDO, i, j, 2 * self.delta, path) for (i, j), path in paths.items()]

    def A3(self, transfers: Sequence[Transfer], rep: list[Node]) -> list[CompactArc]:
        """The pseudo-arcs of transferred capacity."""
        return transferred_arcs(transfers, rep)

    def solve(
        self, case: int, compact: CompactNetwork
    ) -> Generator[Event, None, tuple[dict[Pair, Num], list[Node]]]:
        """Run the case's solver on that network alone. Returns its net flow y and its cut's source side."""
        network, nodes = compact.build(self.network), compact.nodes
        yield EnterCompact("the inner run", network, SOLVERS[case], at="solve")
        if case == 3:
            exact = Fifo(network, FIFO.resolve(network, {}))
            yield from exact
            left, side = exact.r, source_side(exact.r, nodes.index(self.s))
        else:
            target = tidy(self.delta // ((8 if case == 1 else 16) * self.m * self.unit) * self.unit)
            old = set(self.S)
            approximate = GoldbergRao(network, {}, [k for k, v in enumerate(nodes) if v in old], target)
            yield from approximate
            left, side = approximate.r, approximate.S
        yield LeaveCompact("the inner run ends", at="solve")
        net = ((v, w, u - left[v][w]) for v, out in enumerate(network.residual()) for w, u in out.items())
        return {(nodes[v], nodes[w]): tidy(x) for v, w, x in net if x > 0}, [nodes[v] for v in side]

    def induce(self, y: dict[Pair, Num], compact: Compact, merged: Contraction) -> Events:
        """Hand y to the original arcs, then to the transferred paths in their order; the rest is A2's."""

        def take(ends: Pair, most: Num) -> Num:
            amount = min(y.get(ends, 0), most)
            if amount:
                y[ends] -= amount
            return amount

        shares = (
            (i, j, take((v, w), self.r[i][j]))
            for kind, v, w, _, pairs in compact.network.arcs
            if kind == ORIGINAL
            for i, j in pairs
        )
        if moves := tuple(share for share in shares if share[2]):
            yield InduceFlow(ORIGINAL, moves, (), at="induce-original")
        if self.on_trees:
            yield from replay_operations(compact.operations, y, merged.rep)
        else:
            for path in (step for step in compact.operations if isinstance(step, Transfer) and not step.lost):
                if amount := take(ends := path.ends(merged.rep), path.amount):
                    yield InduceFlow(TRANSFERRED, along(path.pairs, amount), (ends,), at="induce-transferred")
        rest = {ends: amount for ends, amount in y.items() if amount}
        yield from flows_around_cycles_on_trees(rest, self.n) if self.on_trees else flows_around_cycles(rest)
        yield from self.abundance.induce(rest, compact.paths, merged)

    def expand(self, members: tuple[Node, ...], flow: PhaseFlow) -> Event:
        """Balance the members of a merged node, on its abundant arcs."""
        moves = self.abundance.route_on_trees(members[0], {v: flow.surplus(v) for v in members}, set(members))
        flow.add(moves)
        return ExpandAbundant(tuple(moves), at="expand")

    def cancel_cycles(self, flow: PhaseFlow) -> Events:
        """Not in the paper, whose Lemmas 2 and 4 hold only for a flow without cycles."""
        return flow.cancel_cycles()

    def update(self, flow: PhaseFlow) -> Events:
        """The only place where r changes."""
        if moves := flow.moves():
            for v, w, amount in moves:
                self.r[v][w] -= amount
                self.r[w][v] += amount
            yield UpdateResiduals(moves, at="update")
