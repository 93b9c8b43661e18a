import csv
import json

import pytest

from algorithms.core.run import finish
from algorithms.registry import get_algorithm
from scenarios.course import lesson, lessons
from tests.support import CLRS, make_run
from visualizer.cli import comparison, main


@pytest.fixture
def compare(capsys):
    def run(words, status=0):
        assert main(["compare", *words.split()]) == status
        printed = capsys.readouterr()
        return printed.err if status else printed.out

    return run


def test_the_counts_are_those_of_the_runs():
    runs = {name: make_run(CLRS, name) for name in ("fifo", "highest-label", "lmes")}
    for row, run in zip(comparison.tabulate(runs), runs.values(), strict=True):
        result = finish(run)
        assert (row.status, row.value, row.counters["steps"]) == ("optimal", 23, result.steps)
        assert row.counters["relabels"] == result.events["relabel"] <= row.bounds["relabels"]


def test_text_csv_and_json_agree(compare):
    words = "clrs -a fifo -a lmes --table"
    runs = json.loads(compare(words + " --json"))["runs"]
    rows = list(csv.DictReader(compare(words + " --csv").splitlines()))
    steps = [str(run["steps"]) for run in runs]
    assert [row["steps"] for row in rows] == steps and [row["value"] for row in rows] == ["23", "23"]
    assert ["steps", *steps] in [line.split() for line in compare(words).splitlines()]
    assert compare(words + " --ascii").isascii()


def test_without_names_every_algorithm_runs_and_the_table_fits(compare):
    lines = compare("clrs --table --size 80x24").splitlines()
    values = [word for line in lines if line.startswith("value") for word in line.split()[1:]]
    assert len(values) > 8 and set(values) == {"23"} and max(map(len, lines)) <= 80


def test_a_parameter_goes_to_those_that_have_it(compare):
    runs = json.loads(compare("clrs -a fifo -a lmes -a lmes:k=2 -p k=8 -p gap=on --json"))["runs"]
    settings = [(run["params"].get("k"), run["params"].get("gap")) for run in runs]
    assert settings == [(None, "true"), ("8", None), ("2", None)]


def test_lmes_grows_with_alpha_and_enhanced_lmes_stays_flat(compare):
    words = "two-paths -a lmes -a enhanced-lmes --sweep alpha=40:160:40"
    rows = list(csv.DictReader(compare(words + " --csv").splitlines()))
    plain, enhanced = ([int(row["phases"]) for row in rows[i::2]] for i in (0, 1))
    assert plain == sorted(set(plain)) and plain[-1] > 3 * plain[0] and len(set(enhanced)) == 1
    plot = compare(words).splitlines()
    assert plot[0].startswith("phases")
    heights = {pen: [y for y, line in enumerate(plot[1:]) if pen in line] for pen in "●×"}
    assert len(heights["●"]) == 4 and len(heights["×"]) == 1
    assert plot[-1].split() == ["160", str(plain[-1]), str(enhanced[-1])]


def test_an_algorithms_parameter_can_be_swept(compare):
    runs = json.loads(compare("clrs -a lmes --sweep k=2,8 --json"))["runs"]
    assert [(run["sweep"]["k"], run["params"]["k"]) for run in runs] == [("2", "2"), ("8", "8")]


def test_a_failed_check_is_reported(compare, capsys):
    planted = next(entry for entry in lessons() if entry.fault)
    name = lesson(planted.name).run().algorithm.name
    assert main(["compare", planted.name, "-a", name, "-a", f"{name}:fault={planted.fault}", "--json"]) == 1
    printed = capsys.readouterr()
    assert [run["status"] for run in json.loads(printed.out)["runs"]] == ["optimal", "stopped"]
    assert "fails the check" in printed.err


def test_names_stay_text_in_csv():
    rows = comparison.tabulate({"=1+1\x1b": make_run(CLRS, "fifo")})
    assert comparison.as_csv(rows).splitlines()[1].startswith("'=1+1\ufffd,optimal,23,")


def test_two_runs_open_side_by_side(compare, monkeypatch):
    opened = []
    monkeypatch.setattr("visualizer.player.launch.compare", lambda *pair, **look: opened.append((pair, look)))
    compare("clrs -a fifo -a lmes -p k=8 --theme light")
    ((pair, look),) = opened
    assert [scenario.run().algorithm for scenario in pair] == [get_algorithm("fifo"), get_algorithm("lmes")]
    assert pair[1].run().params["k"] == 8 and look == {"theme": "light", "ascii": False}


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("clrs -a fifo", "name two algorithms"),
        ("clrs -a fifo -a fifo", "named twice"),
        ("clrs -a fifo -a dinic -p k=4 --table", "has a parameter 'k'"),
        ("clrs -a fifo --fault nothing --table", "has a fault 'nothing'"),
        ("clrs -a fifo -a lmes -p k=3 --table", "must be a power of 2"),
        ("two-paths -a lmes --sweep beta=1:3", "choose from alpha, k"),
        ("two-paths -a lmes --sweep alpha=1:3 --counter sheep", "no counter 'sheep'"),
    ],
)
def test_refusals(compare, words, cause):
    assert cause in compare(words, 2)


@pytest.mark.parametrize("sweep", ["alpha", "alpha=5:1", "alpha=1:5:0", "alpha=1:99999999999", "=1,2"])
def test_bad_sweeps(sweep):
    with pytest.raises(SystemExit, match="2"):
        main(["compare", "two-paths", "-a", "lmes", "--sweep", sweep])
