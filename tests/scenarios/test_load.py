"""Opening an INPUT, and choosing its terminals."""

import gc
import gzip
import io
import subprocess
import sys

import pytest

from algorithms.core.errors import InputError
from scenarios import course
from scenarios.load import AmbiguousTerminals, load
from tests.scenarios.reading import brief, read, refusal, said
from visualizer.cli import main

DIMACS = "p max 3 2\nn 2 s\nn 3 t\na 1 2 5\na 2 3 4\n"


@pytest.mark.parametrize(
    ("text", "options", "terminals", "remark"),
    [
        (DIMACS, {"source": "3", "sink": "1"}, "3>1", ""),
        (DIMACS, {}, "2>3", "took 2 as the source and 3 as the sink (as the file says)"),
        (DIMACS, {"source": "1"}, "1>3", "took 3 as the sink (as the file says)"),
        ("digraph { source=t; sink=s; s -> t [capacity=1] }", {}, "t>s", "(as the file says)"),
        ("a SINK 1\nSINK Source 1\nSource b 1", {}, "Source>SINK", "(by name)"),
        ("p max 3 1\na 3 1 5", {}, "1>3", "(the format's convention: first and last node)"),
        (
            "b c 1\na b 1",
            {},
            "a>c",
            "took a as the source (no arc enters it) and c as the sink (no arc leaves",
        ),
        ("é b 1\nb é 1", {"source": "e\u0301"}, "é>b", "took b as the sink (no other node is left)"),
    ],
)
def test_terminals_come_from_the_best_evidence(text, options, terminals, remark):
    scenario = read(text, **options)
    assert brief(scenario).startswith(terminals + ":")
    assert remark in said(scenario) if remark else not scenario.remarks


@pytest.mark.parametrize(
    ("text", "sources", "sinks"),
    [
        ("a c 1\nb c 1", "ab", "c"),
        ("s a 1\nS a 1\na t 1", "sS", "t"),
        ("a b 1\nb c 1\nc a 1", "abc", "abc"),
        ("p max 3 0\nn 1 s\nn 2 s\nn 3 t", "12", "3"),
    ],
)
def test_ambiguous_terminals_give_the_candidates(text, sources, sinks):
    with pytest.raises(AmbiguousTerminals) as caught:
        read(text)
    assert (caught.value.sources, caught.value.sinks) == (tuple(sources), tuple(sinks))
    assert f"--source among {', '.join(sources)}" in str(caught.value)


def test_a_wrong_option_is_refused():
    assert "did you mean Ulm?" in refusal("Ulm Kiel 1", source="ulm")
    assert "the same node, Ulm" in refusal("Ulm Kiel 1", source="Ulm", sink="Ulm")
    with pytest.raises(InputError, match="there is no format 'xls'"):
        read("s t 1", format="xls")


def test_content_decides_and_not_the_suffix(tmp_path):
    for name, data in ("a.csv", DIMACS.encode()), ("b.json", gzip.compress(DIMACS.encode("utf-16"))):
        (tmp_path / name).write_bytes(data)
        assert brief(load(tmp_path / name)) == "2>3: 1 2 5, 2 3 4"
    (tmp_path / "cut.gz").write_bytes(gzip.compress(DIMACS.encode())[:-9])
    with pytest.raises(InputError, match=r"cut\.gz: the gzip file is damaged"):
        load(tmp_path / "cut.gz")


def test_standard_input_may_be_gzipped(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(b"a,c,1\nb,c,2"))))
    assert main(["run", "-"]) == 2
    assert (
        "standard input: the source is ambiguous: choose with --source among a, b" in capsys.readouterr().err
    )
    assert brief(load("-", source="b")) == "b>c: a c 1, b c 2"


def test_a_file_wins_over_a_lesson_but_a_folder_does_not(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "clrs").mkdir()
    assert load("clrs") == course.lesson("clrs")
    (tmp_path / "clrs").rmdir()
    (tmp_path / "clrs").write_text("s t 1", encoding="utf-8")
    assert brief(load("clrs")) == "s>t: s t 1"


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("clsr", "did you mean clrs"),
        ("roads.cvs", "did you mean roads.csv"),
        (".", "a folder"),
        ("\0", "no such"),
    ],
)
def test_a_wrong_name_gets_a_hint(name, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "roads.csv").touch()
    with pytest.raises(InputError, match=message):
        load(name)


def test_options_change_a_lesson_and_drop_its_captions():
    lesson, changed = load("clrs"), load("clrs", sink="v3", undirected=True)
    assert lesson.captions and not changed.captions and changed.positions == lesson.positions
    assert brief(changed).startswith("s>v3: s v1 16, v1 s 16, ")


def test_the_course_lists_every_lesson_file_once():
    listed = course.lessons()
    assert [lesson.name for lesson in listed] == course.lesson_names()
    assert len(listed) == len(list(course.FOLDER.glob("[0-9]*.toml")))
    assert all(lesson.chapter in {c.title for c in course.chapters()} and lesson.goal for lesson in listed)


def test_the_garbage_collector_is_back_on_after_a_refusal():
    assert "not a number" in refusal("s,t,x") and gc.isenabled()


def test_reading_text_loads_no_heavy_library():
    code = f"""
import sys
from scenarios.load import load, load_text
load("clrs"), load_text({DIMACS!r}), load_text("s,t,1"), load_text("digraph {{ s -> t }}")
print(*{{name.partition(".")[0] for name in sys.modules}})
"""
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "scenarios" in loaded.split()
    assert not {"networkx", "openpyxl", "numpy", "rich", "textual", "shtab", "xml"} & set(loaded.split())
