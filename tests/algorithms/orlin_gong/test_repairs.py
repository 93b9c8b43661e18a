"""Each repair to the manuscript is needed: undone alone, it lets a check fail on a small network."""

import pytest

from algorithms.core.run import Replay, finish
from algorithms.orlin_gong.enhanced.solver import EnhancedLargeMedium
from algorithms.orlin_gong.lmes.solver import LargeMedium
from tests.algorithms.orlin_gong.instances import instance, run_by
from tests.support import checked, failed_checks, make_run, net


class AdmissibleWithoutRoom(EnhancedLargeMedium):
    def admissible_arc(self, v):
        return next(((i, j) for i, j in self.A[v] if self.d[j] == self.d[v] - 1), None)


class LendOnce(EnhancedLargeMedium):
    def loan(self, i):
        return self.K


class NarrowAddedArcs(EnhancedLargeMedium):
    def added_capacity(self):
        return self.U


class NarrowAddedArcsInLmes(LargeMedium):
    added_capacity = NarrowAddedArcs.added_capacity


class JumpOverForest(EnhancedLargeMedium):
    def get_next_scaling_parameter(self):
        forest, self.F = self.F, self.F._replace(arc_into={})
        yield from super().get_next_scaling_parameter()
        self.F = forest


class KeepCurrentArcs(EnhancedLargeMedium):
    def send_down(self, path):
        return self.send_all(tuple((i, j, self.K) for i, j in path))


class PushAfterRelabel(EnhancedLargeMedium):
    relabelled = None

    def relabel(self, v):
        self.relabelled = v
        return super().relabel(v)

    def select(self):
        v, self.relabelled = self.relabelled, None
        return v if v is not None and self.admissible_arc(v) else super().select()


class AddOnlyOutsiders(EnhancedLargeMedium):
    def add_violating_nodes(self):
        for v in self.inner:
            if self.is_violating(v) and not self.F.holds(v):
                yield from self.frf_add(v)


class ReleaseOnDeletion(EnhancedLargeMedium):
    def cured(self):
        return [v for v in super().cured() if v in self.F.leaves()]


class FreshDeadline(EnhancedLargeMedium):
    def merge(self, parts):
        super().merge(parts)
        self.F.needed.pop(parts[0], None)


UNDONE = {
    1: (AdmissibleWithoutRoom, net("sa 2, at 1"), "admissible-push"),
    4: (LendOnce, instance("trap-init"), "eligible-path"),
    5: (NarrowAddedArcs, net("sa 5, bt 4"), "invariant-2"),
    7: (JumpOverForest, instance("trap-jump-forest"), "deadline"),
    9: (KeepCurrentArcs, instance("trap-current-arc"), "valid-labels"),
    10: (PushAfterRelabel, net("sb 2, ac 11, ct 20, ba 14, bc 20, dt 15"), "excess-bound"),
    11: (AddOnlyOutsiders, instance("frf-inner-violating"), "deadline"),
    12: (ReleaseOnDeletion, instance("frf-inner-push"), "deadline"),
    13: (FreshDeadline, instance("trap-deadline"), "violating-phases"),
}
# These are public, so that a reader can watch them.
PLANTED = {
    2: ("enhanced-lmes", "as-printed-push-07", net("sa 2, ab 2"), "admissible-push"),
    3: ("enhanced-lmes", "as-printed-push-08", instance("trap-push08"), "invariant-2"),
    6: ("enhanced-lmes", "as-printed-gamma2", instance("jump-gamma2"), "debt"),
    8: ("enhanced-lmes", "as-printed-labels", instance("trap-labels"), "eligible-path"),
    15: ("lmes", "as-printed-push", net("sa 1, at 1, st 4"), "admissible-push"),
}


@pytest.mark.parametrize("repair", UNDONE)
def test_a_check_fails_without_the_repair(repair):
    solver, network, check = UNDONE[repair]
    checked(network, "enhanced-lmes", {"k": 4})
    replay = Replay(run_by(solver, network, params={"k": 4}))
    assert any(check in {v.check.name for v in replay.violations} for _ in replay)


@pytest.mark.parametrize("repair", PLANTED)
def test_a_slip_left_as_printed_is_caught(repair):
    name, fault, network, check = PLANTED[repair]
    checked(network, name, {"k": 4})
    assert network.n <= 8
    replay = Replay(make_run(network, name, {"k": 4}, fault))
    assert any(check in {v.check.name for v in replay.violations} for _ in replay)


def test_one_pull_need_not_cure_with_q_1():
    network = net("sa 2*64^6-1, at 2*64^6")
    assert checked(network, "enhanced-lmes", {"k": 64}).state.params["Q"] == 2
    assert "pull-cures" in failed_checks(make_run(network, "enhanced-lmes", {"k": 64, "Q": 1}))


def test_lmes_needs_the_wider_added_arcs_for_its_label_bound():
    network = net("sd 4, ab 3, bc 3, sa 4, eb 4, de 4, ec 3, cb 4, se 3")
    checked(network, "lmes")
    assert "label-bound" in failed_checks(run_by(NarrowAddedArcsInLmes, network, "lmes"))


@pytest.mark.parametrize("repair", [2, 3, 6, 8])
def test_a_run_that_cannot_finish_halts_even_with_the_checks_off(repair):
    name, fault, network, _ = PLANTED[repair]
    result = finish(make_run(network, name, {"k": 4}, fault))
    assert (result.status, result.violations[0].check.name) == ("stopped", "completes")
