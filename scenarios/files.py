"""Writing files without losing any: not an input, not a read-only file, and not by a failed write."""

import os
import shutil
import signal
import threading
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path

from algorithms.core.errors import InputError


def refuse_to_overwrite(path: str | Path, inputs: Iterable[str | Path | int] = ()) -> None:
    """Raise InputError if `path` is read-only, or is one of `inputs` under any name or link.

    An input is a path or an open file descriptor. One that names no file, such as a lesson, is passed over.
    """
    if not os.path.isfile(path):
        return
    target = os.stat(path)
    for each in inputs:
        if os.path.isfile(each) and os.path.samestat(target, os.stat(each)):
            raise InputError("this is the input; give the output another name", str(path))
    # The mode is tested too, because the system lets root write to any file.
    if not target.st_mode & 0o222 or not os.access(path, os.W_OK):
        raise InputError("cannot be written: it is read-only", str(path))


def gzipped(pieces: Iterable[str]) -> Iterator[bytes]:
    """The text as a gzip file, compressed as it comes."""
    packer = zlib.compressobj(wbits=zlib.MAX_WBITS + 16)  # 16 asks for gzip's header
    for piece in pieces:
        yield packer.compress(piece.encode("utf-8", "replace"))
    yield packer.flush()


@contextmanager
def _removed_if_killed(draft: Path) -> Iterator[None]:
    """SIGTERM and SIGHUP end a program without running its `finally` blocks, unless it handles them."""

    def end(number: int, frame: object) -> None:
        draft.unlink(missing_ok=True)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    names = ("SIGHUP", "SIGTERM") if threading.current_thread() is threading.main_thread() else ()
    known = [getattr(signal, name) for name in names if hasattr(signal, name)]
    numbers = [number for number in known if signal.getsignal(number) == signal.SIG_DFL]
    for number in numbers:
        signal.signal(number, end)
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)


def write_atomically(path: str | Path, content: str | bytes | Iterable[str] | Iterable[bytes]) -> None:
    """Replace the file only once the new one is whole. Text becomes UTF-8; an iterable is streamed."""
    refuse_to_overwrite(path)
    target = Path(os.path.realpath(path))
    # A device or a pipe must be written to, not replaced.
    in_place = os.path.exists(path) and not os.path.isfile(path)
    draft = Path(path) if in_place else target.with_name(f".{target.name}.{os.getpid()}.tmp")
    try:
        with nullcontext() if in_place else _removed_if_killed(draft), draft.open("wb") as file:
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
