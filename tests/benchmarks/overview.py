"""Large networks in the player at 120x40: a key in the overview, and the first frame of a user's own file."""

from functools import partial

from tests.benchmarks.screen import TWELVE, first_frame, repaint
from tests.benchmarks.timing import FLOWSCOPE, in_turns, ratio
from tests.support.terminal import RIGHT, Terminal

THOUSAND = "random:n=1000,m=4000,seed=1"


def keys(data):
    options = ["-a", "lmes", "--view", "overview", "--no-motion"]
    with (
        Terminal([*FLOWSCOPE, THOUSAND, *options]) as large,
        Terminal([*FLOWSCOPE, TWELVE, *options]) as small,
    ):
        for screen in (large, small):
            screen.expect("quit")
            screen.drain(2)  # until the player has stopped recording ahead
        times = in_turns(partial(repaint, large, RIGHT), partial(repaint, small, RIGHT), rounds=60)
        yield ratio("key to repaint in the overview of 1,000 nodes, against 12 nodes", *times, 3)


def first_frames(data):
    lesson = partial(first_frame, [*FLOWSCOPE, "clrs"], "quit")
    for name, source in (
        ("boost-max_flow3.dat", data / "boost-max_flow3.dat"),
        ("random:n=25", "random:n=25"),
    ):
        times = in_turns(partial(first_frame, [*FLOWSCOPE, source, "-a", "lmes"], "quit"), lesson, rounds=15)
        yield ratio(f"first frame of `{name}` under `lmes`, against that of `clrs`", *times, 1.3)
