"""Mistakes planted in Végh's algorithm."""

from collections.abc import Collection

from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.spec import Fault
from algorithms.generalized.events.search import Limit
from algorithms.generalized.faults import TOO_FAR, past_tight_arcs
from algorithms.generalized.rational import Rational
from algorithms.generalized.solve import Solver
from algorithms.generalized.vegh.solver import Vegh


class RaisesTooFar(Vegh):
    def alpha(self, R: Collection[Node], limits: tuple[Limit, ...]) -> Num:
        return past_tight_arcs(limits)


class KeepsDelta(Vegh):
    def raised_delta(self) -> Rational:
        return self.delta


class NeverFades(Vegh):
    def fading(self, R: Collection[Node]) -> tuple[int, ...]:
        return ()


VEGH_FAULTS = (
    Fault("scale-too-far", TOO_FAR, Solver(RaisesTooFar)),
    Fault("keep-delta", "does not multiply Δ by 16 at a contraction", Solver(KeepsDelta)),
    Fault("no-fading", "leaves the flow on non-tight arcs as Δ falls", Solver(NeverFades)),
)
