"""The two algorithms with a mistake planted in each."""

from collections.abc import Collection

from algorithms.core.network import Node
from algorithms.core.numbers import Num, tidy
from algorithms.core.spec import Fault
from algorithms.generalized.events import Limit
from algorithms.generalized.olver_vegh import OlverVegh
from algorithms.generalized.solve import Solver
from algorithms.generalized.vegh import Vegh


def _past_tight_arcs(limits: tuple[Limit, ...]) -> Num:
    return next((alpha for alpha, what, _ in limits if what != "tight"), limits[-1][0])


class LowersTooFar(OlverVegh):
    def alpha(self, limits: tuple[Limit, ...]) -> Num:
        return _past_tight_arcs(limits)


class ForgetsReverseArcs(OlverVegh):
    def senders(self, w: Node) -> list[Node]:
        return [v for i, v in self.graph.into[w] if self.gain[i] == 1]


class ContractsTooSoon(OlverVegh):
    def abundant(self) -> int | None:
        return self.heaviest_arc()


class RaisesTooFar(Vegh):
    def alpha(self, R: Collection[Node], limits: tuple[Limit, ...]) -> Num:
        return _past_tight_arcs(limits)


class KeepsDelta(Vegh):
    def raised_delta(self) -> Num:
        return tidy(self.delta)


class NeverFades(Vegh):
    def fading(self, R: Collection[Node]) -> tuple[int, ...]:
        return ()


_TOO_FAR = "scales μ past the point at which an arc turns tight"
OLVER_VEGH_FAULTS = (
    Fault("scale-too-far", _TOO_FAR, Solver(LowersTooFar)),
    Fault(
        "forget-reverse-arcs", "never searches backwards along an arc with flow", Solver(ForgetsReverseArcs)
    ),
    Fault("contract-any-flow", "takes every arc with flow for abundant", Solver(ContractsTooSoon)),
)
VEGH_FAULTS = (
    Fault("scale-too-far", _TOO_FAR, Solver(RaisesTooFar)),
    Fault("keep-delta", "does not multiply Δ by 16 at a contraction", Solver(KeepsDelta)),
    Fault("no-fading", "leaves the flow on non-tight arcs as Δ falls", Solver(NeverFades)),
)
