"""Runs measured against each other: a table of their counters, and its growth over a sweep."""

import csv
import io
import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from algorithms.core.errors import InputError
from algorithms.core.numbers import Num, exact, short
from algorithms.core.run import Replay, Run
from algorithms.core.spec import as_text
from visualizer.text.rows import cells
from visualizer.text.styles import printable

VERSION = 1  # of the JSON
_PENS = "●×○+■^v$"
_SHARED = "="  # where series fall on one spot

Progress = Callable[[str], None]


class Measured(NamedTuple):
    name: str  # as the user wrote it
    params: Mapping[str, str]
    status: str
    value: Num | None
    counters: Mapping[str, Num]  # steps, phases, and the algorithm's own
    bounds: Mapping[str, Num]
    events: Mapping[str, int]
    failure: str  # the first failed check, or ""
    setting: Mapping[str, int]  # the swept parameter, if any


def measure(name: str, run: Run, check: bool, progress: Progress | None) -> Measured:
    replay = Replay(run, check or run.fault is not None)  # only the checks can stop some faults
    for step, _ in enumerate(replay):
        if replay.violations:
            break
        if progress and step % 256 == 0:
            progress(f"Running {name}: step {step:,} (Ctrl-C cancels)")
    state, result = replay.state, replay.result()
    counters: dict[str, Num] = {"steps": result.steps}
    if "phase" in state.counts:
        counters["phases"] = state.counts["phase"]
    counters |= {counter.name: counter.value(state) for counter in run.algorithm.counters}
    bounds = {counter.name: counter.bound(state) for counter in run.algorithm.counters if counter.bound}
    failures = [f"step {step} fails the check {c.name}: {w.message}" for step, c, w in replay.violations]
    params = {key: as_text(value) for key, value in run.params.items()}
    value = None if result.status == "stopped" else result.value
    events = dict(sorted(replay.kinds.items()))
    return Measured(name, params, result.status, value, counters, bounds, events, "".join(failures[:1]), {})


def tabulate(
    runs: Mapping[str, Run], check: bool = False, progress: Progress | None = None
) -> list[Measured]:
    """Each run to its end, with its answer verified."""
    return [measure(name, run, check, progress) for name, run in runs.items()]


def sweep(
    parameter: str,
    points: Iterable[tuple[int, Mapping[str, Run]]],
    check: bool = False,
    progress: Progress | None = None,
) -> list[Measured]:
    """`points` gives the runs for each value of the parameter."""
    return [
        row._replace(setting={parameter: x}) for x, runs in points for row in tabulate(runs, check, progress)
    ]


def _counters(rows: Sequence[Measured]) -> list[str]:
    """Those that most of the runs have come first."""
    names = dict.fromkeys(name for row in rows for name in row.counters)
    return sorted(names, key=lambda name: -sum(name in row.counters for row in rows))


def _aligned(table: Sequence[Sequence[str]]) -> str:
    table = [[printable(text) for text in line] for line in table]
    widths = [max(map(cells, column)) for column in zip(*table, strict=True)]
    lines = []
    for line in [table[0], ["─" * width for width in widths], *table[1:]]:
        padding = [" " * (width - cells(text)) for text, width in zip(line, widths, strict=True)]
        padded = [
            line[0] + padding[0],
            *(pad + text for pad, text in zip(padding[1:], line[1:], strict=True)),
        ]
        lines.append("  ".join(padded).rstrip())
    return "\n".join(lines) + "\n"


def as_table(rows: Sequence[Measured], width: int = 100) -> str:
    """A column for each run, in as many tables as the width calls for. A bound follows its count."""

    def table(part: Sequence[Measured]) -> str:
        lines = [["", *(row.name for row in part)], ["status", *(row.status for row in part)]]
        lines.append(["value", *("-" if row.value is None else short(row.value, 16) for row in part)])
        lines += [[name, *(_count(row, name) for row in part)] for name in _counters(part)]
        names = dict.fromkeys(name for row in part for name in row.params)
        lines += [[f"-p {name}", *(row.params.get(name, "-") for row in part)] for name in names]
        return _aligned(lines)

    parts: list[list[Measured]] = [[]]
    for row in rows:
        if len(parts[-1]) > 1 and max(map(cells, table([*parts[-1], row]).splitlines())) > width:
            parts.append([])
        parts[-1].append(row)
    return "\n".join(map(table, parts))


def _count(row: Measured, name: str) -> str:
    if name not in row.counters:
        return "-"
    count, bound = row.counters[name], row.bounds.get(name)
    return short(count) + ("" if bound is None else f" {'≤' if count <= bound else '>'} {short(bound, 8)}")


def as_csv(rows: Sequence[Measured]) -> str:
    """A line for each run, with exact numbers."""

    def text(words: str) -> str:  # a spreadsheet would take these for formulas
        return "'" * words.startswith(("=", "+", "-", "@")) + printable(words)

    names = _counters(rows)
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(text, [*rows[0].setting, "algorithm", "status", "value", *names]))
    for row in rows:
        numbers = [row.value, *(row.counters.get(name) for name in names)]
        figures = ["" if x is None else exact(x) for x in numbers]
        writer.writerow([*map(exact, row.setting.values()), text(row.name), row.status, *figures])
    return file.getvalue()


def as_json(rows: Sequence[Measured]) -> str:
    def numbers(values: Mapping[str, Num]) -> dict[str, str]:
        return {name: exact(x) for name, x in values.items()}

    runs = [
        {
            "algorithm": row.name,
            "params": row.params,
            "sweep": numbers(row.setting),
            "status": row.status,
            "value": None if row.value is None else exact(row.value),
            "steps": sum(row.events.values()),
            "events": row.events,
            "counters": numbers(row.counters),
            "bounds": numbers(row.bounds),
            "failure": row.failure or None,
        }
        for row in rows
    ]
    return json.dumps({"version": VERSION, "runs": runs}, indent=2) + "\n"


def as_growth(rows: Sequence[Measured], counter: str | None = None, size: tuple[int, int] = (80, 20)) -> str:
    """One counter against the swept parameter, as a plot and as figures. By default phases, else steps."""
    counter = counter or ("phases" if all("phases" in row.counters for row in rows) else "steps")
    series: dict[str, dict[int, Num]] = {row.name: {} for row in rows}
    (parameter,) = rows[0].setting
    for row in rows:
        if counter in row.counters and not row.failure:
            series[row.name][row.setting[parameter]] = row.counters[counter]
    if counter not in _counters(rows):
        raise InputError(f"there is no counter {counter!r}; choose from {', '.join(_counters(rows))}")
    xs = dict.fromkeys(row.setting[parameter] for row in rows)
    figures = [[short(x), *(short(ys[x]) if x in ys else "-" for ys in series.values())] for x in xs]
    table = _aligned([[parameter, *series], *figures])
    return _plot(series, parameter, counter, *size) + "\n" + table if any(series.values()) else table


def _plot(series: Mapping[str, Mapping[int, Num]], across: str, up: str, width: int, height: int) -> str:
    xs = sorted({x for points in series.values() for x in points})
    top = max(y for points in series.values() for y in points.values()) or 1
    margin = max(len(short(top, 8)), 3)
    columns, rows = width - margin - 3, height - 5

    def spot(x: int, y: Num) -> tuple[int, int]:
        return round(Fraction((x - xs[0]) * (columns - 1), xs[-1] - xs[0] or 1)), round(
            Fraction(y * rows) / top
        )

    grid: dict[tuple[int, int], str] = {}
    marks: dict[tuple[int, int], str] = {}
    key = []
    for i, (name, points) in enumerate(series.items()):
        painter = _PENS[i] if i < len(_PENS) else chr(ord("A") + (i - len(_PENS)) % 26)
        key.append(f"{painter} {printable(name)}")
        spots = [spot(x, y) for x, y in sorted(points.items())]
        for (x0, y0), (x1, y1) in pairwise(spots):
            grid |= {(x, y0 + round((y1 - y0) * (x - x0) / (x1 - x0))): "·" for x in range(x0, x1)}
        marks |= {at: painter if marks.get(at, painter) == painter else _SHARED for at in spots}
    grid |= marks
    key += [f"{_SHARED} several"] * (_SHARED in marks.values())

    lines = [f"{printable(up)}   {'   '.join(key)}"]
    ticks = {0: 0, round(Fraction(top // 2 * rows) / top): top // 2, rows: top}
    for y in range(rows, -1, -1):
        axis = f"{short(ticks[y], 8):>{margin}} ┤" if y in ticks else " " * margin + " │"
        lines.append(axis + "".join(grid.get((x, y), " ") for x in range(columns)))
    rule, figures = ["─"] * columns, ""
    for x in xs:
        column, text = spot(x, 0)[0], short(x, 8)
        start = max(0, min(column - len(text) // 2, columns - len(text)))
        if not figures or start > len(figures):
            rule[column], figures = "┬", figures.ljust(start) + text
    lines += [" " * margin + " └" + "".join(rule), " " * (margin + 2) + figures, across.center(width)]
    return "\n".join(line.rstrip() for line in lines) + "\n"
