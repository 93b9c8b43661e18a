import runpy
import sys
from pathlib import Path
from textwrap import dedent, indent

import pytest

from algorithms.core.errors import InputError
from algorithms.core.network import Network
from algorithms.core.run import Replay, Run, finish
from algorithms.own.adapter import as_algorithm
from algorithms.own.watchdog import Watchdog
from algorithms.testing import assert_invariants
from tests.support import CLRS, describe_every_step, failed_checks, net, oracle, random_network
from visualizer.cli import main
from visualizer.debugger.loader import load_algorithm

EXAMPLE = Path(__file__).parents[3] / "docs" / "examples" / "my_algo.py"
GOOD = EXAMPLE.read_text(encoding="utf-8")
HEAD = "from algorithms.own import *\ndef solve(network):\n    yield Push(0, 1, 1)\n"


@pytest.fixture
def load(tmp_path):
    def run_of(source, network=CLRS, **params):
        (tmp_path / "mine.py").write_text(dedent(source), encoding="utf-8")
        return Run.of(network, load_algorithm(f"{tmp_path / 'mine.py'}:solve"), params)

    return run_of


def lit(run, event):
    return run.algorithm.lines[event.at].text.strip()


def test_the_example_is_short_right_and_the_one_in_the_manual():
    assert len(GOOD.splitlines()) <= 32
    assert GOOD in (EXAMPLE.parents[1] / "own-algorithm.md").read_text(encoding="utf-8")
    algorithm = load_algorithm(f"{EXAMPLE}:solve")
    for network in map(random_network, range(60)):
        result = finish(Run.of(network, algorithm), check=True)
        assert (result.status, result.value) == ("optimal", oracle(network))
    describe_every_step(Run.of(CLRS, algorithm))
    assert finish(Run.of(net("sa inf, at inf"), algorithm), check=True).status == "unbounded"


@pytest.mark.parametrize(
    ("right", "wrong", "check"),
    [
        ("d[v] = d[w] + 1\n", "d[v] = d[w] + 2\n", "valid-labels"),
        ("r[v][w]))\n", "r[v][w])); yield Relabel(v, d[v] - 1)\n", "labels-rise"),
        ("d[v] == d[w] + 1", "d[v] >= d[w]", "admissible-push"),
        ("min(e[v], r[v][w])", "e[v]", "capacity"),
        ("min(e[v], r[v][w])", "r[v][w]", "non-negative-excess"),
        ("if r[s][w] > 0:", "if r[s][w] > 13:", "valid-labels"),
        ("if r[s][w] > 0:", "if r[s][w] > 99:", "no-residual-path"),
        ("d[s] = n", "d[s] = 2 * n; yield Relabel(s, 2 * n)", "label-bound"),
        ("if e[v] > 0 and", "if e[v] > 12 and", "certificate"),
    ],
)
def test_the_standard_checks_catch_mistakes(load, right, wrong, check):
    assert right in GOOD
    assert check in failed_checks(load(GOOD.replace(right, wrong)))


@pytest.mark.parametrize(
    "start", ["yield Relabel(s, n)", "yield Labels(d)", "yield from (Relabel(v, d[v]) for v in range(n))"]
)
def test_labels_may_be_announced_before_the_source_arcs_are_full(load, start):
    source = "from algorithms.own import Labels\n" + GOOD.replace("d[s] = n", f"d[s] = n; {start}")
    assert finish(load(source), check=True).violations == ()


def test_exact_labels_may_be_announced_one_by_one_before_any_flow_moves(load):
    start = "d[:] = n, 2, 2, 1, 1, 0; yield from (Relabel(v, d[v]) for v in range(n))"
    assert finish(load(GOOD.replace("d[s] = n", start)), check=True).violations == ()
    assert "valid-labels" in failed_checks(load(GOOD.replace("d[s] = n", start.replace("2, 2", "2, 4"))))


RELABEL = "            yield Relabel(v, d[v])\n"
GAP = """            for level in range(1, n):
                if level not in d:
                    for x in range(n):
                        d[x] = n if level < d[x] < n else d[x]
                        yield Relabel(x, d[x])
"""
GLOBAL_RELABEL = """            for x in set(range(n)) - {s, t}:
                d[x] = 2 * n - 1
                yield Relabel(x, d[x])
            for queue in [t], [s]:
                for y in queue:
                    for x in r[y]:
                        if r[x][y] > 0 and d[x] == 2 * n - 1:
                            d[x] = d[y] + 1
                            queue.append(x)
                            yield Relabel(x, d[x])
"""


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (RELABEL, RELABEL * 2),
        (RELABEL, RELABEL + "            yield Push(w, v, 0)\n"),
        (RELABEL, RELABEL + GAP),
        (RELABEL, RELABEL + GLOBAL_RELABEL),
        ("if e[v] > 0 and", "if e[v] > 0 and d[v] < n and"),
        ("yield Done()", "return e[t]"),
    ],
    ids=["no change", "push 0", "gap", "global relabel", "preflow", "return"],
)
def test_the_habits_of_correct_programs_raise_no_alarm(load, old, new):
    assert old in GOOD
    algorithm = load(GOOD.replace(old, new)).algorithm
    for network in (CLRS, *map(random_network, range(25))):
        result = finish(Run.of(network, algorithm), check=True)
        assert (result.violations, result.value) == ((), oracle(network)), network


def test_a_wrong_gap_is_traced_to_the_relabel_that_made_it(load):
    run = load(GOOD.replace(RELABEL, RELABEL + GAP.replace("level not in d", "d.count(level) < 2")))
    witnesses = (
        finish(Run.of(x, run.algorithm), check=True).violations for x in map(random_network, range(60))
    )
    ((_, check, witness), *_) = next(filter(None, witnesses))
    assert check.name == "valid-labels" and "(line 34) set d(" in witness.message


def test_a_maximum_preflow_is_called_one_and_any_other_is_refused(load):
    start = HEAD.replace("1, 1)", "1, 3)") + "    yield Push(1, 2, {})\n"
    replay = Replay(load(start.format(2) + "    yield Done()", net("sa 3, at 2")))
    assert "maximum preflow: the excess at a" in list(replay)[-1].explain(replay.state)
    assert (replay.result().value, replay.result().witness) == (2, {"excess": ["a"]})
    for end, said in [
        (
            start.format(1) + "    yield Done()",
            "value 1, but the maximum is 2. a still holds 2, and a→t has room",
        ),
        (start.format(2) + "    yield Done(cut=[0])", "around {s} has capacity 3 (s→a), but the flow is 2."),
    ]:
        assert said in finish(load(end, net("sa 3, at 2"))).violations[0].witness.message


@pytest.mark.parametrize("check", [True, False])
def test_a_wrong_returned_value_is_never_optimal(load, check):
    result = finish(load(GOOD + "    return e[t] + 1\n"), check)
    assert result.status == "stopped"
    assert "returns 24, but its flow has value 23" in result.violations[0].witness.message


def test_a_bare_file_name_finds_the_generator():
    assert finish(Run.of(CLRS, load_algorithm(str(EXAMPLE))), check=True).value == 23


def test_excess_scaling_adds_its_bound(load):
    source = GOOD.replace("PUSH_RELABEL", "EXCESS_SCALING").replace("Done, ", "Done, Phase, ")
    assert failed_checks(load(source.replace("d[s] = n", "d[s] = n; yield Phase(8)"))) == {"excess-bound"}


def test_the_yielding_line_is_lit_through_yield_from(load):
    run = load("""
        from algorithms.own import *
        def fill(s, t):
            yield Push(s, t, 5)
        def solve(network):
            yield from fill(*network.terminals)
            yield from [Note("listed")]
            yield Done()
        """, net("st 5"))  # fmt: skip
    lines = [lit(run, event) for event in Replay(run)]
    assert lines == ["yield Push(s, t, 5)", 'yield from [Note("listed")]', "yield Done()"]
    assert finish(run).value == 5


@pytest.mark.parametrize(
    ("body", "said", "line"),
    [
        ("[][3]", "mine.py, line 4: IndexError", 4),
        ("def f():\n    return 1 // 0\nf()", "line 5: ZeroDivisionError", 5),
        ("raise SystemExit(3)", "line 4: SystemExit", 4),
        ("input()", "line 4: EOFError", 4),
        ("def f(): f()\nf()", "RecursionError", 4),
        ("yield 'push'", "line 4: it yields a value of type str", 4),
        ("yield", "type NoneType", 4),
        ("yield Done", "write Done(...)", 4),
        ("yield solve(network)", "yield from", 4),
        ("yield Push('s', 'a', 1)", "'s' is not a node", 4),
        ("yield Push(0, -1, 1)", "-1 is not a node", 4),
        ("yield Push(1, 1, 1)", "two different nodes", 4),
        ("yield Push(0, 1, 1 / 2)", "makes a float", 4),
        ("yield Relabel(1, float('inf'))", "must be an int", 4),
        ("yield Labels([0])", "6 labels", 4),
        ("yield Augment([0], 1)", "two nodes", 4),
        ("yield Done(23)", "write Done()", 4),
        ("yield Done(cut=3)", "line 4", 4),
        ("return", "end it with `yield Done()`", 3),
        ("while True: pass", "line 4: 305,400 lines ran without a yield", 4),
        ("while True:\n    try: x = 1\n    except: pass", "endless loop", None),
        ("while True: print('x' * 999)", "endless loop", 4),
        ("while True: yield Note('again')", "no progress", None),
        ("for d in range(10**9): yield Relabel(1, d)", "rise for ever", 4),
    ],
)
def test_what_goes_wrong_is_a_readable_last_step(load, body, said, line):
    tracer = sys.gettrace()
    replay = Replay(load(HEAD + indent(body, "    ")))
    first, *_, last = replay
    assert (first.kind, last.kind) == ("push", "halt")
    assert said in last.text
    assert line is None or last.at == str(line)
    assert replay.violations[-1].check.name == "completes"
    assert sys.gettrace() is tracer


def test_a_slow_endless_loop_is_stopped_by_the_clock(load, monkeypatch):
    run = load(HEAD + "    import time\n    while True: time.sleep(0.01)")
    monkeypatch.setattr(Watchdog, "SECONDS", 0.2)
    assert "seconds passed without a yield" in list(Replay(run))[-1].text


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("x = 1\ndef solve(:", "mine.py, line 2: SyntaxError"),
        ("x = 1\nimport not_a_module", "mine.py, line 2: ModuleNotFoundError"),
        ("\0", "mine.py"),
        ("def other(n): yield", "no function or class 'solve'; it defines other"),
        ("import algorithms.own\ndef other(n): yield", "no function 'solve'; its generators are: other"),
        ("import algorithms.own\ndef solve(network): return 3", "must be a generator"),
        ("def solve(): yield", "must take the network"),
        ("def solve(network, k): yield", "argument k"),
        ("from algorithms.own import *\n@checks\ndef solve(n): yield", "line 2: TypeError: @checks(...)"),
        ("from algorithms.own import *\n@invariant('x', after='pish')\ndef f(s): pass", "'pish'"),
    ],
)
def test_a_file_that_cannot_be_loaded_says_why(load, source, said):
    with pytest.raises(InputError) as caught:
        load(source)
    assert said in str(caught.value)


def test_an_endless_loop_at_import_is_refused(load, monkeypatch):
    monkeypatch.setattr(Watchdog, "SECONDS", 0.1)
    with pytest.raises(InputError, match=r"line 2: .*endless loop"):
        load("import algorithms.own\nwhile True: pass")


def test_a_missing_file_is_named():
    with pytest.raises(InputError, match=r"nowhere\.py: cannot be read"):
        load_algorithm("nowhere.py:solve")


def test_prints_become_steps_and_stay_off_the_terminal(load, capsys):
    run = load("print('loading')\n" + HEAD + "    print('e =', 1)\n    yield Done()")
    note = list(Replay(run))[1]
    assert (note.text, lit(run, note)) == ("printed: e = 1", "print('e =', 1)")
    assert capsys.readouterr() == ("", "")


def test_each_load_reads_the_file_again(load):
    assert [list(Replay(load(HEAD + f"    yield Note('{x}')")))[1].text for x in "ab"] == ["a", "b"]


def test_each_load_reads_the_files_neighbours_again(load, tmp_path):
    said = []
    for word in "ab":
        (tmp_path / "beside_mine.py").write_text(f"WORD = {word!r}", encoding="utf-8")
        said.append(
            list(Replay(load("import beside_mine\n" + HEAD + "    yield Note(beside_mine.WORD)")))[1].text
        )
    assert said == ["a", "b"]


def test_a_scenario_or_a_trace_cannot_name_code(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text("open('ran', 'w').close()\n" + GOOD, encoding="utf-8")
    network = '{"source":"s","sink":"t","arcs":[["s","t",0]]}'
    Path("x.jsonl").write_text(
        f'{{"version":1,"algorithm":"mine.py:solve","network":{network}}}', encoding="utf-8"
    )
    scenario = 'version = 1\nalgorithm = "mine.py:solve"\n'
    scenario += 'network = {source = "s", sink = "t", arcs = [["s", "t", 1]]}'
    Path("x.toml").write_text(scenario, encoding="utf-8")
    assert (main(["run", "x.jsonl"]), main(["run", "x.toml"])) == (0, 2)
    assert "no algorithm 'mine.py:solve'" in capsys.readouterr().err and not Path("ran").exists()
    assert main(["run", "x.jsonl", "-a", "mine.py:solve"]) == 0 and Path("ran").exists()


def test_keyword_arguments_are_parameters(load):
    source = (
        "from algorithms.own import *\ndef solve(network, k=4, fast=False):\n    yield Note(f'{k} {fast}')"
    )
    assert next(iter(Replay(load(source, k="2^3", fast="yes")))).text == "8 True"


@pytest.mark.parametrize(
    ("verdict", "message", "nodes"),
    [
        ("state.e(1) < 16", "It does not hold.", ()),
        ("print('so') or f'e = {state.e(1)}'", "e = 16", ()),
        ("Witness('big', nodes=[1])", "big", (1,)),
        ("Witness('big', nodes=['a'])", "'a' is not a node", ()),
        ("state.nothing", "line 4: AttributeError", ()),
    ],
)
def test_an_invariant_of_ones_own(load, capsys, verdict, message, nodes):
    own = "from algorithms.own import *\n@invariant('Small.', after='push')\n"
    own += f"def is_small(state):\n    return {verdict}\n"
    source = own + GOOD.replace("checks(PUSH_RELABEL)", "checks(PUSH_RELABEL, is_small)")
    ((step, check, witness),) = finish(load(source), check=True).violations
    assert (step, check.name, check.place, witness.nodes) == (1, "is-small", "mine.py, line 2", nodes)
    assert message in witness.message
    assert capsys.readouterr().out == ""


def test_the_pytest_helper_passes_a_right_function():
    assert_invariants(runpy.run_path(str(EXAMPLE))["solve"], tries=400)


def test_the_pytest_helper_gives_a_small_network_that_fails(tmp_path):
    (tmp_path / "bad.py").write_text(GOOD.replace("d[v] = d[w] + 1\n", "d[v] = d[w] + 2\n"), encoding="utf-8")
    solve = runpy.run_path(str(tmp_path / "bad.py"))["solve"]
    with pytest.raises(AssertionError, match=r"yielded at line 29\) fails valid-labels") as caught:
        assert_invariants(solve)
    network = eval(str(caught.value).rpartition("  on ")[2], {"Network": Network})
    assert network.n <= 4
    assert "valid-labels" in failed_checks(Run.of(network, as_algorithm(solve, "bad")))
