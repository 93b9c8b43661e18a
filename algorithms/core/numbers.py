"""Exact numbers, and how they are read and written."""

import math
import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING

from algorithms.core.errors import InputError

if TYPE_CHECKING:
    Rational = Fraction
else:
    from quicktions import Fraction as Rational  # the compiled kind

Num = int | Fraction

MAX_DIGITS = 100_000
_MAX_BITS = math.ceil(MAX_DIGITS * math.log2(10))
_DECIMAL = re.compile(r"([0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE]([+-]?[0-9]+))?")
_FACTOR = re.compile(rf"\s*([-+*·/]?)\s*({_DECIMAL.pattern})(?:\s*(?:\^|\*\*)\s*(-?[0-9]+))?\s*")


def tidy(x: Num) -> Num:
    """The same number, as an int where it is whole: ints are several times faster."""
    return x.numerator if x.denominator == 1 else x


def compiled(x: Num) -> Num:
    """The same number for an inner loop. Compiled fractions are several times faster among themselves."""
    return Rational(*x.as_integer_ratio()) if type(x) is Fraction else x


def plain(x: Num) -> Num:
    """The same number as events and answers hold it: an `int` if it is whole, or a `fractions.Fraction`."""
    return x.numerator if x.denominator == 1 else Fraction(x.numerator, x.denominator)


def divide(x: Num, y: Num) -> Num:
    """x / y, never a float."""
    return tidy(Fraction(x) / y)


def magnitude(x: Num) -> Num:
    """abs, for which the type checker loses the type of a Num."""
    return -x if x < 0 else x


def bits(x: Num) -> int:
    return max(x.numerator.bit_length(), x.denominator.bit_length())


def log2(x: Num) -> float:
    """For placing a positive number of any size on a scale; never for an algorithm's decisions."""
    return math.log2(x.numerator) - math.log2(x.denominator)


def limited(x: Num) -> Num:
    """x, refused if it has more digits than any real input."""
    if bits(x) > _MAX_BITS:
        raise InputError(f"a number may have at most {MAX_DIGITS:,} digits")
    return tidy(x)


def power(base: Num, exponent: int) -> Num:
    """base^exponent, refused before it is computed if it would be too long."""
    if abs(exponent) > _MAX_BITS or (bits(base) - 1) * abs(exponent) > _MAX_BITS:
        raise InputError(f"a number may have at most {MAX_DIGITS:,} digits")
    if base == 0 and exponent < 0:
        raise InputError("a number is divided by zero")
    return limited(Fraction(base) ** exponent)


def parse(text: str) -> Num:
    """Read `12`, `0.1`, `1e6`, `3/4` or a sum of products of powers such as `2*4^30-1`."""
    if len(text) < 19 and text.isascii() and text.isdigit():
        return int(text)
    if len(text) > 2 * MAX_DIGITS + 2 or text.count("^") + text.count("*") + text.lower().count("e") > 64:
        raise InputError(f"{text[:40]!r}… is too long for a number")
    total: Num = 0
    term: Num = 0
    position = 0
    while position < len(text) or not position:
        match = _FACTOR.match(text, position)
        if not match or (match[1] not in ("", "+", "-") if not position else not match[1]):
            raise InputError(f"{text[:40]!r} is not a number (write 12, 0.5, 3/4 or 4^30-1)")
        sign, _, mantissa, tens, exponent = match.groups()
        value = limited(Fraction(Decimal(mantissa)) * power(10, int(Decimal(tens or 0))))
        value = power(value, int(Decimal(exponent))) if exponent else value
        if sign in ("", "+", "-"):
            total, term = limited(total + term), -value if sign == "-" else value
        else:
            term = limited(term * (power(value, -1) if sign == "/" else value))
        position = match.end()
    return limited(total + term)


def exact(x: Num) -> str:
    """`23` or `3/10`, at any length: Decimal is exempt from Python's limit on int to str."""
    top = str(Decimal(x.numerator))
    return top if x.denominator == 1 else f"{top}/{Decimal(x.denominator)}"


@lru_cache(maxsize=4096)
def short(x: Num, width: int = 12, base: int = 2) -> str:
    """x by itself, as in a message or a file: exactly if it fits the width, or else marked `≈`.

    The screen shows many numbers together, so it uses notation.py, which keeps to one style.
    """
    if x < 0:
        size = short(-x, width - 1, base)
        if size.startswith("≈"):
            return "≈-" + size[1:]
        # Negating a sum of powers flips every term, but not an exponent's sign.
        return "-" + re.sub(r"(?<=[0-9])[+-]", lambda sign: "+" if sign[0] == "-" else "-", size)
    digits = _plain(x) if bits(x) <= 4 * max(width, 8) else None
    if digits and len(digits) <= min(width, 7):
        return digits
    forms = [form for form in (in_powers(x, b) for b in dict.fromkeys((base, 2, 10))) if form]
    for form in [*forms[:1], digits, *forms[1:]]:
        if form and len(form) <= width and not (digits and len(digits) < len(form)):
            return form
    return min(_rounded(x, width, base), digits or "·" * 99, *forms, key=lambda s: max(len(s), width))


def _plain(x: Num) -> str:
    """Decimals where they are as short as the fraction, since `1/2` beside a `/` is hard to read."""
    fraction = exact(x)
    if x.denominator > 1 and 10**6 % x.denominator == 0:
        whole, rest = divmod(x * 10**6, 10**6)
        decimal = f"{whole}.{int(rest):06}".rstrip("0")
        if len(decimal) <= len(fraction) + 1:
            return decimal
    return fraction


def in_powers(x: Num, base: int) -> str | None:
    """x as a signed sum of at most three multiples of powers of base, such as `3·4^120-1`."""
    text = ""
    for _ in range(3):
        sign, size = ("-", -x) if x < 0 else ("+", x)
        if size < 1000 and size.denominator == 1:
            return (text + sign + str(size)).removeprefix("+")
        exponent = math.floor(log2(size) / math.log2(base) + 1e-9)
        for e in (exponent, exponent - 1, exponent - 2):
            ratio = size / Fraction(base) ** e
            multiple = round(ratio)
            if abs(ratio - multiple) * 16 < 1:
                break
        else:
            return None
        if multiple == base:
            multiple, e = 1, e + 1
        text += sign + (str(multiple * base**e) if e in (0, 1) else _multiple(multiple, base, e))
        x = tidy(x - (multiple if x > 0 else -multiple) * Fraction(base) ** e)
        if x == 0:
            return text.removeprefix("+")
    return None


def _multiple(multiple: int, base: int, exponent: int) -> str:
    return f"{multiple}·" * (multiple > 1) + f"{base}^{exponent}"


def _rounded(x: Num, width: int, base: int) -> str:
    near = math.floor((log2(x) + 0.01) / math.log2(base))
    ratio = 2 ** (log2(x) - near * math.log2(base))
    form = "≈" + _multiple(round(ratio), base, near)
    if abs(near) > 9 and abs(ratio / round(ratio) - 1) < 0.007 and (len(form) <= width or round(ratio) == 1):
        return form
    exponent = math.floor(log2(x) / math.log2(10))
    mantissa = float(x / Fraction(10) ** exponent)
    forms = [f"≈{mantissa:.{digits}f}e{exponent}" for digits in (2, 1, 0)]
    if -3 <= exponent < 5:
        forms = [f"≈{float(x):.{max(0, digits - exponent)}f}" for digits in (3, 2, 1, 0)] + forms
    return min(forms, key=lambda s: max(len(s), width))
