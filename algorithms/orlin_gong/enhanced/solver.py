"""The main procedures: §8, §11.3-11.4 and §13.1."""

from algorithms.core.events import Done, Event, Halt, Push, Send
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.search import source_side
from algorithms.core.spec import Events
from algorithms.orlin_gong.enhanced.events.phase import DeltaJump, EnhancedPhase, EnhancedSettled, FirstDelta
from algorithms.orlin_gong.enhanced.flow_return import FlowReturn, Stuck
from algorithms.orlin_gong.enhanced.rounding import fractional_cycles
from algorithms.orlin_gong.enhanced.scale import patience
from algorithms.orlin_gong.events import RoundCycle


class EnhancedLargeMedium(FlowReturn):
    def __iter__(self) -> Events:
        yield from self.add_arcs()
        yield from self.initialize()
        try:
            yield from self.scaling_phases()
        except Stuck as reason:
            yield Halt(str(reason))
            return
        yield EnhancedSettled(at="settled")
        yield from self.expand()
        yield from self.remove_added_arcs()
        for cycle, amount in fractional_cycles(self):
            yield RoundCycle(cycle, amount, at="round")
        yield Done(cut=source_side(self.r, self.s), at="done")

    def initialize(self) -> Events:
        """Initialize-Enhanced-LMES."""
        yield from self.saturate_source()
        if not self.has_excess():
            return
        self.set_delta(max(self.e[v] for v in self.inner))
        yield FirstDelta(self.delta, at="first-delta")
        r, K = self.r, self.K
        remainders = ((i, j, r[i][j] % K) for v in self.nodes() for i, j in self.A[v] if r[i][j] < r[j][i])
        if moves := tuple((i, j, x) for i, j, x in remainders if x):
            yield Send(self.send_all(moves), at="align")
        if moves := tuple((self.t, i, self.loan(i)) for i in self.inner if self.e[i] < self.scale.buffer):
            yield Send(self.send_all(moves), at="buffer")

    def loan(self, i: Node) -> Num:
        """The least multiple of Δ/k that gives i its buffer."""
        lack = self.scale.buffer - self.e[i]
        return lack + -lack % self.K

    def scaling_phases(self) -> Events:
        """Until every excess is exactly 0. Δ may fall far below 1."""
        quiet, limit = 0, patience(self.params)
        while self.has_excess():
            before = len(self.abundant), len(self.contracted)
            yield from self.scaling_phase()
            quiet = quiet + 1 if before == (len(self.abundant), len(self.contracted)) else 0
            if quiet > limit:
                raise Stuck(f"The run makes no progress: {quiet} phases without a new abundant arc or merge.")
            if self.has_excess():
                yield from self.get_next_scaling_parameter()

    def scaling_phase(self) -> Events:
        yield EnhancedPhase(self.delta, at="phase")
        yield from self.find_abundant_arcs()
        yield from self.find_special_nodes()
        yield from self.add_violating_nodes()
        yield from self.pull_due_nodes()
        yield from self.delete_and_merge()
        self.offer_all()
        while (v := self.select()) is not None:
            if self.F.holds(v):
                yield from self.frf_push(v)
                yield from self.delete_and_merge()
                self.offer_all()
                continue
            yield self.push_relabel(v)
            if self.F.needed and self.cured():
                yield from self.delete_and_merge()
                self.offer_all()

    def push_relabel(self, v: Node) -> Event:
        """Enhanced-LMES-Push/Relabel: one or the other."""
        arc = self.admissible_arc(v)
        if arc is not None:
            return self.push(*arc)
        if self.d[v] > 2 * self.n:
            raise Stuck(f"The run makes no progress: {self.network.nodes[v]} is relabelled without end.")
        return self.relabel(v)

    def push(self, i: Node, j: Node) -> Event:
        """Enhanced-LMES-Push."""
        spare = self.spare(self.rep[i])
        D = self.half if spare >= self.half else spare // self.K * self.K
        amount, line = self.push_amount(self.r[i][j], self.r[j][i], D)
        self.send(i, j, amount)
        self.offer(self.rep[i])
        self.offer(self.rep[j])
        return Push(i, j, self.real(amount), at=line)

    def push_amount(self, r_ij: Num, r_ji: Num, D: Num) -> tuple[Num, str]:
        """δ, chosen to keep Invariant 2, and the line that chooses it."""
        if r_ij < D:
            return r_ij, "push-04"
        if r_ij - r_ji >= 2 * D:
            return D, "push-05"
        if r_ij < r_ji:
            return D, "push-06"
        if r_ij > r_ji:
            return (r_ij - r_ji) // 2, "push-07"
        return D - -r_ij % self.K, "push-08"

    def get_next_scaling_parameter(self) -> Events:
        v = max(self.inner, key=self.gamma)
        gamma = self.gamma(v)
        if not self.F.arc_into and 0 < gamma * self.k * self.params["M"] < self.scale.delta:
            self.set_delta(gamma)
            yield DeltaJump(self.delta, v, at="gamma-1" if self.e[v] > 0 else "gamma-2")
        else:
            self.set_delta(self.K)

    def gamma(self, v: Node) -> Num:
        """v's term of Γ1 or Γ2: the Δ at which it can push, or the first at which it is not special.

        A debt counts as −e/(kε⁴). After a deeper jump, one pull could not repay the debts of a whole cycle.
        """
        return self.e[v] if self.e[v] >= 0 else -self.e[v] * int(self.k ** (4 * self.params["Q"] - 1))
