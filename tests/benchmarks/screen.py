"""The player on a pseudo-terminal of 120x40, against a bare Textual app."""

import sys
from functools import partial
from pathlib import Path
from time import perf_counter

from scenarios.course import lessons
from tests.benchmarks.recording import LONG, MILLION
from tests.benchmarks.timing import FLOWSCOPE, Row, in_turns, ms, ratio
from tests.support.terminal import LEFT, RIGHT, Terminal

BARE = [sys.executable, Path(__file__).with_name("bare_app.py")]
TWELVE = "random:n=12,m=25,seed=1"
_QUIET = 0.05


def first_frame(command, last_words):
    with Terminal(command) as screen:
        screen.expect(last_words)
        return perf_counter() - screen.started


def launch(data):
    def timed(name, rounds):
        lesson = partial(first_frame, [*FLOWSCOPE, name], "quit")
        ours, theirs = in_turns(lesson, partial(first_frame, BARE, "ready"), rounds=rounds)
        return ours / theirs, name, ours, theirs

    ranked = sorted(timed(lesson.name, 3) for lesson in lessons())
    yield ratio(f"launch, the median of {len(ranked)} lessons", *ranked[len(ranked) // 2][2:], 1.4)
    # The slowest of many short trials is partly noise, so the five slowest get a long one.
    _, name, *times = max(timed(name, 15) for _, name, *_ in ranked[-5:])
    yield ratio(f"launch, the slowest lesson: `{name}`", *times, 1.4)


def repaint(screen, key):
    """From the key to the last byte of its repaint."""
    start = perf_counter()
    screen.send(key)
    screen.expect("\x1b")
    first = perf_counter()
    return (screen.drain(_QUIET) or first) - start


def keys(data):
    with Terminal([*FLOWSCOPE, TWELVE, "-a", "lmes", "--no-motion"]) as player, Terminal(BARE) as bare:
        player.expect("quit")
        bare.expect("ready")
        player.drain(1), bare.drain(0.1)
        ours, theirs = in_turns(partial(repaint, player, RIGHT), partial(repaint, bare, RIGHT), rounds=60)
        yield ratio("key to repaint, 12 nodes and 25 arcs", ours, theirs, 3)
        for key in ([LEFT] * 50 + [RIGHT] * 50) * 3:
            due = perf_counter() + 0.01
            player.send(key)
            while perf_counter() < due:
                player.drain(0.0005)
        lag = repaint(player, RIGHT)
        yield Row("the repaint after 300 keys at 100 a second, against one key", ms(lag), lag / ours, 3)


def far_keys(data):
    unit = f"{Path(__file__).with_name('unit_pushes.py')}:solve"
    for name, words in (
        ("12 nodes", ["random:n=12,m=25,seed=1,capacity=1000000", "-a", unit]),
        (f"`{LONG}`", [LONG]),
    ):
        with (
            Terminal([*FLOWSCOPE, *words, "--no-motion", "--step", str(MILLION)]) as far,
            Terminal([*FLOWSCOPE, *words, "--no-motion", "--step", "10"]) as near,
        ):
            near.expect("quit")
            far.expect("1,000,000", seconds=600)
            for screen in (far, near):
                screen.drain(2)
                repaint(screen, b"f")  # or one key would take a whole fold
            for direction, key, back in (("forwards", RIGHT, LEFT), ("backwards", LEFT, RIGHT)):

                def there_and_back(screen, key=key, back=back):
                    return (repaint(screen, key), repaint(screen, back))[0]

                times = in_turns(partial(there_and_back, far), partial(there_and_back, near), rounds=25)
                yield ratio(f"{name}: a key {direction} at step 1,000,000, against step 10", *times, 1.5)
