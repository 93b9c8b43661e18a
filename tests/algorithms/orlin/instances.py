"""The networks on which each mechanism fires, and a way to watch a run."""

import random
import re
from collections import Counter
from functools import cache
from itertools import pairwise
from pathlib import Path

from algorithms.core.network import Network
from algorithms.core.run import Replay
from scenarios.load import load
from tests.support import make_run

DATA = Path(__file__).parents[2] / "data" / "orlin-2013"
FILES = sorted(path.stem for path in DATA.glob("*.max"))
SWEEPS = {"reach": "sweeps", "K": 2}
TREES = {"dynamic-trees": True}


@cache
def instance(name):
    return load(DATA / f"{name}.max").network


def comment(name, opening):
    """What follows `opening` in the file's comments, or None."""
    text = (DATA / f"{name}.max").read_text(encoding="utf-8").replace("\nc   ", " ")
    found = re.search(f"^c {re.escape(opening)}(.*)", text, re.MULTILINE)
    return found and found[1].strip()


def watch(network, name="orlin", params=None):
    """Each event with the root state after it. Every check is on, and none may fail."""
    replay = Replay(make_run(network, name, params))
    for event in replay:
        assert not replay.violations, (replay.violations[0], network)
        yield event, replay.state


def outer_events(network, params=None):
    return [event for event, state in watch(network, "orlin", params) if state.event is event]


def rails(p, q):
    """An abundant path through p nodes, then an anti-abundant one through q. Value 7, and C = 4."""
    wide, narrow = ["a", *range(p), "b"], ["b", *range(p, p + q), "e"]
    arcs = [("s", "a", 9), ("e", "t", 20), ("b", "t", 3)]
    arcs += [(v, w, 20) for v, w in pairwise(wide)]
    arcs += [arc for v, w in pairwise(narrow) for arc in ((v, w, 4), (w, v, 20))]
    return Network.of(arcs)


def switchboard(seed):
    """Narrow inlets and outlets round an acyclic core of wide arcs, some with narrow opposites."""
    rng = random.Random(seed)
    ports, core = rng.randint(2, 5), rng.randint(1, 5)
    arcs = [(v, w, 1000) for v in range(core) for w in range(v + 1, core) if rng.random() < 0.5]
    arcs += [(w, v, 3) for v, w, _ in arcs if rng.random() < 0.2]
    for k in range(ports):
        arcs += ("s", f"i{k}", rng.randint(1, 9)), (f"i{k}", rng.randrange(core), 1000)
        arcs += (rng.randrange(core), f"o{k}", 1000), (f"o{k}", "t", rng.randint(1, 9))
    rng.shuffle(arcs)
    return Network.of(arcs)


def backwaters(seed):
    """Narrow paths that cross and share arcs, each arc with a wide opposite. One path may end early."""
    rng = random.Random(seed)
    ports, core = rng.randint(2, 3), rng.randint(2, 7)
    narrow = Counter()
    for _ in range(rng.randint(2, 6)):
        middle = sorted(rng.sample(range(core), rng.randint(1, core)))
        path, amount = [f"i{rng.randrange(ports)}", *middle, f"o{rng.randrange(ports)}"], rng.randint(1, 4)
        narrow.update(dict.fromkeys(pairwise(path), amount * 10**6))
    narrow[rng.choice(list(narrow))] += rng.randint(0, 1)
    arcs = [arc for (v, w), u in narrow.items() for arc in ((v, w, u), (w, v, 10**9))]
    for k in range(ports):
        arcs += ("s", f"i{k}", rng.randint(1, 9) * 10**6), (f"o{k}", "t", rng.randint(1, 9) * 10**6)
    rng.shuffle(arcs)
    return Network.of(arcs)


def vast(rng):
    """Up to 10^300, and often nearly equal, so that nodes are almost in balance."""
    return 10 ** rng.choice((0, 100, 200, 300, rng.randint(0, 300))) + rng.randint(0, 2)
