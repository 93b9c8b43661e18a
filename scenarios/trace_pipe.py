"""Reading a pipe without waiting for its end, so that a trace can be shown while it is being written."""

import os
from contextlib import suppress
from queue import Empty, Queue
from threading import Thread
from time import monotonic


class Pipe:
    """What has arrived is in `data`. A thread does the waiting, and stops reading when far ahead."""

    def __init__(self, descriptor: int) -> None:
        self.data = bytearray()
        self.ended = False
        self._pieces: Queue[bytes] = Queue(maxsize=64)
        # A copy of the descriptor, because the player puts the terminal in the place of standard input.
        Thread(target=self._pump, args=(os.dup(descriptor),), daemon=True).start()

    def _pump(self, descriptor: int) -> None:
        with suppress(OSError):
            while piece := os.read(descriptor, 2**16):
                self._pieces.put(piece)
        os.close(descriptor)
        self._pieces.put(b"")

    def receive(self, seconds: float | None = None) -> None:
        """Wait for one more piece, or for the end, but no longer than this."""
        with suppress(Empty):
            if not self.ended:
                piece = self._pieces.get(timeout=seconds)
                self.data += piece
                self.ended = not piece

    def gather(self, seconds: float, size: int) -> None:
        """Receive for this long, unless the pipe ends or this many bytes have arrived."""
        deadline = monotonic() + seconds
        while not self.ended and len(self.data) < size and (left := deadline - monotonic()) > 0:
            self.receive(left)

    def read(self, size: int) -> bytes:
        """Take some bytes, as from a file: nothing means the end."""
        if not self.data:
            self.receive()
        taken = bytes(self.data[:size])
        del self.data[:size]
        return taken

    def line(self) -> bytes | None:
        """Take a line, or None if no whole one has arrived. The last needs no line end."""
        end = self.data.find(b"\n") + 1 or (len(self.data) if self.ended else 0)
        return self.read(end) if end else None
