import random
from fractions import Fraction

import pytest

from algorithms import InputError
from algorithms.core.display import Display
from algorithms.core.events import Phase
from algorithms.core.numbers import exact, parse, short
from algorithms.core.views import Lens
from tests.support import make_run, net


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("12", 12),
        ("0.1", Fraction(1, 10)),
        ("1e3", 1000),
        ("3/4", Fraction(3, 4)),
        ("4^30-1", 4**30 - 1),
        ("2*4**-2 + 1", Fraction(9, 8)),
        ("-2^2", -4),
    ],
)
def test_parse_is_exact(text, value):
    assert parse(text) == value and type(parse(text)) is type(value)


@pytest.mark.parametrize("text", ["", "x", "1 2", "1/0", "0^-1", "2^2^99", "1e999999999", "9^999999", "nan"])
def test_parse_refuses(text):
    with pytest.raises(InputError):
        parse(text)


def test_numbers_of_thousands_of_digits_survive_writing():
    x = Fraction(7**20000, 3**9000)
    assert parse(exact(x)) == x


@pytest.mark.parametrize(
    ("x", "text"),
    [
        (4**120, "4^120"),
        (4**120 + 3, "4^120+3"),
        (1 - 4**30, "-4^30+1"),
        (Fraction(1, 4), "0.25"),
        (1 - Fraction(1, 4**9), "1-4^-9"),
        (2 * 4**30 - 12345, "≈2·4^30"),
    ],
)
def test_short_forms(x, text):
    assert short(x, 12, 4) == text


@pytest.mark.parametrize(
    ("ratio", "text"),
    [(-1, "-Δ"), (Fraction(3, 64), "3Δ/64"), (Fraction(1, 64), "Δ/64"), (4**30 - 1, "(4^30-1)Δ")],
)
def test_multiples_of_delta_read_one_way_only(ratio, text):
    state = make_run(net("st 4^33"), "lmes").start()
    state.apply(Phase(64))
    assert Display().number(state, 64 * ratio, Lens(scaled=True, width=10)) == text


def test_a_short_form_is_exact_or_marked_as_rounded():
    rng = random.Random(1)
    for _ in range(2000):
        terms = (
            rng.randint(-5, 5) * Fraction(rng.choice([2, 3, 10])) ** rng.randint(-9, 90) for _ in range(3)
        )
        x = sum(list(terms)[: rng.randint(1, 3)])
        text = short(x, rng.randint(6, 20), rng.choice([2, 4, 10]))
        if text.startswith("≈"):
            assert abs(parse(text[1:]) / x - 1) < Fraction(1, 2), (x, text)
        else:
            assert parse(text) == x, text
