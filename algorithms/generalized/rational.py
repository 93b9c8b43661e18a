"""Compiled fractions for the inner loops. Events and answers hold `int` and `fractions.Fraction` instead."""

from algorithms.core.numbers import Num, Rational, plain

__all__ = ["Rational", "plain", "rational"]


def rational(x: Num) -> Rational:
    """The same number as a compiled fraction, which `/` divides exactly."""
    return Rational(*x.as_integer_ratio())
