"""Plain Python as an algorithm: the child's steps become events on the user's own lines."""

import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from algorithms.core.errors import InputError
from algorithms.core.events import WAITING, Augment, Event, Halt, Labels, Note, Push, Relabel
from algorithms.core.network import Network
from algorithms.core.numbers import Num, short, tidy
from algorithms.core.spec import Algorithm, Events, Params
from algorithms.own.events import Finish, Misread, Returned, Unpaired
from algorithms.own.outside import outside_algorithm
from algorithms.own.standard import FLOW, LABELS, REVERSE_ARC
from visualizer.debugger.plain.plan import Hints, Plan
from visualizer.debugger.plain.process import Child, Reply

_KINDS = {
    "residual": "the residual capacity",
    "spare": "the capacity that is left",
    "flow": "the flow",
    "skew": "the flow, with f(w,v) = −f(v,w)",
}


class IsGenerator(Exception):
    """The name turns out to be a generator of events, which is not for this module to run."""


class PlainCode:
    """A file of ordinary Python. Creating one runs it on test networks, to learn how to follow it."""

    def __init__(self, file: str, text: str, name: str, hints: Hints) -> None:
        self.file, self.text, self.path = file, text, Path(file).expanduser().resolve()
        self.hints = hints
        self.title = self.path.name + (f":{name}" if name else "")
        self._idle: dict[int, Child] = {}  # by process id, since `hunt` forks
        reply = list(filter(None, self._ask("learn", name, tuple(hints))))[-1]
        if reply[0] == "generator":
            raise IsGenerator
        if reply[0] == "halt":
            raise InputError(reply[2], file, reply[1])
        self.plan = Plan.unpacked(reply[1])
        if hints.flow and not self.plan.flow:
            raise InputError(f"nothing named {hints.flow} behaves like a flow or a residual network", file)

    def inferred(self) -> list[str]:
        """What was learnt, with the option that corrects each part."""
        plan = self.plan
        first, *more = plan.call.split("\n")
        lines = [f"How {self.title} is followed:", f"  --call    {first}", *(f"{'':12}{x}" for x in more)]
        answer = "what it returns" if plan.answer == "result" else plan.answer
        value = f"the value is {answer}" if answer else "it gives no value to compare"
        lines.append(f"{'':12}(nodes are counted from {plan.first}, and {value})")
        if plan.flow:
            lines.append(f"  --flow    {plan.flow.shown} is {_KINDS[plan.flow.kind]}")
            steps = "pushes" if plan.preflow else "augmenting paths"
            lines.append(f"  --labels  {plan.labels.shown if plan.labels else 'none'}; the steps are {steps}")
            if plan.lagging:
                lines.append(
                    f"{'':12}(a label is stored late, so a push is taken to show the relabel before it)"
                )
        else:
            lines.append("  --flow    not found, so only the value is checked")
        if plan.doubt and not self.hints.call:
            lines.append(f"{plan.doubt}. If the call above is not how it is meant to be used, give --call.")
        return lines

    def algorithm(self, name: str) -> Algorithm:
        """The code as an algorithm, under the name by which it can be loaded again."""
        if not self.plan.flow:
            raise InputError(
                "it computes the right value, but no variable behaves like a flow or a residual network. "
                "Flowscope finds them in lists, dicts, numpy arrays and attributes, with nodes as numbers. "
                "`flowscope hunt` can still check the value",
                self.file,
            )
        checks = (*FLOW, REVERSE_ARC, *(LABELS if self.plan.labels else ()))
        described = outside_algorithm(name, checks, self.text.rstrip().split("\n"))
        return replace(
            described, title=self.title, solve=self.events, introduction="\n".join(self.inferred())
        )

    def events(self, network: Network, params: Params | None = None) -> Events:
        """The run on a network, with WAITING whenever the child has nothing yet."""
        s, t = network.terminals
        # Much code takes it for granted that the source is the first node and the sink the last.
        order = [s, *(v for v in range(network.n) if v not in (s, t)), t]
        number = {v: i for i, v in enumerate(order)}
        arcs = tuple(
            (number[arc.tail], number[arc.head], int(u / network.unit if network.unit != 1 else u))
            for arc, u in zip(network.arcs, network.capacities, strict=True)
        )
        if network.unit != 1:
            yield Note(f"The code is given whole numbers: every capacity times {short(1 / network.unit)}.")
        for reply in self._ask("run", self.plan.packed(), (network.n, arcs)):
            yield from [WAITING] if reply is None else self._events_of(reply, network, order)

    def rest(self) -> None:
        """End the idle child. The next run starts another."""
        if child := self._idle.pop(os.getpid(), None):
            child.close()

    def _ask(self, *request: object) -> Iterator[Reply | None]:
        child = self._idle.pop(os.getpid(), None)
        if not (child and child.ready):
            child = Child(str(self.path), self.text)
        try:
            yield from child.ask(*request)
        finally:
            child.skip_rest()
            if not child.ready or self._idle.setdefault(os.getpid(), child) is not child:
                child.close()

    def _events_of(self, reply: Reply, network: Network, order: list[int]) -> Iterator[Event]:
        def amount(x: Num) -> Num:
            return tidy(x * network.unit)

        def pair(v: int, w: int) -> str:
            return f"({network.nodes[order[v]]},{network.nodes[order[w]]})"

        kind, line, *numbers = reply
        at = str(line or "")
        who = f"In {self.path.name}, line {line}" if line else self.path.name
        match kind, *numbers:
            case "push", v, w, x:
                yield Push(order[v], order[w], amount(x), at=at)
            case "augment", path, x:
                yield Augment(tuple(order[v] for v in path), amount(x), at=at)
            case "relabel", v, label:
                yield Relabel(order[v], label, at=at)
            case "labels", labels:
                yield Labels(tuple(label for _, label in sorted(zip(order, labels, strict=True))), at=at)
            case "print", text:
                yield Note(f"printed: {text}", at=at)
            case "misread", v, w, has, given:
                said = f"{who} starts r{pair(v, w)} at {short(amount(has))}"
                truth = f"the network gives it a capacity of {short(amount(given))} in all"
                yield Misread(f"{said}, but {truth}.", order[v], order[w], at=at)
            case "unpaired", v, w, along, back:
                said = self._disagreement(pair(v, w), pair(w, v), amount(along), amount(back))
                yield Unpaired(f"{who} {said}.", order[v], order[w], at=at)
            case "halt", text:
                yield Halt(f"{self.path.name}{f', line {line}' if line else ''}: {text}", at=at)
            case "end", None if self.plan.answer:
                yield Halt(f"{self.path.name} gives no number as {self.plan.answer}.", at=at)
            case "end", value:
                if value is not None:
                    yield Returned(amount(value), at=at)
                yield Finish(at=at)

    def _disagreement(self, arc: str, reverse: str, along: Num, back: Num) -> str:
        assert self.plan.flow
        letter, sign = ("r", -1) if self.plan.flow.kind == "residual" else ("f", 1)
        did = f"{'raised' if sign * along > 0 else 'lowered'} {letter}{arc} by {short(abs(along))}"
        if not back:
            return f"{did} but did not {'lower' if sign * along > 0 else 'raise'} {letter}{reverse}"
        return f"{did}, but {letter}{reverse} {'rose' if sign * back > 0 else 'fell'} by {short(abs(back))}"
