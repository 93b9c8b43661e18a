"""How the screen writes numbers: as fractions, decimals or powers, and the same way for a whole run."""

import math
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from algorithms.core.network import Network
from algorithms.core.numbers import Num, bits, exact, in_powers, log2

_SHORT_FRACTION = 5  # characters; a longer fraction is hard to judge without its decimal
_PROSE = 16  # from this width on, there is room for both


class Notation(NamedTuple):
    """The style of one run's numbers."""

    base: int | None = None  # in whose powers very large and very small numbers are written
    decimals: bool = False  # whether a quarter is 0.25 rather than 1/4


def choose_notation(network: Network, k: object) -> Notation:
    """The style in which the network's own numbers were most likely written."""
    return Notation(_base(network, k), _has_decimals(network))


def _has_decimals(network: Network) -> bool:
    """Gains such as 1/2, 3/4 and 1/10 are taken for fractions, and ones like 0.95 or 0.001 for decimals."""
    if network.unit == 1 and not network.generalized:
        return False
    amounts = [*(arc.capacity or 0 for arc in network.arcs), *network.demands]
    gains = [arc.gain for arc in network.arcs]
    return all(10**12 % x.denominator == 0 for x in (*amounts, *gains)) and (
        any(x.denominator > 1 for x in amounts)
        or any(x.denominator % 5 == 0 and (x.numerator > 1 or x.denominator >= 100) for x in gains)
    )


def _base(network: Network, k: object) -> int | None:
    """The base in whose powers the large capacities are short, or None if digits serve as well."""
    large = sorted({arc.capacity for arc in network.arcs if arc.capacity and arc.capacity >= 10**6})[-4:]
    if not large:
        return None
    bases = [k] if isinstance(k, int) and k > 1 else []
    bases += [2, 10] if large[-1] >= 10**9 else [2]
    return next((base for base in bases if all(_is_short(x, base) for x in large)), None)


def _is_short(x: Num, base: int) -> bool:
    form = in_powers(x, base)
    return form is not None and (bits(x) > 40 or len(form) <= len(exact(x)))


@lru_cache(maxsize=8192)
def written(x: Num, width: int, notation: Notation) -> str:
    """x exactly if that fits the width, or else rounded to significant digits and marked `≈`."""
    base = notation.base
    if x < 0:
        size = written(-x, width - 1, notation)
        if base and "^" in size and "≈" not in size:
            return in_powers(x, base) or size
        return "≈-" + size[1:] if size.startswith("≈") else "-" + size.replace("(≈", "(≈-")
    small = x.numerator < 1000 and x.denominator < 100
    return _with_base(x, width, base) if base and not small else _with_digits(x, width, notation.decimals)


def _with_digits(x: Num, width: int, decimals: bool) -> str:
    if bits(x) > 4 * max(width, 8):
        return _rounded(x, width)
    whole = exact(x)
    if x.denominator == 1:
        return whole if len(whole) <= width else min(whole, _rounded(x, width), key=len)
    decimal = _decimal(x)
    if decimals and decimal:
        return decimal if len(decimal) <= width else min(decimal, _rounded(x, width), key=len)
    plain = x.numerator == 1 and x.denominator < 10**5 and len(whole) <= width  # such as 1/1024
    if not decimals and (plain or len(whole) <= _SHORT_FRACTION):
        return whole
    if width >= _PROSE and len(whole) <= width - 5:
        return f"{whole} ({decimal if 0 < len(decimal) <= 7 else _rounded(x, 0)})"
    if not 0 < len(decimal) <= min(width, 6):
        return _rounded(x, width)
    return min(whole, decimal, key=len)  # a run of fractions takes a decimal only if that is shorter


def _decimal(x: Num) -> str:
    """The exact decimal, or "" if it has more than eight places."""
    if 10**8 % x.denominator:
        return ""
    whole, rest = divmod(x * 10**8, 10**8)
    return f"{whole}.{int(rest):08}".rstrip("0")


def _rounded(x: Num, width: int) -> str:
    """Four significant digits where there is room, and never fewer than two. Width 0 asks for three."""
    exponent = math.floor(log2(x) / math.log2(10))
    mantissa = float(x / Fraction(10) ** exponent)
    forms, with_exponent = [], []
    for digits in (4, 3, 2) if width else (3,):
        value = Decimal(f"{mantissa:.{digits - 1}f}").scaleb(exponent)
        if -6 < value.adjusted() < 4:
            forms.append(f"≈{value:f}")
        if not -4 < value.adjusted() < 4:
            with_exponent.append(f"≈{value.normalize():e}".replace("e+", "e"))
    return min(forms + with_exponent, key=lambda form: max(len(form), width or 10))


def _with_base(x: Num, width: int, base: int) -> str:
    form = in_powers(x, base)
    if form and len(form) <= width:
        return form
    if Fraction(1, 100) <= x < 1000:
        return _rounded(x, min(width, 5))
    exponent = math.floor((log2(x) + 0.001) / math.log2(base))
    multiple = float(x / Fraction(base) ** exponent)
    forms = [form] if form else []
    forms += [_power(round(multiple, places), base, exponent) for places in (2, 1, 0)]
    return min(forms, key=lambda text: max(len(text), width))


def _power(multiple: float, base: int, exponent: int) -> str:
    if multiple == base:
        multiple, exponent = 1, exponent + 1
    return "≈" + f"{multiple:g}·" * (multiple != 1) + f"{base}^{exponent}"
