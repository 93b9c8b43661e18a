"""Compiled fractions for the inner loops. Events and answers hold `int` and `fractions.Fraction` instead."""

from fractions import Fraction
from typing import TYPE_CHECKING

from algorithms.core.numbers import Num

if TYPE_CHECKING:
    Rational = Fraction
else:
    from quicktions import Fraction as Rational

__all__ = ["Rational", "plain", "rational"]


def rational(x: Num) -> Rational:
    """The same number as a compiled fraction, which `/` divides exactly."""
    return Rational(x.numerator, x.denominator)


def plain(x: Num) -> Num:
    """The same number as an `int` if it is whole, and otherwise as a `fractions.Fraction`."""
    return x.numerator if x.denominator == 1 else Fraction(x.numerator, x.denominator)
