"""Plain Python: the programs in tests/data/programs are written in the styles that public code has."""

import os
import tomllib
from fractions import Fraction
from itertools import islice
from pathlib import Path
from textwrap import indent

import pytest

from algorithms.core.errors import InputError
from algorithms.core.run import Replay, Run, finish
from algorithms.testing.samples import whole_networks
from scenarios.load import load
from tests.support import CLRS, describe_every_step, net, oracle
from visualizer.cli import main
from visualizer.debugger import hunt as hunting
from visualizer.debugger.hunt import Hunt
from visualizer.debugger.loader import load_algorithm, load_code
from visualizer.debugger.plain import process
from visualizer.debugger.plain.plan import Hints

PROGRAMS = Path(__file__).parents[2] / "data" / "programs"
ZOO = tomllib.loads((PROGRAMS / "zoo.toml").read_text(encoding="utf-8"))
# Each bug takes a child process and up to a second, so the whole zoo is hunted only on request.
QUICK = ("wrong-sign", "undirected-by-mistake", "stale-current-arc", "wrong-gap", "wrong-total")
PATHS = (PROGRAMS / "matrix_paths.py").read_text(encoding="utf-8")


@pytest.fixture
def written(tmp_path):
    def write(source, name="mine.py"):
        (tmp_path / name).write_text(source, encoding="utf-8")
        return str(tmp_path / name)

    return write


@pytest.fixture
def planted(written):
    def write(name):
        bug = ZOO[name]
        source = (PROGRAMS / bug["program"]).read_text(encoding="utf-8")
        assert bug["right"] in source
        return written(source.replace(bug["right"], bug["wrong"]))

    return write


@pytest.mark.parametrize(
    ("name", "flow", "labels", "line"),
    [
        ("matrix_paths.py", "room[v][w]", None, "room[v][w] -= amount"),
        ("list_dinic.py:Dinic.max_flow", "solver.adj[v][i][2]", None, "arc[2] -= amount"),
        ("dict_paths.py:ford_fulkerson", "room[v][w]", None, "room[v][w] -= amount"),
        ("contest_script.py", "cap[i]", None, "cap[i] -= amount"),
        ("global_paths.py", "flow[v, w]", None, "flow[v, w] = flow.get((v, w), 0) + amount"),
        ("networkx_paths.py", "G[v][w]['flow']", None, 'edge["flow"] += sign * amount'),
        ("numpy_preflow.py", "F[v][w]", "d[v]", "F[v, w] += amount"),
        ("object_preflow.py:Preflow", "solver.out[v][i].flow", "solver.height[v]", "arc.flow += amount"),
    ],
)
def test_correct_code_runs_unchanged_on_its_own_lines_and_raises_no_alarm(name, flow, labels, line):
    code = load_code(str(PROGRAMS / name))
    assert code.plan.flow.shown.endswith(flow) and not code.plan.doubt
    assert (code.plan.labels and code.plan.labels.shown) == labels
    algorithm = code.algorithm(name)
    *_, last = (event for event in Run.of(CLRS, algorithm).events() if event.kind in ("push", "augment"))
    assert (last.kind, algorithm.lines[last.at].text.strip()) == ("push" if labels else "augment", line)
    for network in islice(whole_networks(0, 1000), 8, 16):
        result = finish(Run.of(network, algorithm), check=True)
        assert (result.violations, result.value) == ((), oracle(network)), network


def test_each_bug_of_the_zoo_can_be_planted(planted):
    assert len({Path(planted(name)).read_text(encoding="utf-8") for name in ZOO}) == len(ZOO) >= 12


@pytest.mark.parametrize("name", ZOO if os.environ.get("WHOLE_ZOO") else QUICK)
def test_hunt_finds_each_bug_of_the_zoo(name, planted, monkeypatch):
    monkeypatch.setattr(hunting, "shrink", lambda network, keeps: ())
    monkeypatch.setattr(hunting, "_SECOND_LOOK", 0)
    monkeypatch.setattr(hunting, "_LEGIBLE", 99)
    hunt = Hunt(load_algorithm(planted(name)), {})
    hunt.max_capacity = 1000
    assert hunt.search(0, 300).violation.check.name in ZOO[name]["fails"]


def test_the_verdicts_name_the_line_the_path_and_the_true_value(planted, capsys):
    def said(name, network):
        return (
            finish(Run.of(network, load_algorithm(planted(name))), check=True).violations[0].witness.message
        )

    assert said("no-reverse-arc", net("st 1")).endswith(
        "line 28 lowered r(s,t) by 1 but did not raise r(t,s)."
    )
    overwritten = said("parallel-arcs-overwritten", net("st 2, st 1"))
    assert "value 1, but the maximum is 3. The augmenting path s→t remains, with room for 2" in overwritten
    assert "line 11 starts r(s,t) at 1, but the network gives it a capacity of 3" in overwritten


def test_a_skipped_check_lets_the_hunt_go_on_to_a_wrong_value(planted, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(hunting, "_SECOND_LOOK", 0)
    file, small = planted("no-reverse-arc"), str(tmp_path / "small.toml")
    assert main(["hunt", "-a", file, "--skip-check", "reverse-arc", "-o", small, "--seconds", "9999"]) == 1
    said = capsys.readouterr().err
    assert "it cancels flow on" in said and "--skip-check=reverse-arc" in said
    assert main(["run", small, "-a", file, "--check"]) == 1
    assert "line 28: room[v][w] -= amount" in capsys.readouterr().out
    assert main(["run", "clrs", "--fault", "relabel-too-high", "--skip-check", "valid"]) == 2
    assert "valid-labels" in capsys.readouterr().err


def test_fractions_unlimited_arcs_and_any_order_of_nodes(written):
    network = net("at 14/3, sa inf, ab 1/2, bt 5")
    run = Run.of(network, load_algorithm(str(PROGRAMS / "object_preflow.py")))
    assert network.sink != network.n - 1 and finish(run, check=True).value == Fraction(31, 6)
    describe_every_step(run)


def test_a_label_that_is_stored_after_the_push_raises_no_alarm(written):
    source = (PROGRAMS / "numpy_preflow.py").read_text(encoding="utf-8")
    store, last = "        d[v] = d[w] + 1\n        amount", "        F[w, v] -= amount\n"
    assert store in source and last in source
    code = load_code(written(source.replace(store, "        amount").replace(last, last + store[:-14])))
    assert code.plan.lagging
    assert finish(Run.of(CLRS, code.algorithm("late")), check=True).violations == ()


def test_a_script_that_runs_in_a_thread_is_followed(written):
    body = indent((PROGRAMS / "contest_script.py").read_text(encoding="utf-8"), "    ")
    file = written(f"import threading\ndef main():\n{body}threading.Thread(target=main).start()\n")
    assert finish(Run.of(CLRS, load_algorithm(file)), check=True).value == 23


def test_a_large_network_whose_set_up_is_not_followed():
    network = load("random:n=40,m=160,capacity=50").network
    replay = Replay(Run.of(network, load_algorithm(str(PROGRAMS / "dict_paths.py"))))
    assert {event.kind for event in replay} == {"augment", "returned", "done"}
    assert (replay.violations, replay.result().value) == ([], oracle(network))


def test_a_trace_of_plain_code_opens_with_its_failure(planted, tmp_path, capsys):
    trace = str(tmp_path / "run.jsonl")
    main(["trace", "clrs", "-a", planted("no-reverse-arc"), "-o", trace])
    assert "--flow    room[v][w] is the residual capacity" in capsys.readouterr().err
    assert finish(load(trace).run(), check=True).violations[0].check.name == "reverse-arc"


def test_the_users_module_named_algorithms_is_imported_and_followed(written):
    written(PATHS.rpartition("print(")[0], "algorithms.py")
    source = "import algorithms\ndef best(c, s, t):\n    print('hello')\n"
    source += "    return algorithms.edmonds_karp(c, s, t)\n"
    events = list(Run.of(CLRS, load_algorithm(written(source))).events())
    assert (events[0].text, events[0].at) == ("printed: hello", "3")
    assert [event.at for event in events if event.kind == "augment"] == ["4"] * 3


@pytest.mark.parametrize(
    ("statement", "said"),
    [
        ("__import__('os')._exit(3)", "the Python process exited with status 3"),
        ("sum(__import__('itertools').count())", "line 30: nothing happened for"),
        ("[][0]", "line 30: IndexError"),
    ],
)
def test_a_crash_or_a_hang_is_a_last_step_and_the_next_run_works(written, monkeypatch, statement, said):
    source = PATHS.replace("        total +=", f"        if amount == 7: {statement}\n        total +=")
    algorithm = load_algorithm(written(source))
    replay, waited = Replay(Run.of(CLRS, algorithm)), False
    for event in replay.poll():
        if event is None and replay.steps == 3:
            waited = True
            monkeypatch.setattr(process, "SILENCE", 0.3 if "sum" in statement else 20)
    monkeypatch.undo()
    assert replay.kinds == {"augment": 3, "halt": 1} and said in replay.state.event.text
    assert waited or "sum" not in statement
    assert finish(Run.of(net("st 1"), algorithm)).value == 1


def test_code_that_never_moves_flow_is_refused_at_its_endless_loop(written):
    source = "def max_flow(n, edges):\n    while n:\n        n += 1\n"
    with pytest.raises(InputError, match=r"line [23]: .*max_flow\(n, edges\).*endless loop"):
        load_code(written(source), Hints("max_flow(n, edges)"))


def test_options_correct_the_guesses(written):
    file = written(PATHS.replace("(capacity, source, sink)", "(capacity, ends)").replace(
        "    total = 0\n", "    total, (source, sink) = 0, ends\n"
    ))  # fmt: skip
    with pytest.raises(InputError, match=r"line 20: on a test network, `edmonds_karp\(.*--call"):
        load_code(file)
    call = "edmonds_karp(matrix, (s, t))"
    assert finish(Run.of(CLRS, load_algorithm(file, Hints(call, "room")))).value == 23
    with pytest.raises(InputError, match="nothing named before behaves like a flow"):
        load_code(file, Hints(call, "before"))
    with pytest.raises(InputError, match="--call, line 1: SyntaxError"):
        load_code(file, Hints("f("))
    plan = load_code(str(PROGRAMS / "object_preflow.py"), Hints(labels="none")).plan
    assert plan.preflow and not plan.labels


def test_code_without_a_flow_is_hunted_by_its_value(written, capsys, monkeypatch):
    monkeypatch.setattr(hunting, "_SECOND_LOOK", 0)
    source = """def min_cut(n, edges):
    sides = range(1, 2 ** (n - 1), 2)
    return min(sum({c for v, w, c in edges if side >> v & 1 > side >> w & 1}) for side in sides)
"""
    assert main(["run", "clrs", "-a", written(source)]) == 2
    assert "no variable behaves like a flow" in capsys.readouterr().err
    assert main(["hunt", "-a", written(source), "--seconds", "9999"]) == 1
    assert "It returns 1, but the maximum flow has value 2." in capsys.readouterr().err
