"""The pseudo-code of Goldberg-Rao, and why each step is allowed."""

from algorithms.core.events import Event
from algorithms.core.spec import Line
from algorithms.core.state import State
from algorithms.orlin.goldberg_rao.quantities import BLOCKED, FLOW_BOUND, canonical_cuts


def _why_distances(state: State, event: Event) -> str:
    if state.label[state.network.terminals[0]] is None:
        return "No path is left, so no more can be sent."
    if any(2 * room <= FLOW_BOUND.of(state) for room in canonical_cuts(state)):
        return "That cut will end the round."
    return "Flow will go on shortest paths."


def _why_step(state: State, event: Event) -> str:
    return "So d(s) must now rise." if BLOCKED.get(state) else "Λ such steps would use up all of F."


def _why_done(state: State, event: Event) -> str:
    return "Later phases will find the rest." if event.kind == "within_target" else "F has reached 0."


CODE = (
    Line("Goldberg-Rao(S, target)"),
    Line("  F := the room of the cut S; Λ := min(⌈n^(2/3)⌉, ⌈√m⌉)", "start", "All flow must cross that cut."),
    Line("  while F > target:"),
    Line("    δ := ⌈F/Λ⌉", "round", "It ends when F has halved."),
    Line("    repeat:"),
    Line(
        "      give each arc with room length 0 if r ≥ 3δ, else 1; d(v) := the distance from v to t",
        "distances",
        _why_distances,
    ),
    Line("      S' := the canonical cut {v : d(v) ≥ k} with the least room, for k from 1 to d(s)"),
    Line(
        "      if r(S') ≤ F/2: S := S'; F := r(S'); leave the repeat loop",
        "halve",
        "F has halved, which ends the round.",
    ),
    Line("      Step(δ)"),
    Line("  return the flow and the cut S", "done", _why_done),
    Line("Step(δ)"),
    Line(
        "  give length 0 to each special arc v→w: d(v) = d(w), 2δ ≤ r(v,w) < 3δ and r(w,v) ≥ 3δ",
        "special",
        "No distance changes.",
    ),
    Line("  call v→w admissible if it has room and d(v) = d(w) + its length"),
    Line(
        "  contract each strong component of the admissible arcs",
        "contract",
        "Those arcs can carry any flow of this step.",
    ),
    Line("  while less than δ is sent and an admissible path leads from s to t:"),
    Line(
        "    send along it the least of its room and the rest of δ",
        "augment",
        "The path is a shortest one.",
        reason="Paths are found one at a time, on plain lists. The time bound needs dynamic trees.",
    ),
    Line(
        "  expand each component: gather its inflow at one node along an in-tree, and pass it to the exits "
        "along an out-tree",
        "expand",
        "Each node must send on what it receives.",
    ),
    Line("  the step is a δ step if it sent δ, and a blocking step if it sent less", "step", _why_step),
)
