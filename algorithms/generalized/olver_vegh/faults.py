"""Mistakes planted in Olver and Végh's algorithm."""

from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.spec import Fault
from algorithms.generalized.events.search import Limit
from algorithms.generalized.faults import TOO_FAR, past_tight_arcs
from algorithms.generalized.olver_vegh.solver import OlverVegh
from algorithms.generalized.solve import Solver


class LowersTooFar(OlverVegh):
    def alpha(self, limits: tuple[Limit, ...]) -> Num:
        return past_tight_arcs(limits)


class ForgetsReverseArcs(OlverVegh):
    def senders(self, w: Node) -> list[Node]:
        return [v for i, v in self.into[w] if i in self.tight]


class ContractsTooSoon(OlverVegh):
    def abundant(self) -> int | None:
        return self.heaviest_arc()


OLVER_VEGH_FAULTS = (
    Fault("scale-too-far", TOO_FAR, Solver(LowersTooFar)),
    Fault(
        "forget-reverse-arcs", "never searches backwards along an arc with flow", Solver(ForgetsReverseArcs)
    ),
    Fault("contract-any-flow", "takes every arc with flow for abundant", Solver(ContractsTooSoon)),
)
