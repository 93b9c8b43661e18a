"""Grouping the changes of single cells into the steps of an algorithm.

A line changes one cell, and between two such lines even a correct program's flow makes no sense. So:

- a change to an arc waits until its reverse agrees;
- in a program that augments along paths, moves wait until flow is conserved, and are then split into paths;
- changes to labels wait until flow next moves.

Steps are tuples of a kind, a line and the kind's numbers. `algorithm` makes events of them.
"""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from visualizer.debugger.plain.cells import Reading
from visualizer.debugger.plain.plan import Graph, Pair, Place, Plan
from visualizer.debugger.plain.tracer import Number, exact

Step = tuple[Any, ...]
Labels = tuple[int | None, ...]
_LONGEST_PRINT = 300


@dataclass
class _Move:
    """What the cells of an arc and of its reverse say has been sent along each."""

    pair: Pair
    along: Number
    back: Number
    line: int
    first: Number  # the change that began it
    begun: int  # how many changes had been seen then
    labels: dict[int, tuple[int | None, int]]  # the labels that changed before it, each with its line

    @property
    def agreed(self) -> bool:
        return self.along == -self.back


class Grouper:
    """Give it each new reading. It passes whole steps on to `emit`."""

    def __init__(self, graph: Graph, plan: Plan, emit: Callable[[Step], None]) -> None:
        assert plan.flow
        self.n, self.plan, self.emit = graph.n, plan, emit
        self.capacity = graph.capacities()
        self.falls = plan.flow.kind in ("residual", "spare")  # whether a cell falls as flow is sent
        self.paired = plan.flow.kind in ("residual", "skew")
        self.started = False  # whether flow has moved
        self.cells: Reading = {}
        self.labels: Reading = {}
        self._set_by: dict[Pair, int] = {}
        self._changes = 0
        self._patience = 4 * (graph.n + len(graph.arcs)) + 50  # changes that a reverse arc may lag behind
        self._waiting: deque[_Move] = deque()
        self._open: dict[Pair, _Move] = {}
        self._complained = False
        self._held: dict[int, tuple[int | None, int]] = {}
        self._shown: list[int | None] | None = None
        self._net: dict[Pair, tuple[Number, int]] = {}  # not yet split into paths, each with its line
        self._excess: dict[int, Number] = {}
        self._text, self._text_line = "", 0

    def see_labels(self, labels: Reading, line: int) -> None:
        """Take a new reading of the labels."""
        for v in range(self.n):
            if labels.get(v, 0) != self.labels.get(v, 0):
                label = exact(labels.get(v, 0))
                self._held.pop(v, None)
                # Programs write −1, infinity or some huge number for a node that has no label.
                self._held[v] = label if isinstance(label, int) and 0 <= label <= 4 * self.n else None, line
        self.labels = labels

    def see_flow(self, cells: Reading, place: Place, line: int) -> None:
        """Take a new reading of the flow, made after the line at `place` ran."""
        changed = sorted({pair for pair, _ in cells.items() ^ self.cells.items() if self._is_arc(pair)})
        if not self.started and changed and self._is_setting_up(place):
            self._set_by |= dict.fromkeys(changed, line)
        elif changed:
            if not self.started:
                self._start()
            for pair in changed:
                rise = (exact(cells.get(pair, 0)) or 0) - (exact(self.cells.get(pair, 0)) or 0)
                self._change((int(pair[0]), int(pair[1])), -rise if self.falls else rise, line)
            self._pass_on()
        self.cells = cells

    def see_print(self, text: str, line: int) -> None:
        """Take what the program prints. It becomes a step before the next one."""
        if not self._text:
            self._text_line = line
        self._text = (self._text + text)[: _LONGEST_PRINT + 20]

    def finish(self, crashed: bool = False) -> None:
        """Pass on all that is still held. What a crash left half done is no mistake, and is dropped."""
        if not crashed:
            if not self.started:
                self._start()
            self._pass_on(at_end=True)
            self._split()
        self._relabel(self._held)
        self._step()

    def _is_arc(self, pair: Pair) -> bool:
        return pair[0] != pair[1] and 0 <= pair[0] < self.n and 0 <= pair[1] < self.n

    def _is_setting_up(self, place: Place) -> bool:
        if not self.falls or (place in self.plan.moving) != (place in self.plan.setting_up):
            return self.falls and place in self.plan.setting_up
        return any(self.cells.get(pair, 0) != u for pair, u in self.capacity.items())

    def _start(self) -> None:
        """Compare the residual network that the program built with the input."""
        self.started = True
        pairs = [*self.capacity, *filter(self._is_arc, self.cells)] if self.falls and self.cells else []
        short = {p: self.capacity.get(p, 0) - (exact(self.cells.get(p, 0)) or 0) for p in pairs}
        reported = False
        for (v, w), x in short.items():
            line = self._set_by.get((v, w), 0)
            if x > 0 and v == 0 and self.plan.preflow and short.get((w, v)) == -x:
                self._change((v, w), x, line)  # built with the source's arcs already full
                self._change((w, v), -x, line)
            elif x and not reported and not (w == 0 and self.plan.preflow and short.get((w, v)) == -x):
                u, reported = self.capacity.get((v, w), 0), True
                self._step("misread", line, int(v), int(w), u - x, u)

    def _change(self, pair: Pair, sent: Number, line: int) -> None:
        self._changes += 1
        if move := self._open.get(pair):
            move.along += sent
        elif move := self._open.get(pair[::-1]):
            move.back += sent
        else:
            move = _Move(pair, sent, 0 if self.paired else -sent, line, sent, self._changes, self._held)
            self._held = {}
            self._waiting.append(move)
            self._open[pair] = move
        if move.agreed:
            del self._open[move.pair]
            if sent > 0:  # show the line that sends the flow, rather than the one for the reverse arc
                move.line = line

    def _pass_on(self, at_end: bool = False) -> None:
        while self._waiting:
            move = self._waiting[0]
            if not (move.agreed or at_end or self._changes > move.begun + self._patience):
                return
            self._waiting.popleft()
            self._relabel(move.labels)
            if not move.agreed:
                del self._open[move.pair]
                if not self._complained:
                    self._complained = True
                    along = move.along if move.back else move.first
                    self._step("unpaired", move.line, *move.pair, along, move.back)
            # If the two disagree, go by the one that says that flow was sent.
            forwards = move.along > 0 or (move.along < 0 and move.back <= 0)
            (v, w), x = (move.pair, move.along) if forwards else (move.pair[::-1], move.back)
            if x:
                self._move(*((v, w, x) if x > 0 else (w, v, -x)), move.line)

    def _move(self, v: int, w: int, amount: Number, line: int) -> None:
        if self.plan.preflow:
            above, below = (self._shown[v], self._shown[w]) if self._shown else (None, None)
            if self.plan.lagging and v and above is not None and below is not None and above <= below:
                self._relabel({v: (below + 1, line)})  # the new label is still in a local variable
            self._step("push", line, v, w, amount)
            return
        total = amount + self._net.pop((v, w), (0, 0))[0] - self._net.pop((w, v), (0, 0))[0]
        if total:
            self._net[(v, w) if total > 0 else (w, v)] = max(total, -total), line
        for node, gain in ((v, -amount), (w, amount)):
            if 0 < node < self.n - 1 and (excess := self._excess.pop(node, 0) + gain):
                self._excess[node] = excess
        if not self._excess:
            self._split()

    def _split(self) -> None:
        lines = {pair: line for pair, (_, line) in self._net.items()}
        short = [v for v, excess in self._excess.items() if excess < 0]
        net = {pair: x for pair, (x, _) in self._net.items()}
        self._net, self._excess = {}, {}
        for path, amount in paths(net, (0, self.n - 1), short):
            self._step("augment", lines[path[0], path[1]], path, amount)

    def _relabel(self, changes: dict[int, tuple[int | None, int]]) -> None:
        if not self.plan.labels or (self._shown is not None and not changes):
            return
        labels: list[int | None] = [0] * self.n if self._shown is None else self._shown
        news = [(v, label, line) for v, (label, line) in changes.items() if label != labels[v]]
        for v, label, _ in news:
            labels[v] = label
        if self._shown is None or len(news) > max(4, self.n // 2) or any(d is None for _, d, _ in news):
            self._step("labels", news[-1][2] if news else 0, tuple(labels))
        else:
            for v, label, line in news:
                self._step("relabel", line, v, label)
        self._shown = labels

    def _step(self, *step: Any) -> None:
        if text := " ⏎ ".join(self._text.strip().splitlines()):
            self.emit(("print", self._text_line, text[:_LONGEST_PRINT] + "…" * (len(text) > _LONGEST_PRINT)))
        self._text = ""
        if step:
            self.emit(step)


def paths(
    net: dict[Pair, Number], terminals: Pair, short: list[int]
) -> Iterator[tuple[tuple[int, ...], Number]]:
    """A flow as paths and cycles. The nodes in `short` send more than they receive."""
    out: dict[int, dict[int, Number]] = {}
    for (v, w), x in net.items():
        out.setdefault(v, {})[w] = x
    for start in (*terminals, *short, *out):
        while out.get(start):
            path = [start]
            while out.get(path[-1]) and (len(path) == 1 or path[-1] not in terminals):
                w = next(iter(out[path[-1]]))
                if w in path:
                    path = [*path[path.index(w) :], w]
                    break
                path.append(w)
            amount = min(out[v][w] for v, w in pairwise(path))
            for v, w in pairwise(path):
                out[v][w] -= amount
                if not out[v][w]:
                    del out[v][w]
            yield tuple(path), amount
