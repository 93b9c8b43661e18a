from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from rich.cells import cell_len

from algorithms.core.checks import Witness
from algorithms.core.display import Display
from algorithms.core.events import Augment, Contract, Expand, Focus, Labels, Push, Reshape
from algorithms.core.network import Arc
from algorithms.core.views import Lens, NodeLook
from tests.drawing.helpers import boxes, draw, generated, glyphs, owned, start, steps, text
from tests.support import CLRS, net
from visualizer.drawing.ascii import to_ascii
from visualizer.drawing.legend import legend
from visualizer.drawing.picture import Choice, Picture
from visualizer.drawing.strokes import BOND, STROKES

LINE = net("sa 5, at 9")
S, A, T = range(3)


def doubled(scene, arcs):
    return [i for i in range(arcs) if set(glyphs(scene, "arc", i)) & set("═║")]


def reversed_text(scene, kind, index):
    return "".join(glyph for glyph, ink in owned(scene, kind, index).values() if ink.solid)


def test_the_step_alone_is_double_and_lights_its_whole_path():
    scene = draw(start(CLRS, Augment(tuple(CLRS.index[v] for v in "sact"), 12)))
    assert doubled(scene, 9) == [0, 2, 6]
    assert reversed_text(scene, "arc", 2) == "12/12" and "╔" in glyphs(scene, "node", 0)


def test_a_cancelling_push_points_the_way_it_goes():
    arc = glyphs(draw(start(LINE, Push(S, A, 5), Push(A, S, 2))), "arc", 0)
    assert arc[0] == "◀" and arc[-1] == "▷" and "◀3/5" in arc and "▶" not in arc


@pytest.mark.parametrize(("amount", "lit"), [(2, [2]), (3, [2]), (5, [0, 2]), (9, [0, 1, 2])])
def test_among_parallel_arcs_those_that_changed_are_lit(amount, lit):
    state = start(net("sa 4, sa 4, as 3, at 1"), Push(A, S, 3), Push(S, A, amount))
    assert doubled(draw(state), 4) == lit


def test_the_residual_view_has_a_head_at_each_end_with_room():
    for amount, ends in ((0, "─▶"), (2, "◁▶"), (5, "◁━")):
        arc = glyphs(draw(start(LINE, Push(S, A, amount)), lens=Lens(residual=True), focus=Focus()), "arc", 0)
        assert arc[0] + arc[-1] == ends and f"{5 - amount}|{amount}" in arc


def test_a_mark_that_holds_backwards_has_a_hollow_head():
    arc = glyphs(draw(start(LINE, Push(S, A, 2), Labels((3, 4, 0)))), "arc", 0)
    assert arc.startswith("◁╌") and arc.endswith("╌▶")


def test_a_witness_and_a_choice_show_without_colour():
    scene = draw(start(LINE), witness=Witness("", (A,), ((A, T),)), chosen=Choice("arc", 0))
    assert "✗" in glyphs(scene, "node", A) and reversed_text(scene, "arc", 1) == "✗0/9"
    assert reversed_text(scene, "arc", 0) == "0/5" and doubled(scene, 2) == [1]
    scene = draw(start(LINE), chosen=Choice("node", A), path=((A, T),))
    assert reversed_text(scene, "node", A).strip() == "a" and reversed_text(scene, "arc", 1) == "0/9"
    assert [reversed_text(draw(start(LINE)), "node", v).strip() for v in (S, A, T)] == ["s", "", "t"]


def test_the_end_shows_the_minimum_cut():
    *_, state = steps(CLRS)
    scene = draw(state)
    assert {CLRS.nodes[v] for v in range(6) if "S" in glyphs(scene, "node", v)} == set("sabd")
    assert list(filter(None, (reversed_text(scene, "arc", i) for i in range(9)))) == ["12/12", "7/7", "4/4"]
    assert "source side" in legend(state, Lens())[0][-1].text


def test_merged_nodes_read_as_one_and_nothing_moves():
    a, c = CLRS.index["a"], CLRS.index["c"]
    state, picture = start(CLRS, Push(0, a, 16), Push(a, c, 5)), Picture()
    before = draw(state, picture=picture, focus=Focus())
    state.apply(Contract((a, c)))
    merged = draw(state, picture=picture, focus=Focus())
    assert boxes(merged) == boxes(before) and text(merged).count("{a,c}") == 2
    assert text(merged).count("+16") == 1 and BOND[0] in glyphs(merged, "arc", 2)
    state.apply(Expand(()))
    assert draw(state, picture=picture, focus=Focus()).rows == before.rows


def test_added_arcs_appear_with_flow_and_move_nothing():
    a, t = CLRS.index["a"], CLRS.sink
    state, picture = start(CLRS), Picture()
    before = draw(state, picture=picture)
    state.apply(Reshape((Arc(t, 0, 9), Arc(a, t, 9))))
    assert draw(state, picture=picture).rows == before.rows
    state.apply(Push(a, t, 2))
    scene = draw(state, picture=picture)
    assert "2/9" in glyphs(scene, "arc", 10) and not glyphs(scene, "arc", 9) and boxes(scene) == boxes(before)
    assert all(owned(scene, "arc", i).keys() <= owned(before, "arc", i).keys() for i in range(9))


def test_added_arcs_without_a_track_are_listed():
    scene = draw(start(LINE, Reshape((Arc(S, T, 1),) * 30), Push(S, T, 30)), (50, 8))
    drawn = sum(bool(glyphs(scene, "arc", i)) for i in range(2, 32))
    assert drawn and scene.note.startswith(f"no room for {30 - drawn} arcs: s→t 1/1")


@pytest.mark.parametrize("size", [(82, 31), (60, 2)])
def test_a_negative_bar_hangs_lower_than_a_positive_one(size):
    class Barred(Display):
        def node(self, state, v, lens):
            return NodeLook(bar=Fraction(v - 1), faded=v == A)

    state = start(LINE)
    state.algorithm = replace(state.algorithm, display=Barred())
    scene = draw(state, size)
    low, high = ({(y, c) for (_, y), (c, _) in owned(scene, "node", v).items() if c in "▄▀█"} for v in (S, T))
    assert min(low)[0] > max(high)[0] and all(ink.dim for _, ink in owned(scene, "node", A).values())


def test_a_crowded_drawing_dims_the_far_arcs():
    network = generated(3, 12, 32)
    v, w, _, _ = network.arcs[4]
    scene = draw(start(network, Push(v, w, 1)))
    dim = [any(ink.dim for _, ink in owned(scene, "arc", i).values()) for i in range(32)]
    assert dim == [v not in arc[:2] for arc in network.arcs]


def test_ascii_keeps_widths_and_tells_strokes_apart():
    for piece in (0, 1):
        assert len({to_ascii(stroke[piece]) for stroke in (*STROKES.values(), BOND)}) == len(STROKES) + 1
    sample = "漢e\u0301⣿Δ²→▍"
    assert to_ascii(sample) == "? e:D2>." and cell_len(sample) == 8


def test_ascii_has_a_spelling_for_every_glyph_in_the_product():
    root = Path(__file__).parents[2]
    files = [
        file
        for package in ("algorithms", "scenarios", "visualizer")
        for file in (root / package).rglob("*")
        if file.suffix in (".py", ".toml") and "export" not in file.parts
    ]
    used = {c for file in files for c in file.read_text(encoding="utf-8") if not c.isascii()}
    assert len(used) > 100 and sorted(c for c in used if "?" in to_ascii(c)) == []
