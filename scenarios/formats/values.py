"""Numbers as files spell them."""

import math
import re
from collections.abc import Iterable
from fractions import Fraction

from algorithms.core.errors import InputError
from algorithms.core.numbers import MAX_DIGITS, Num, bits, divide, exact, parse, tidy
from scenarios.formats.limits import MAX_COMPUTED_DIGITS, MAX_TOTAL_DIGITS, at_most
from scenarios.formats.text import shown

_UNLIMITED = {"inf", "infinity", "infinite", "∞", "unlimited", "unbounded"}
_NUMERIC = re.compile(r"[-+−]?[.,]?[0-9０-９][-+−0-9０-９.．,eE^*·/'’_%\s]*")
_TO_ASCII = str.maketrans("０１２３４５６７８９．−", "0123456789.-")
_DECIMAL = re.compile(r"[0-9]{1,18}\.[0-9]{1,18}")
_POWER = re.compile(r"(?:(?<![0-9.])([0-9.]++)\s*+(?:\^|\*\*)\s*+-?|[eE][-+]?)0*+([0-9]{1,6})(?![0-9])")
_GROUPED = {
    mark: re.compile(
        rf"[-+]?[1-9][0-9]{{0,2}}(?:(?:[{other}][0-9]{{3}})+|(?:[\s'’_][0-9]{{3}})+)(?:[{mark}][0-9]*)?"
    )
    for mark, other in (".,", ",.")
}
_TWO_READINGS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_DATE_OR_RANGE = re.compile(r"[0-9.]+(?:\s*-\s*[0-9.]+){1,2}|[0-9]+/[0-9]+/[0-9]+")


def is_unlimited(text: str) -> bool:
    return text.lower().removeprefix("+") in _UNLIMITED


def is_number(text: str) -> bool:
    """Whether the text is meant as a number; it may still be a wrong one."""
    return bool(_NUMERIC.fullmatch(text)) or is_unlimited(text)


def is_integer(text: str) -> bool:
    digits = text.removeprefix("-")
    return digits.isascii() and digits.isdigit() and len(digits) < 100


def is_ambiguous(text: str) -> bool:
    return bool(_TWO_READINGS.fullmatch(text))


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """Return the decimal marks that these numbers must be using.

    `2,5` and `1.000.000` imply a comma; `1,000` implies neither.
    """
    marks = set()
    for cell in cells:
        if ("," in cell or "." in cell) and not is_ambiguous(cell):
            last = max(",.", key=cell.rfind)
            grouping = "," if last == "." else "."
            marks.add(grouping if cell.count(last) > 1 and _GROUPED[grouping].fullmatch(cell) else last)
    return marks


class Numbers:
    """Reads one file's numbers, and keeps count of their size: `9^99999` is short to write, not to hold."""

    def __init__(self) -> None:
        self.marks: set[str] = set()  # the decimal marks that the file is known to use
        self.assume_point = True  # whether, with no such knowledge, 1.250 is 5/4
        self._known: dict[str, Num] = {}
        self._bits = self._computed = 0

    def number(self, text: str) -> Num:
        if len(text) < 19 and text.isascii() and text.isdigit():
            return int(text)
        if _DECIMAL.fullmatch(text) and not is_ambiguous(text):
            whole, _, part = text.partition(".")
            return tidy(Fraction(int(whole + part), 10 ** len(part)))
        if text not in self._known:
            plain = self._plain(text.strip().translate(_TO_ASCII))
            # Counted before they are computed, since powers may cancel and leave a short number.
            self._computed += sum(_digits(base, int(exponent)) for base, exponent in _POWER.findall(plain))
            at_most(self._computed, MAX_COMPUTED_DIGITS, "digits in all the powers together")
            self._known[text] = divide(parse(plain[:-1]), 100) if plain.endswith("%") else parse(plain)
        self._bits += bits(self._known[text])
        at_most(self._bits * 3 // 10, MAX_TOTAL_DIGITS, "digits in all the numbers together")
        return self._known[text]

    def capacity(self, text: str) -> Num | None:
        return None if is_unlimited(text.strip()) else self.number(text)

    def _plain(self, text: str) -> str:
        """Rewrite a number with a decimal point and without thousands separators."""
        if _DATE_OR_RANGE.fullmatch(text):
            raise InputError(f"{shown(text)} looks like a date or a range, not a number")
        marks = self.marks if is_ambiguous(text) else decimal_marks([text]) or {"."}
        if not marks and "." in text and self.assume_point:
            marks = {"."}
        if len(marks) != 1:
            raise _ambiguous(text)
        (mark,) = marks
        if _GROUPED[mark].fullmatch(text):
            return re.sub(rf"[^-+0-9{mark}]", "", text).replace(",", ".")
        return text.replace(",", ".") if text.count(",") == 1 and "." not in text else text


def _digits(base: str, exponent: int) -> int:
    """Estimate the digits of a power.

    The estimate is capped, since a power that is too long by itself has its own message.
    """
    per_factor = math.log10(int(base) or 1) if is_integer(base) else len(base) or 1
    digits = math.ceil(per_factor * exponent)
    return min(digits, MAX_DIGITS)


def _ambiguous(text: str) -> InputError:
    whole, rest = re.split("[.,]", text)
    mark = "comma" if "," in text else "point"
    return InputError(
        f"{shown(text)} is ambiguous: the {mark} may be a thousands separator or a decimal {mark}; "
        f"write {whole}{rest} or {whole}.{rest}0"
    )


def coordinate(text: str) -> float:
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        value = math.nan
    if not abs(value) < 1e100:
        raise InputError(f"{shown(text)} is not a coordinate")
    return value


def spell(x: Num | None) -> str:
    """Write a number exactly. A short decimal is preferred to a fraction, since more programs read it."""
    if x is None:
        return "inf"
    if x.denominator == 1 or 10**30 % x.denominator:
        return exact(x)
    digits = exact(abs(x.numerator) * 10**30 // x.denominator).zfill(31)
    text = f"{'-' if x < 0 else ''}{digits[:-30]}.{digits[-30:].rstrip('0')}"
    return text + "0" if is_ambiguous(text) else text


def spell_coordinate(x: float) -> str:
    return repr(float(x) + 0.0).removesuffix(".0")
