"""Turning bytes into text. Compression, encodings and line ends are settled here, once, for every reader."""

import codecs
import io
import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import BinaryIO

from algorithms.core.errors import InputError
from scenarios.formats.limits import MAX_BYTES, MAX_LINES, MAX_NAME, MAX_TRACE_BYTES, at_most

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Latin-1 for the five bytes that Windows-1252 leaves out, so that distinct names stay distinct.
_WINDOWS = {0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)}
_FENCED = re.compile(r"\s*+```\w*+ *+(\n.*\n) *+```\n", re.DOTALL)
_FOREIGN = {
    b"\x93NUMPY": "a numpy array; save it with numpy.savetxt",
    b"PAR1\x15": "a Parquet table; save it as .csv",
    b"SQLite format 3": "an SQLite database; save the table as .csv",
    b"MATLAB 5.0 MAT": "a MATLAB file; save the matrix with writematrix",
    b"%PDF-": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office file; save it as .xlsx or .csv",
    b"BZh91AY": "compressed with bzip2; unpack it first",
    b"\xfd7zXZ": "compressed with xz; unpack it first",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it first",
    b"\x80\x04\x95": "a pickle, and opening one could run code; write GraphML or node-link JSON instead",
    b"\x80\x05\x95": "a pickle, and opening one could run code; write GraphML or node-link JSON instead",
}


def read_bytes(stream: BinaryIO, is_trace: Callable[[bytes], bool]) -> bytes:
    """The stream's content, unpacked if it is gzipped. Reading stops at the limit."""
    data = _bounded(stream.read, is_trace)
    if not data.startswith(b"\x1f\x8b"):
        return data
    import gzip
    import zlib

    try:
        return _bounded(gzip.GzipFile(fileobj=io.BytesIO(data)).read, is_trace)
    except (OSError, EOFError, zlib.error):
        raise InputError("the gzip file is damaged or cut short") from None


def _bounded(read: Callable[[int], bytes], is_trace: Callable[[bytes], bool]) -> bytes:
    content, limit = io.BytesIO(), MAX_BYTES
    while piece := read(2**20):
        content.write(piece)
        if content.tell() > limit and (limit == MAX_TRACE_BYTES or not is_trace(content.getvalue())):
            raise InputError(f"the content is too large: the limit is {limit // 2**20} MiB, unpacked")
        if content.tell() > limit:
            limit = MAX_TRACE_BYTES
    return content.getvalue()


def decode(data: bytes, remarks: list[str]) -> str:
    for start, kind in _FOREIGN.items():
        if data.startswith(start):
            raise InputError(f"this is not a network file: it is {kind}")
    encoding = marked_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except (UnicodeError, LookupError):
        if encoding:
            raise InputError(f"the file is marked as {encoding}, but cannot be read as such") from None
    remarks.append("not UTF-8, so read as Windows-1252; if names look wrong, save the file as UTF-8")
    # What is valid UTF-8 stays so: a file edited on two systems has both.
    return data.decode("utf-8", "surrogateescape").translate(_WINDOWS)


def marked_encoding(data: bytes) -> str | None:
    """The encoding that the first bytes show or declare, if they do."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 without a mark: digits and separators leave a zero in every other byte.
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > max(len(data[:2000]) // 8, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = re.match(rb"<\?xml[^>]{0,80}encoding=[\"']([\w-]{1,30})", data)
    # An editor that saves as UTF-8 leaves a declared UTF-16 standing. The others here are not code pages.
    if not declared or re.match(rb"(?i)utf|u\d|puny|idna|.*escape", declared[1]):
        return None
    return declared[1].decode()


def clean(text: str) -> str:
    """Make the line ends plain, and remove the marks that some systems put before and after the text."""
    text = text.lstrip("\ufeff").rstrip("\0\x1a \r\n") + "\n"
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").replace("\n\ufeff", "\n")
    if text.startswith("\x1b["):  # captured from a terminal, with its colours
        text = re.sub(r"\x1b\[[0-9;]*m", "", text)
    if "\0" in text:
        raise InputError("this is not a network file: it holds binary data")
    at_most(text.count("\n"), MAX_LINES, "lines")
    fenced = _FENCED.fullmatch(text)  # as copied from Markdown
    return "\n" * text.count("\n", 0, fenced.start(1)) + fenced[1] if fenced else text


def composed(name: str) -> str:
    """Join accents to their letters, so that a name has one spelling.

    Long text is left alone, since this is slow.
    """
    return unicodedata.normalize("NFC", name) if len(name) <= MAX_NAME else name


def lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that hold something, stripped, with their numbers."""
    for number, line in enumerate(io.StringIO(text), 1):
        if line := line.strip():
            yield number, line


def shown(text: object) -> str:
    """A piece of the user's file, quoted and cut to fit in a message."""
    text = str(text)
    return repr(text if len(text) <= 40 else text[:40] + "…")
