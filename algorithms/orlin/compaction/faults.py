"""Planted mistakes, for finding with the debugger."""

from collections.abc import Sequence

from algorithms.core.network import Node
from algorithms.core.spec import Events, Fault
from algorithms.orlin.compaction.abundance import Paths
from algorithms.orlin.compaction.compact_network import Transfer
from algorithms.orlin.compaction.events.compact import CompactArc
from algorithms.orlin.compaction.induced import PhaseFlow
from algorithms.orlin.compaction.solver import Orlin


class NoAbundantPseudoArcs(Orlin):
    """The solver then cannot use paths of abundant arcs through compactible nodes."""

    def A2(self, paths: Paths) -> list[CompactArc]:
        return []


class NoTransferredArcs(Orlin):
    """The solver then cannot use paths of anti-abundant arcs through compactible nodes."""

    def A3(self, transfers: Sequence[Transfer], rep: list[Node]) -> list[CompactArc]:
        return []


class KeepsCycles(Orlin):
    """An arc may then carry more than Δ in one phase, and stop being abundant."""

    def cancel_cycles(self, flow: PhaseFlow) -> Events:
        return iter(())


ORLIN_FAULTS = (
    Fault("no-abundant-pseudo-arcs", "leaves A2 out of the compact network", NoAbundantPseudoArcs),
    Fault("no-transferred-arcs", "leaves A3 out of the compact network", NoTransferredArcs),
    Fault(
        "as-printed-keeps-cycles", "applies a phase's flow with its cycles, as the paper does", KeepsCycles
    ),
)
