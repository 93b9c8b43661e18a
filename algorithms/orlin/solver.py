"""§3 and §7: the improvement phases. Each finds a flow on a smaller network and maps it back."""

from collections.abc import Generator, Sequence
from typing import NamedTuple

from algorithms.ahuja_orlin_tarjan.preflow import Fifo
from algorithms.core.events import Done, Event, procedure
from algorithms.core.network import Network, Node, Pair
from algorithms.core.numbers import Num, tidy
from algorithms.core.search import source_side
from algorithms.core.spec import Events, Params
from algorithms.orlin.abundance import Abundance, Closure, Contraction, Paths
from algorithms.orlin.compaction import (
    case_for,
    criticality,
    least_gamma,
    original_arcs,
    transfer_capacity,
    transferred_arcs,
)
from algorithms.orlin.events.compact import (
    ABUNDANT_PSEUDO,
    INDUCE,
    ORIGINAL,
    SOLVERS,
    TRANSFER,
    TRANSFERRED,
    BeginProcedure,
    CompactArc,
    CompactNetwork,
    EnterCompact,
    LeaveCompact,
    TransferCapacity,
    WholeNetwork,
)
from algorithms.orlin.events.induce import ExpandAbundant, InducedCut, InduceFlow, UpdateResiduals, along
from algorithms.orlin.events.phase import (
    AbundantArc,
    ChooseCase,
    ClassifyNodes,
    ContractAbundant,
    CountArcs,
    ImprovementPhase,
)
from algorithms.orlin.goldberg_rao.solver import GoldbergRao
from algorithms.orlin.induced import PhaseFlow, flows_around_cycles
from algorithms.orlin.residual import cut_capacity, set_aside, trimmed
from algorithms.orlin.sweeps import Sweeps
from algorithms.registry import get_algorithm


class Compact(NamedTuple):
    """The compact network, and what its pseudo-arcs stand for."""

    network: CompactNetwork
    transfers: Sequence[TransferCapacity]
    paths: Paths


def forced_case(params: Params, phase: int) -> int:
    """The case that the user asks for in this phase, counted from 1; 0 leaves it to the paper's rule."""
    cases = params["case"].split(",")
    wanted = cases[min(phase, len(cases)) - 1]
    return 0 if wanted == "auto" else int(wanted)


class Orlin:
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
                flow.add(step.moves if isinstance(step, InduceFlow) else ())
                yield step
        for members in reversed(groups):
            yield self.expand(members, flow)
        yield from self.cancel_cycles(flow)
        yield from self.update(flow)
        self.S = tuple(sorted(self.abundance.reached(*Sc)))
        yield InducedCut(self.S, at="cut")

    def find_abundant_arcs(self) -> Events:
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
        r, rep, s, t = self.r, merged.rep, self.s, self.t
        if case == 1:
            nodes = tuple(sorted(set(rep)))
            whole = WholeNetwork(nodes, tuple(original_arcs(r, rep, set(nodes), s, t)), at="whole")
            yield whole
            return Compact(whole, (), {})
        transfers = list(transfer_capacity(r, self.abundance.pairs, merged, set(critical)))
        if transfers:
            yield from procedure(BeginProcedure(TRANSFER, at="transfers"), transfers)
        paths = yield from self.abundance.find_paths([v for v in critical if v not in (s, t)], merged)
        # Flow between two nodes fills their arcs in this order.
        arcs = (*original_arcs(r, rep, set(critical), s, t), *self.A3(transfers, rep), *self.A2(paths))
        network = CompactNetwork(critical, arcs, at="compact")
        yield network
        return Compact(network, transfers, paths)

    def A2(self, paths: Paths) -> list[CompactArc]:
        return [CompactArc(ABUNDANT_PSEUDO, i, j, 2 * self.delta, path) for (i, j), path in paths.items()]

    def A3(self, transfers: Sequence[TransferCapacity], rep: list[Node]) -> list[CompactArc]:
        return transferred_arcs(transfers, rep)

    def solve(
        self, case: int, compact: CompactNetwork
    ) -> Generator[Event, None, tuple[dict[Pair, Num], list[Node]]]:
        """Run the case's solver on that network alone. Returns its net flow y and its cut's source side."""
        network, nodes = compact.build(self.network), compact.nodes
        yield EnterCompact("the inner run", network, SOLVERS[case], at="solve")
        if case == 3:
            exact = Fifo(network, get_algorithm("fifo").resolve(network, {}))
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
        for transfer in compact.transfers:
            ends = transfer.ends(merged.rep)
            if not transfer.lost and (amount := take(ends, transfer.amount)):
                yield InduceFlow(TRANSFERRED, along(transfer.pairs, amount), (ends,), at="induce-transferred")
        rest = {ends: amount for ends, amount in y.items() if amount}
        yield from flows_around_cycles(rest)
        yield from self.abundance.induce(rest, compact.paths, merged)

    def expand(self, members: tuple[Node, ...], flow: PhaseFlow) -> Event:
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
