"""How large nodes and labels need to be for a whole run, and how small they may get."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.core.views import Lens
from visualizer.drawing.canvas import cells

# Characters for one number, and how much it hurts to have so few.
_BUDGETS = {12: 0.0, 10: 0.8, 8: 2.0, 6: 5.0, 5: 8.0}
_SAMPLE = 60
_LONGEST_NAME = 14


class Sizes(NamedTuple):
    loss: float  # against the best that could be wished
    width: int  # of a node
    height: int  # a card has a frame of its own; a chip is two rows
    label: int  # cells for an arc's label


class Needs:
    """Measured on the state before the first step, so that no later step can change a layout."""

    def __init__(self, state: State, scaled: bool) -> None:
        start = State(state.network, state.algorithm, state.params)
        display, network = state.algorithm.display, state.network
        self._names = network.nodes
        glyph = any(mark.glyph for mark in display.arc_marks)
        sample = list(islice(dict.fromkeys(network.capacities), _SAMPLE))
        self._budgets: dict[int, tuple[float, int]] = {}
        for budget, loss in _BUDGETS.items():
            lenses = [Lens(residual, scaled, budget) for residual in (False, True)]
            label = max(display.label_width(start, lens) for lens in lenses)
            number = display.number_width(start, lenses[0])
            if scaled and display.scaled_units:  # a multiple of Δ is longer than a small capacity
                number = max(number, min(budget, 6))
                label = max(label, 2 * number + 1)
            rounded = sum("≈" in start.show(u, budget) for u in sample) / max(1, len(sample))
            # What a label holds beside a capacity is a flow, and an excess is as long as a flow.
            amount = max(number, min(budget, label - 1 - number))
            self._budgets.setdefault(max(1, label) + glyph, (loss + 12 * rounded, amount))
        start.excess = [1] * network.n  # to see whether the display shows an excess at all
        looks = [display.node(start, v, Lens(scaled=scaled)) for v in range(min(network.n, _SAMPLE))]
        self._amounts = network.generalized or any(look.amount for look in looks)
        self._label = max(len(f"d={network.n + 1}"), *(len(cells(look.label)) for look in looks))
        self._label = min(10, max(self._label, 7 * network.generalized))
        self._extra = min(12, max(len(cells(look.extra)) for look in looks))

    def options(self, nodes: Sequence[Node]) -> list[Sizes]:
        """The sizes that a drawing of these nodes could use, the best first."""
        name = min(_LONGEST_NAME, max(len(cells(self._names[v][:99])) for v in nodes))
        heading = name + 1 + self._label
        found: dict[tuple[int, int, int], Sizes] = {}
        for label, (loss, amount) in self._budgets.items():
            amount *= self._amounts
            ample = max(7, heading, min(amount + 5, 12), self._extra) | 1
            tight = min(ample, max(7, min(heading, 11), min(amount + 1, 9)) | 1)
            shapes = [(0.0, ample + 4, 4), (1.0, ample + 2, 4), (2.0, tight + 2, 4)]
            if self._extra:
                shapes = [(a + 1.5, w, 4) for a, w, _ in shapes] + [(a, w, 5) for a, w, _ in shapes]
            if name <= 5 and amount <= 4:
                shapes.append(((3.0 if not self._amounts else 4.0 if heading <= 5 else 6.5), 7, 4))
            least = 7 if self._label < 7 else 11  # a long label cannot lose its end
            chip = max(ample, min(15, 2 * self._extra + 3))  # an amount and an extra on one row
            shapes += [(6.0, chip + 2, 2), (7.0, tight + 2, 2), (11.0 + tight - 7, least, 2)]
            for worse, width, height in shapes:
                found.setdefault((width, height, label), Sizes(loss + worse, width, height, label))
        return sorted(found.values())
