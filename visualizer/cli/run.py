"""`flowscope run`: run to the end without a UI."""

import argparse
import json

from algorithms.core.numbers import exact, short
from algorithms.core.run import Replay, Result
from visualizer.cli.algorithm_options import add_algorithm, open_scenario, source_line
from visualizer.cli.common import Progress, add_input
from visualizer.text.styles import printable

# For each default algorithm, the options for one that is faster on large networks of its kind.
FASTER = {"fifo": "-a highest-label -p gap=true -p global-relabel=true", "olver-vegh": "-a vegh"}


def configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser)
    add_algorithm(parser)
    parser.add_argument("--check", action="store_true", help="evaluate every check whenever it is due")
    parser.add_argument(
        "--json", action="store_true", help="print one JSON object, with the flow on every arc"
    )
    parser.add_argument("--until", metavar="CONDITION", help="stop at the first step at which this holds")
    parser.epilog = """examples:
  flowscope run clrs --check
  flowscope run network.max -a highest-label -p gap=true -p global-relabel=true --json
  flowscope run clrs --until 'e(v1) > 3 and d(v1) >= 2'"""


def main(args: argparse.Namespace) -> int:
    scenario = open_scenario(args)
    run = scenario.run()
    faster = FASTER.get(run.algorithm.name) if scenario.algorithm is None and not run.recorded else None
    until = None
    if args.until:
        from visualizer.debugger.conditions import parse_condition

        until = parse_condition(args.until, run).holds
    replay = Replay(run, args.check, observe=until is not None)
    with Progress() as progress:
        for _ in replay:
            if replay.violations or (until and until(replay.state)):
                break
            if not replay.steps & 0x3F:
                progress(f"step {replay.steps:,}" + (f"; faster: {faster}" if faster else ""))
    result = replay.result()
    print(
        json.dumps(_as_json(replay, result))
        if args.json
        else "\n".join(map(printable, _summary(replay, result)))
    )
    return 1 if result.violations else 0


def _as_json(replay: Replay, result: Result) -> dict[str, object]:
    network = replay.run.network
    report: dict[str, object] = {
        "algorithm": result.algorithm,
        "status": result.status,
        "value": None if result.value is None else exact(result.value),
        "flow": [
            {"source": network.nodes[arc.tail], "target": network.nodes[arc.head], "flow": exact(x)}
            for arc, x in zip(network.arcs, result.flow, strict=False)
        ],
    }
    if result.cut is not None:
        report["cut"] = result.cut
    if result.labels is not None:
        report["labels"] = {name: "inf" if mu is None else exact(mu) for name, mu in result.labels.items()}
    if result.witness:
        report["witness"] = result.witness
    violations = [
        {"step": v.step, "check": v.check.name, "message": v.witness.message} for v in result.violations
    ]
    checks = {"evaluated": result.evaluated, "violations": violations}
    return report | {"steps": result.steps, "events": result.events, "checks": checks}


def _summary(replay: Replay, result: Result) -> list[str]:
    lines = [f"algorithm  {result.algorithm}", f"status     {result.status}"]
    if result.value is not None:
        whole, brief = exact(result.value), short(result.value, 24)
        lines.append(f"value      {whole}" + (f" ({brief})" if len(whole) > 24 else ""))
    kinds = ", ".join(f"{count:,} {kind}" for kind, count in replay.kinds.most_common())
    lines.append(f"steps      {result.steps:,} ({kinds})")
    lines.append(f"checks     {result.evaluated:,} evaluated, {len(result.violations)} failed")
    for step, check, witness in result.violations:
        lines.append(f"FAILED     step {step}, {check.name} ({check.place}): {check.statement}")
        lines.append(f"           {witness.message}")
        event = replay.state.event
        if event and step == result.steps and (line := source_line(replay.run.algorithm, event.at)):
            lines.append(f"           {line}")
    if result.status != "stopped":
        lines.append(f"proof      {replay.run.algorithm.problem.conclude(replay.state)}")
    return lines
