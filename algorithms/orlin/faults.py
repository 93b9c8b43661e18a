"""Planted mistakes, for finding with the debugger."""

from collections.abc import Sequence

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.spec import Events, Fault
from algorithms.orlin.abundance import Paths
from algorithms.orlin.events.compact import CompactArc, TransferCapacity
from algorithms.orlin.goldberg_rao.solver import GoldbergRao
from algorithms.orlin.induced import PhaseFlow
from algorithms.orlin.solver import Orlin


class NoAbundantPseudoArcs(Orlin):
    def A2(self, paths: Paths) -> list[CompactArc]:
        return []


class NoTransferredArcs(Orlin):
    def A3(self, transfers: Sequence[TransferCapacity], rep: list[Node]) -> list[CompactArc]:
        return []


class KeepsCycles(Orlin):
    def cancel_cycles(self, flow: PhaseFlow) -> Events:
        return iter(())


class NoSpecialArcs(GoldbergRao):
    def special_arcs(self) -> tuple[Pair, ...]:
        return ()


class UntrimmedPath(GoldbergRao):
    def allowance(self, sent: Num) -> Num:
        return self.delta


ORLIN_FAULTS = (
    Fault("no-abundant-pseudo-arcs", "leaves A2 out of the compact network", NoAbundantPseudoArcs),
    Fault("no-transferred-arcs", "leaves A3 out of the compact network", NoTransferredArcs),
    Fault(
        "as-printed-keeps-cycles", "applies a phase's flow with its cycles, as the paper does", KeepsCycles
    ),
)
GOLDBERG_RAO_FAULTS = (
    Fault("no-special-arcs", "never gives a special arc length 0", NoSpecialArcs),
    Fault("untrimmed-path", "limits each path to δ, and not the whole step", UntrimmedPath),
)
