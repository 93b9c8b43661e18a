import io
import json
import shutil
import subprocess
import sys
from dataclasses import replace
from itertools import count, islice
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from algorithms.core.errors import InputError
from algorithms.core.events import Done, Enter, Leave, Note, Push
from algorithms.core.network import Network
from algorithms.core.numbers import exact
from algorithms.core.run import Replay, Run, finish
from algorithms.core.spec import Algorithm
from algorithms.generalized.quantities import MU
from algorithms.registry import algorithm_names, get_algorithm
from algorithms.testing.samples import networks
from scenarios.scenario import Scenario
from scenarios.trace import is_trace, read_trace, trace_lines
from tests.support import CLRS, describe_every_step, make_run, net, oracle, random_network
from visualizer.cli import main
from visualizer.debugger.hunt import takes
from visualizer.debugger.loader import load_algorithm

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "docs" / "examples"
SCHEMA = Draft202012Validator(json.loads((ROOT / "docs" / "trace.schema.json").read_text(encoding="utf-8")))
HEADER = '{"version":1,"network":{"source":"s","sink":"t","arcs":[["s","a",3],["a","t",2]]}}'
FOREIGN = [
    HEADER,
    '{"kind":"push","source":"s","target":"a","amount":3}',
    '{"kind":"relabel","node":"a","label":1}',
    '{"kind":"push","source":"a","target":"t","amount":2}',
    '{"kind":"relabel","node":"a","label":4}',
    '{"kind":"push","source":"a","target":"s","amount":"1"}',
]


def lines_of(run):
    return [line.rstrip("\n") for line in trace_lines(Scenario(run.network), run, Replay(run, check=False))]


def opened(lines):
    return read_trace("\n".join(lines).encode(), "run.jsonl")


def outcome(run):
    result = finish(run, check=True)
    return replace(result, violations=[(v.step, v.check.name, v.witness) for v in result.violations])


def first_failure(lines):
    return outcome(opened(lines).run()).violations[0][:2]


@pytest.mark.parametrize("name", algorithm_names())
def test_a_saved_trace_replays_to_the_same_result(name, monkeypatch):
    generalized = get_algorithm(name).problem.has_gains
    samples = (network for network in networks(3, generalized) if takes(get_algorithm(name), network))
    runs = [make_run(network, name) for network in (CLRS, *islice(samples, 20, 26))]
    saved = [(lines_of(run), list(Replay(run, check=False)), outcome(run)) for run in runs]
    monkeypatch.setattr(Algorithm, "solver", lambda self, fault: None)  # so nothing can be run again
    for lines, events, expected in saved:
        replayed = opened(lines).run()
        assert list(replayed.events()) == events
        assert outcome(replayed) == expected
    for line in {json.loads(line).get("kind"): line for line in saved[0][0]}.values():
        SCHEMA.validate(json.loads(line))


@pytest.mark.parametrize("name", algorithm_names())
def test_an_amount_just_beyond_what_an_arc_can_carry_is_reported_at_its_step(name):
    run = make_run(CLRS, name)
    lines, replay, tried = lines_of(run), Replay(run, check=False), []
    for step, event in enumerate(replay, 1):
        if event.kind in ("push", "augment"):
            state = replay.state.innermost
            pairs = event.focus(state).pairs
            # Generalized flow has replaced its capacities by now: there a sender's excess is the limit.
            room = 10**9 if MU.of(state) else min(state.r(*pair) for pair in pairs)
            tried.append((step, exact(event.amount + room + 1)))
    for step, amount in tried[0], tried[len(tried) // 2], tried[-1]:
        changed = json.dumps(json.loads(lines[step]) | {"amount": amount})
        assert first_failure([*lines[:step], changed, *lines[step + 1 :]])[0] == step


def test_a_faulted_run_keeps_its_fault_and_its_failure():
    run = make_run(CLRS, "fifo", fault="relabel-too-high")
    scenario = opened(lines_of(run))
    assert scenario.fault == scenario.run().fault == "relabel-too-high"
    assert outcome(scenario.run()) == outcome(run) and outcome(run).violations


def test_inner_events_use_the_inner_names_and_numbers_are_exact():
    inner = Network.of([("x", "東\n", "4^9000+1/3")], "x", "東\n")
    events = [Enter("in", inner), Push(0, 1, inner.arcs[0].capacity), Leave("out"), Push(0, 1, 1), Done()]
    lines = lines_of(replace(make_run(CLRS, "fifo"), recorded=lambda: events))
    assert [json.loads(lines[i])["target"] for i in (2, 4)] == ["東\n", "a"]
    assert list(opened(lines).run().events()) == events


def test_the_writer_streams():
    endless = (Note(str(i)) for i in count())
    assert len(list(islice(trace_lines(Scenario(CLRS), make_run(CLRS, "fifo"), endless), 5))) == 5


def test_a_trace_cut_anywhere_opens_up_to_its_last_whole_event():
    run = make_run(net("sa 3, at 2"), "fifo")
    data, events = "\n".join(lines_of(run)).encode(), list(Replay(run))
    for size in range(data.index(b"\n"), len(data)):
        scenario = read_trace(data[:size], "run.jsonl")
        *whole, last = scenario.run().events()
        assert whole == events[: data[: size + 1].count(b"\n") - 1]
        assert last.kind == "halt" and "cut off" in last.text and "cut off" in scenario.remarks[0]


def test_a_cut_inside_a_character_or_just_after_a_brace_in_text():
    for tail in ('{"kind":"note","text":"東'.encode()[:-1], b'{"kind":"note","text":"merged {a,b}'):
        assert "middle of line 2" in read_trace(HEADER.encode() + b"\n" + tail, "x").remarks[0]


def test_a_foreign_trace_gets_the_standard_checks_and_a_certificate():
    run = opened(FOREIGN).run()
    result = finish(run, check=True)
    assert (result.status, result.value, result.cut, result.steps) == ("optimal", 2, ("s", "a"), 6)
    describe_every_step(run)
    assert first_failure([line.replace('"label":1', '"label":2') for line in FOREIGN]) == (2, "valid-labels")
    assert first_failure([line.replace('"amount":2', '"amount":3') for line in FOREIGN]) == (3, "capacity")
    assert first_failure(FOREIGN[:2] + FOREIGN[3:]) == (2, "admissible-push")
    assert first_failure(FOREIGN[:3]) == (3, "certificate")


@pytest.mark.parametrize("extra", ['"algorithm":"fifo"', '"algorithm":"mine","params":{"x":1}', '"who":[1]'])
def test_a_foreign_trace_may_call_itself_anything(extra):
    lines = [HEADER[:-1] + "," + extra + "}", *FOREIGN[1:]]
    assert finish(opened(lines).run(), check=True).status == "optimal"


def test_the_header_can_choose_checks_and_json_numbers_are_exact():
    header = '{"version":1,"checks":["capacity"],"network":{"source":1,"sink":2,"arcs":[[1,2,0.3]]}}'
    push = '{"kind":"push","source":1,"target":"2","amount":0.1}\r'
    run = opened(["\ufeff" + header, push, "", push, push]).run()
    assert [check.name for check in run.algorithm.checks] == ["capacity"]
    assert str(finish(run, check=True).value) == "3/10"


@pytest.mark.parametrize(
    ("number", "line", "said"),
    [
        (1, FOREIGN[1], "starts with a header"),
        (1, HEADER.replace(":1,", ":2,"), "version 2"),
        (1, HEADER[:-9], "not JSON"),
        (1, HEADER.replace(",3]", "]"), "an arc is"),
        (1, HEADER.replace(",3]", ",-3]"), "negative capacity"),
        (1, HEADER.replace('"source":"s",', ""), "needs a source"),
        (1, HEADER[:-1] + ',"positions":{"s":[1]}}', '"positions"'),
        (1, HEADER[:-1] + ',"checks":"all"}', '"checks"'),
        (3, "debug: here", "not JSON"),
        (3, '{"kind":"push"', "not JSON"),
        (6, '{"kind":push}', "not JSON"),
        (3, "[" * 100_000, "nested too deeply"),
        (3, "[1]", "a JSON object"),
        (3, "{}", '"kind"'),
        (3, '{"kind":"shove"}', "no event kind"),
        (3, '{"kind":"push","class":"Popen"}', "no class"),
        (3, '{"kind":"relabel","node":"a"}', 'needs "label"'),
        (3, '{"kind":"relabel","node":"z","label":1}', 'no node "z"'),
        (3, '{"kind":"relabel","node":"a","label":1.5}', "whole number"),
        (3, '{"kind":"relabel","node":"a","label":true}', '"label"'),
        (3, '{"kind":"relabel","node":"a","label":"10^5000"}', "below 2^53"),
        (3, '{"kind":"labels","labels":[1]}', "1 labels for 3 nodes"),
        (3, '{"kind":"phase","delta":NaN}', '"delta"'),
        (3, '{"kind":"phase","delta":1e999999999}', "digits"),
        (3, '{"kind":"augment","path":[],"amount":1}', "two nodes"),
        (3, '{"kind":"push","source":"a","target":"a","amount":1}', "itself"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_line_is_named(number, line, said):
    with pytest.raises(InputError) as caught:
        opened([*FOREIGN[: number - 1], line, *FOREIGN[number:]])
    assert str(caught.value).startswith(f"run.jsonl, line {number}: ") and said in str(caught.value)


def test_nothing_may_follow_the_end():
    with pytest.raises(InputError, match="line 3: the run has already ended"):
        opened([HEADER, '{"kind":"done"}', FOREIGN[1]])


def test_traces_are_told_from_networks():
    assert is_trace(HEADER.encode()) and is_trace(FOREIGN[1].encode())
    for other in (b"", b"p max 2 1", b'{"nodes":[],"edges":[]}', b"version = 1\n[network]\narcs = []"):
        assert not is_trace(other)


def test_a_users_trace_shows_its_source_and_never_runs_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    source = (EXAMPLES / "my_algo.py").read_text(encoding="utf-8") + "open('ran', 'w').close()\n"
    Path("mine.py").write_text(source, encoding="utf-8")
    run = Run.of(CLRS, load_algorithm("mine.py:solve"))
    lines = lines_of(run)
    Path("ran").unlink()
    replayed = opened(lines).run()
    assert outcome(replayed) == outcome(run)
    assert replayed.algorithm.code == run.algorithm.code
    assert "cut off" in opened(lines[:-1]).remarks[0]
    assert not Path("ran").exists()


def test_the_command_writes_to_a_file_or_a_pipe(tmp_path, capsys, monkeypatch):
    file = tmp_path / "run.jsonl"
    assert main(["trace", "clrs", "-a", "lmes", "-p", "k=8", "-o", str(file)]) == 0
    assert main(["trace", str(file)]) == 0
    piped = capsys.readouterr().out
    assert piped == file.read_text(encoding="utf-8") and '"k":"8"' in piped
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(piped.encode())))
    assert main(["run", "-", "--check", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["value"] == "23"
    assert main(["trace", "clrs", "-a", "fifo", "--fault", "relabel-too-high", "-o", str(file)]) == 1
    assert main(["run", str(file), "--check"]) == 1


def test_a_fresh_process_finds_the_classes_of_a_trace(tmp_path):
    file = tmp_path / "run.jsonl"
    file.write_text("\n".join(lines_of(make_run(CLRS, "orlin"))), encoding="utf-8")
    subprocess.run([sys.executable, "-m", "visualizer", "run", str(file), "--check"], check=True, cwd=ROOT)


def test_the_schema_refuses_wrong_lines():
    Draft202012Validator.check_schema(SCHEMA.schema)
    assert all(SCHEMA.is_valid(json.loads(line)) for line in FOREIGN)
    for wrong in (
        {"kind": "push", "source": "s"},
        {"kind": "relabel", "node": "a", "label": 1.5},
        {"version": 1},
    ):
        assert not SCHEMA.is_valid(wrong)


@pytest.mark.skipif(not shutil.which("cc"), reason="there is no C compiler")
def test_the_c_emitter_writes_traces_that_check(tmp_path):
    assert len((EXAMPLES / "emit.c").read_text(encoding="utf-8").splitlines()) < 80
    program = str(tmp_path / "emit")
    subprocess.run(
        ["cc", "-std=c99", "-Wall", "-Werror", "-o", program, str(EXAMPLES / "emit.c")], check=True
    )
    for network in (CLRS, *map(random_network, range(15))):
        dimacs = f"p max {network.n} {len(network.arcs)}\nn {network.source + 1} s\nn {network.sink + 1} t\n"
        dimacs += "".join(f"a {v + 1} {w + 1} {u}\n" for v, w, u, _ in network.arcs)
        data = subprocess.run([program], input=dimacs.encode(), capture_output=True, check=True).stdout
        result = finish(read_trace(data, "-").run(), check=True)
        assert is_trace(data) and (result.status, result.value) == ("optimal", oracle(network))
        SCHEMA.validate(json.loads(data.splitlines()[0]))
