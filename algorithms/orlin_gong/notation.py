"""Numbers as powers of k, for networks whose capacities are written so. Then Δ's fall can be read off."""

import math
import re
from fractions import Fraction
from functools import lru_cache

from algorithms.core.numbers import Num, log2, short


@lru_cache(maxsize=64)
def suits_powers(largest_capacity: Num, k: int) -> bool:
    return largest_capacity >= 10**6 and f"{k}^" in in_powers(largest_capacity, 64, k, rounding=False)


@lru_cache(maxsize=4096)
def in_powers(x: Num, width: int, k: int, rounding: bool = True) -> str:
    """As `short`, but 4^9-1 for 262143, and in another base only for want of room."""
    text = short(x, width, k)
    if not x:
        return text
    sign, size = "-" * (x < 0), abs(Fraction(x))
    exponent = math.floor(log2(size) / math.log2(k) + 0.01)
    multiple = size / Fraction(k) ** exponent
    rest = (size - round(multiple) * Fraction(k) ** exponent) * (-1 if sign else 1)
    if rest.denominator == 1 and abs(rest) < 10:
        exact = sign + _term(round(multiple), k, exponent) + (f"{int(rest):+}" if rest else "")
        if len(exact) < len(text):
            return exact
    if size >= 10**5 and text.lstrip("-").isdigit() and rest:
        # 66846721 hides that it is 4^13-4^9+1.
        tail = in_powers(rest, width, k, rounding=False)
        exact = sign + _term(round(multiple), k, exponent) + "+" * (rest > 0) + tail
        if len(exact) <= width and not re.search(r"≈|[0-9]{5}", exact):
            return exact
    foreign = "^" in text and f"{k}^" not in text
    if abs(exponent) < 5 or not rounding or not ("≈" in text or foreign):
        return text
    rounded = [round(multiple, digits) for digits in (2, 1, 0)]
    forms = ["≈" * (near != multiple) + sign + _term(near, k, exponent) for near in rounded]
    return min(*forms, text, key=lambda form: max(len(form), width))


def _term(multiple: Num, k: int, exponent: int) -> str:
    if multiple == k:
        return f"{k}^{exponent + 1}"
    return f"{k}^{exponent}" if multiple == 1 else f"{float(multiple):.7g}·{k}^{exponent}"
