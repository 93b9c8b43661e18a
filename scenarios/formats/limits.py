"""How large an input may be: well above real use, and low enough to refuse a runaway at once."""

from algorithms.core.errors import InputError

MAX_BYTES = 64 * 2**20
MAX_TRACE_BYTES = 512 * 2**20
MAX_LINES = 10_000_000
MAX_NODES = 1_000_000
MAX_ARCS = 2_000_000
MAX_ROWS = MAX_ARCS + 1_000
MAX_ROW = 1_000_000  # characters
MAX_CELLS = 25_000_000
MAX_NAME = 1_000
MAX_NESTING = 100
MAX_TOTAL_DIGITS = 50_000_000
MAX_COMPUTED_DIGITS = 10_000_000  # of the different powers in a file


def at_most(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise InputError(f"too many {things}: the limit is {limit:,}")


def too_deep() -> InputError:
    return InputError(f"the content is nested too deeply: the limit is {MAX_NESTING} levels")
