import random
import re
from fractions import Fraction

import pytest

from algorithms.core.network import Network
from algorithms.core.notation import Notation, written
from algorithms.core.numbers import parse
from algorithms.core.views import Lens
from tests.support import make_run, net


@pytest.mark.parametrize(
    ("x", "width", "base", "text"),
    [
        (8192, 8, None, "8192"),
        (8192, 8, 4, "2·4^6"),
        (66846721, 16, None, "66846721"),
        (66846721, 16, 4, "4^13-4^9+1"),
        (66846721, 8, 4, "≈4^13"),
        (-(4**30) + 1, 8, 4, "-4^30+1"),
        (Fraction(5891, 10**6), 5, None, "≈0.0059"),
        (Fraction(2, 3), 4, 4, "2/3"),
        (Fraction(1, 256), 8, 4, "4^-4"),
        (Fraction(15, 16), 8, None, "15/16"),
        (Fraction(137, 16), 10, None, "137/16"),
        (Fraction(1, 1024), 8, None, "1/1024"),
        (Fraction(7, 123456), 10, None, "≈0.0000567"),
        (Fraction(1023, 1024), 6, None, "≈0.999"),
        (Fraction(1023, 1024), 16, None, "1023/1024 (≈0.999)"),
    ],
)
def test_forms(x, width, base, text):
    assert written(x, width, Notation(base)) == text


@pytest.mark.parametrize(
    ("arcs", "quarter"),
    [([(3, 1)], "1/4"), ([("2.5", 1)], "0.25"), ([("2.5", 1), ("1/3", 1)], "1/4"), ([(3, "0.95")], "0.25"),
     ([(3, "3/4"), (3, "1/10")], "1/4"), ([(3, "3/4"), (3, "1/1000")], "0.25")],
)  # fmt: skip
def test_a_run_writes_decimals_only_if_its_network_has_them(arcs, quarter):
    network = Network.of([("s", "t", capacity, gain) for capacity, gain in arcs])
    assert make_run(network, "highest-gain").start().show(Fraction(1, 4)) == quarter


@pytest.mark.parametrize("base", [None, 2, 4, 10])
def test_a_number_is_exact_or_marked_as_rounded_and_keeps_to_its_style(base):
    rng = random.Random(1)
    for _ in range(1500):
        top = rng.choice(
            [rng.randint(1, 999), rng.getrandbits(rng.randint(1, 90)) + 1, 4 ** rng.randint(1, 40) - 1]
        )
        x = Fraction(top, rng.choice([1, 1, 3, 1024, 10**5, 4**20])) * rng.choice([1, -1])
        text = written(x, rng.choice([4, 8, 16, 26]), Notation(base, rng.random() < 0.5)).partition(" ")[0]
        value = parse(text.removeprefix("≈"))
        assert abs(value / x - 1) < (0.34 if base else 0.05) if text.startswith("≈") else value == x, text
        assert set(re.findall(r"(\d+)\^", text)) <= {str(base)}, text
        assert not (base and re.search(r"(?<![.\d])\d{5}|e", text)), text


@pytest.mark.parametrize(
    ("arcs", "name", "base"),
    [("st 999999", "lmes", None), ("st 4^30-1", "lmes", 4), ("st 4^30-1", "fifo", 2),
     ("st 10^12", "fifo", 10),
     ("st 5000000", "fifo", None), ("st 987654321987", "lmes", None)],
)  # fmt: skip
def test_a_run_uses_powers_only_if_its_capacities_are_written_so(arcs, name, base):
    assert make_run(net(arcs), name).start().notation.base == base


@pytest.mark.parametrize(
    ("flow", "capacity", "text"),
    [(13, 14, "13/14"), (14, 14, "14/14"), (3, None, "3/∞"), (4**13, 4**13, "full"), (0, 4**13, "0 of 4^13"),
     (4**13 - 16, 4**13, "16 left"), (Fraction(2, 3), 2, "2/3 of 2")],
)  # fmt: skip
def test_an_arcs_label_has_a_slash_only_between_whole_numbers(flow, capacity, text):
    state = make_run(net("st 4^13"), "lmes").start()
    assert state.algorithm.display.arc_label(state, flow, capacity, Lens()) == text
