import re
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import pytest
from rich.cells import cell_len

from algorithms.core.checks import Witness
from algorithms.core.display import Display
from algorithms.core.events import Augment, Contract, Expand, Focus, Labels, Push, Reshape
from algorithms.core.network import Arc, Network
from algorithms.core.views import Lens, NodeLook
from tests.support import CLRS, make_run, net
from tests.visualizer.drawing.helpers import boxes, draw, generated, glyphs, owned, start, steps, text
from visualizer.drawing.canvas import Canvas
from visualizer.drawing.cards import Card, paint_card
from visualizer.drawing.legend import legend
from visualizer.drawing.renderer import NetworkRenderer
from visualizer.drawing.router import NodeBox
from visualizer.drawing.strokes import STROKES
from visualizer.scene.highlights import Choice
from visualizer.scene.marks import CHOSEN
from visualizer.text.ascii import to_ascii
from visualizer.text.rows import plain
from visualizer.timeline import Timeline

LINE = net("sa 5, at 9")
S, A, T = range(3)


def doubled(scene, arcs):
    return [i for i in range(arcs) if set(glyphs(scene, "arc", i)) & set("═║")]


def reversed_text(scene, kind, index):
    return "".join(glyph for glyph, ink in owned(scene, kind, index).values() if ink.solid)


def test_the_step_alone_is_double_and_highlights_its_whole_path():
    scene = draw(start(CLRS, Augment(tuple(CLRS.index[v] for v in "sact"), 12)))
    assert doubled(scene, 9) == [0, 2, 6]
    assert reversed_text(scene, "arc", 2) == "12/12" and "╔" in glyphs(scene, "node", 0)


def test_a_cancelling_push_points_the_way_it_goes():
    arc = glyphs(draw(start(LINE, Push(S, A, 5), Push(A, S, 2))), "arc", 0)
    assert arc[0] == "◀" and arc[-1] == "▷" and "◀3/5" in arc and "▶" not in arc


@pytest.mark.parametrize(("amount", "changed"), [(2, [2]), (3, [2]), (5, [0, 2]), (9, [0, 1, 2])])
def test_among_parallel_arcs_those_that_changed_are_highlighted(amount, changed):
    run = make_run(net("sa 4, sa 4, as 3, at 1"), "push-relabel")
    timeline = Timeline(replace(run, recorded=lambda: [Push(A, S, 3), Push(S, A, amount)]), check=False)
    timeline.seek(2)
    assert doubled(draw(timeline.state, changes=timeline.flow_changes()), 4) == changed


def test_the_residual_view_has_a_head_at_each_end_with_room():
    for amount, ends in ((0, "─▶"), (2, "◁▶"), (5, "◁━")):
        arc = glyphs(draw(start(LINE, Push(S, A, amount)), lens=Lens(residual=True), focus=Focus()), "arc", 0)
        assert arc[0] + arc[-1] == ends and f"{5 - amount}|{amount}" in arc


def test_a_mark_that_holds_backwards_is_drawn_as_the_reverse_residual_arc():
    arc = glyphs(draw(start(LINE, Push(S, A, 2), Labels((3, 4, 0)))), "arc", 0)
    assert arc.startswith("◀╍") and arc.endswith("╌▷") and "2 back" in arc


@pytest.mark.parametrize(("labels", "light", "heavy"), [((0, 0, 0), "─", "━"), ((2, 1, 0), "╌", "╍")])
def test_a_line_is_thick_for_the_share_of_its_capacity_in_use_whatever_its_mark(labels, light, heavy):
    shares = []
    for flow in (0, 1, 250, 500, 999, 1000):
        arc = glyphs(draw(start(net("sa 1000, at 9"), Push(S, A, flow), Labels(labels))), "arc", 0)
        line = re.sub(r"[\d/▶]", "", arc)
        assert re.fullmatch(f"{heavy}*{light}*" if flow < 1000 else "━+", line)
        shares.append(1 - line.count(light) / len(line))
    assert shares == sorted(set(shares)) and (shares[0], shares[-1]) == (0, 1)
    assert abs(shares[3] - 0.5) < 0.1


def test_a_witness_and_a_choice_show_without_colour():
    scene = draw(start(LINE), witnesses=[Witness("", (A,), ((A, T),))], chosen=Choice("arc", 0))
    assert "✗" in glyphs(scene, "node", A) and reversed_text(scene, "arc", 1) == "✗0/9"
    assert reversed_text(scene, "arc", 0) == "0/5" and doubled(scene, 2) == [1]
    scene = draw(start(LINE), chosen=Choice("node", A), path=((A, T),))
    assert reversed_text(scene, "node", A).strip() == "a" and reversed_text(scene, "arc", 1) == "0/9"
    assert [reversed_text(draw(start(LINE)), "node", v).strip() for v in (S, A, T)] == ["s", "", "t"]


def test_a_chosen_path_shows_on_the_arc_of_the_step():
    arc = owned(draw(start(LINE, Push(S, A, 2)), path=((S, A),)), "arc", 0).values()
    assert {ink.role for _, ink in arc} == {CHOSEN.role} and "═" in [c for c, _ in arc]


def test_the_end_shows_the_minimum_cut():
    *_, state = steps(CLRS)
    scene = draw(state)
    assert {CLRS.nodes[v] for v in range(6) if "S" in glyphs(scene, "node", v)} == set("sabd")
    assert list(filter(None, (reversed_text(scene, "arc", i) for i in range(9)))) == ["12/12", "7/7", "4/4"]
    assert "source side" in legend(state, Lens(), scene)[0][-1].text


def test_a_merged_node_is_one_box_with_its_members_arcs_and_nothing_else_moves():
    a, c = CLRS.index["a"], CLRS.index["c"]
    state, picture = start(CLRS, Push(0, a, 16), Push(a, c, 5)), NetworkRenderer()
    before = draw(state, picture=picture, focus=Focus())
    state.apply(Contract((a, c)))
    merged = draw(state, picture=picture, focus=Focus())
    assert boxes(merged) == {cell: v for cell, v in boxes(before).items() if v != c}
    assert text(merged).count("{a,c}") == 1 and "+16" in glyphs(merged, "node", a) and not merged.note
    beside = {(x + dx, y + dy) for x, y in owned(merged, "node", a) for dx, dy in pairwise((0, 1, 0, -1, 0))}
    for i, arc in enumerate(CLRS.arcs):
        members = len({a, c} & {arc.tail, arc.head})
        assert bool(owned(merged, "arc", i)) == (members < 2)
        assert members != 1 or beside & owned(merged, "arc", i).keys()
    for member in (a, c):
        highlighted = draw(state, picture=picture, focus=Focus(nodes=(member,)))
        assert [v for v in range(6) if "╔" in glyphs(highlighted, "node", v)] == [a]
    state.apply(Expand(()))
    assert draw(state, picture=picture, focus=Focus()).rows == before.rows


def test_added_arcs_appear_with_flow_and_move_nothing():
    a, t = CLRS.index["a"], CLRS.sink
    state, picture = start(CLRS), NetworkRenderer()
    before = draw(state, picture=picture)
    state.apply(Reshape((Arc(t, 0, 9), Arc(a, t, 9))))
    assert draw(state, picture=picture).rows == before.rows
    state.apply(Push(a, t, 2))
    scene = draw(state, picture=picture)
    assert "2/9" in glyphs(scene, "arc", 10) and not glyphs(scene, "arc", 9) and boxes(scene) == boxes(before)
    assert all(owned(scene, "arc", i).keys() <= owned(before, "arc", i).keys() for i in range(9))


def test_hidden_added_arcs_take_no_room_from_those_in_sight():
    pairs = [
        (v, w)
        for v in range(1, 5)
        for w in (0, 5)
        if not start(CLRS).between(v, w) + start(CLRS).between(w, v)
    ]
    hidden = (Arc(5, 0, 9),) * 40
    state = start(CLRS, Reshape((*hidden, *(Arc(v, w, 9) for v, w in pairs))))
    for k, (v, w) in enumerate(pairs, 1):
        state.apply(Push(v, w, k))
    scene = draw(state, focus=Focus())
    assert len(pairs) == 4 and not scene.note
    for k in range(1, 5):
        arc = glyphs(scene, "arc", 48 + k)
        assert f"{k}/9" in arc and sum(map(arc.count, "▶▼◀▲")) == 1


def test_added_arcs_without_a_track_are_listed():
    scene = draw(start(LINE, Reshape((Arc(S, T, 1),) * 30), Push(S, T, 30)), (50, 8), focus=Focus())
    drawn = sum(bool(glyphs(scene, "arc", i)) for i in range(2, 32))
    assert drawn and scene.note.startswith(f"no room for {30 - drawn} arcs: s→t 1/1")


class Barred(Display):
    def node(self, state, v, lens):
        return NodeLook(amount=f"e={v - 1}", bar=Fraction(v - 1), faded=v == A, extra="b=2" * (v == A))


def barred(size):
    state = start(LINE)
    state.algorithm = replace(state.algorithm, display=Barred())
    return draw(state, size)


def test_a_debt_hangs_below_the_frame_and_a_faded_node_keeps_its_name():
    scene = barred((82, 31))
    debt, faded, surplus = (owned(scene, "node", v) for v in (S, A, T))
    assert {y for (_, y), (c, _) in debt.items() if c == "▄"} == {max(y for _, y in debt)}
    assert "█" not in glyphs(scene, "node", S) and "█" in glyphs(scene, "node", T)
    assert max(y for (_, y), (c, _) in surplus.items() if c == "█") < max(y for _, y in surplus)
    assert [c for c, ink in faded.values() if c != " " and not ink.dim] == ["a"]


def test_a_chip_shows_its_bar_and_both_numbers_without_a_frame():
    debt, both, surplus = (glyphs(barred((70, 2)), "node", v) for v in (S, A, T))
    assert "▄" in debt and "█" not in debt and "█" in surplus and "b=2 e=0" in " ".join(both.split())
    assert not set(debt + both + surplus) & set("".join(STROKES.values()))


def test_a_plain_frame_does_not_take_the_colour_of_the_arc_before_it():
    scene = draw(start(LINE, Push(S, A, 5), Push(A, T, 5)))
    assert {ink.role for c, ink in owned(scene, "node", T).values() if c in "╭─╮│╰╯"} == {"plain"}


def entries(state, **given):
    return plain(legend(state, Lens(), draw(state, **given))).splitlines()


def test_the_legend_keeps_to_the_marks_on_screen_and_the_help_has_all():
    state = start(LINE, Push(S, A, 5), Push(A, S, 2))
    assert entries(state) == ["● active", "◀═▷ this step, backwards", "arcs: flow/capacity"]
    assert entries(state, focus=Focus(nodes=(A,)))[1:3] == ["━─ thick part: flow", "╔═╗ this step"]
    everything = plain(legend(state, Lens()))
    assert all(
        words in everything for words in ("━━ saturated", "merged nodes", "source side", "can go back")
    )


def test_the_legend_explains_a_word_of_a_label_only_while_it_is_in_sight():
    network = net("sa 1/2, at 1/2")
    assert entries(start(network))[-1] == "3 of 8: flow 3, capacity 8"
    state = start(network, Push(S, A, Fraction(49, 100)))
    assert entries(state)[-2:] == ["3 of 8: flow 3, capacity 8", "5 left: room 5"]
    state = start(LINE, Push(S, A, 2), Labels((3, 4, 0)))
    assert {"◀╍▷ admissible, backwards", "arcs: flow/capacity", "3 back: 3 can go back"} <= set(
        entries(state)
    )


def test_a_label_of_two_digits_is_whole_on_the_narrowest_chip():
    canvas = Canvas(7, 2)
    paint_card(canvas, NodeBox(0, 0, 7, 2), Card("v14", NodeLook("d=27")), Choice("node", 0))
    assert "v14 27" in text(canvas.finish())


def test_long_names_keep_the_ends_that_tell_them_apart():
    names = [f"{stem * 20}{k}" for stem in ("depot", "倉庫") for k in (1, 2)]
    scene = draw(start(Network.of([(v, w, 1) for v, w in pairwise(names)], names[0], names[-1])))
    for v, name in enumerate(names):
        assert re.search(f"{name[:2]}\\w*…\\w*{name[-2:]}", glyphs(scene, "node", v))


def test_a_crowded_drawing_dims_the_far_arcs():
    network = generated(3, 12, 32)
    v, w, _, _ = network.arcs[4]
    scene = draw(start(network, Push(v, w, 1)))
    dim = [any(ink.dim for _, ink in owned(scene, "arc", i).values()) for i in range(32)]
    assert dim == [v not in arc[:2] for arc in network.arcs]
    assert not any(span.style.dim for row in scene.rows for span in row if "/" in span.text)


def test_ascii_keeps_widths_and_tells_strokes_apart():
    for piece in (0, 1):
        assert len({to_ascii(stroke[piece]) for stroke in STROKES.values()}) == len(STROKES)
    sample = "漢e\u0301⣿Δ²→▍"
    assert to_ascii(sample) == "? e:D2>." and cell_len(sample) == 8


def test_ascii_has_a_spelling_for_every_glyph_in_the_product():
    root = Path(__file__).parents[3]
    files = [
        file
        for package in ("algorithms", "scenarios", "visualizer")
        for file in (root / package).rglob("*")
        # The readers know words in other alphabets, which are never shown.
        if file.suffix in (".py", ".toml") and not {"export", "formats"} & set(file.relative_to(root).parts)
    ]
    used = {c for file in files for c in file.read_text(encoding="utf-8") if not c.isascii()}
    assert len(used) > 100 and sorted(c for c in used if "?" in to_ascii(c)) == []


def test_ascii_keeps_what_a_formula_says():
    assert to_ascii("2·4^30 ≥ 3·Δ · x ≤ 1 ≠ …3") == "2*4^30>= 3*D . x<= 1!= +3"
