"""Checks look only at what an event changed. That must find the same first violation as looking at all."""

import pytest

from algorithms.core.events import EVENT_TYPES, Event
from algorithms.core.run import Replay, finish
from algorithms.registry import algorithm_names, get_algorithm
from tests.support import make_run, random_network

RUNS = [
    (name, fault)
    for name in algorithm_names()
    for fault in (None, *(f.name for f in get_algorithm(name).faults))
]


def first_violations(run):
    return [(violation.step, violation.check.name) for violation in finish(run, check=True).violations]


@pytest.mark.parametrize(("name", "fault"), RUNS)
def test_checking_what_changed_agrees_with_checking_everything(name, fault, monkeypatch):
    runs = [make_run(random_network(seed, most_nodes=6), name, fault=fault) for seed in range(12)]
    expected = [first_violations(run) for run in runs]
    judging = []
    judge = Replay._judge

    def judge_all(*arguments):
        judging.append(True)
        judge(*arguments)
        judging.pop()

    def widened(own, whole):
        return lambda event, state: (whole if judging else own)(event, state)

    monkeypatch.setattr(Replay, "_judge", judge_all)
    for kind in EVENT_TYPES.values():
        for method in {"changed_nodes", "changed_pairs"} & set(vars(kind)):
            monkeypatch.setattr(kind, method, widened(vars(kind)[method], vars(Event)[method]))
    assert [first_violations(run) for run in runs] == expected
