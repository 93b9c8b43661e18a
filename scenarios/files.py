"""Writing a file so that a failure leaves the old one whole."""

import os
import shutil
from collections.abc import Iterable
from pathlib import Path

from algorithms.core.errors import InputError


def write_atomically(path: str | Path, content: str | bytes | Iterable[str]) -> None:
    """Text is written as UTF-8. An iterable is written piece by piece."""
    target = Path(os.path.realpath(path))
    # A device or a pipe must be written to, not replaced.
    in_place = os.path.exists(path) and not os.path.isfile(path)
    draft = Path(path) if in_place else target.with_name(f".{target.name}.{os.getpid()}.tmp")
    try:
        with draft.open("wb") as file:
            for piece in [content] if isinstance(content, str | bytes) else content:
                file.write(piece if isinstance(piece, bytes) else piece.encode("utf-8", "replace"))
        if not in_place:
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", str(path)) from None
    finally:
        if not in_place and os.path.exists(draft):
            draft.unlink()
