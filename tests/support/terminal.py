"""A program on a pseudo-terminal. Unix only, unlike the product."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import tempfile
import termios
from time import perf_counter

RIGHT, LEFT = b"\x1b[C", b"\x1b[D"


class Terminal:
    def __init__(self, command, columns=120, rows=40, state=None, **options):
        """`state` is the folder for recovery copies. By default it is empty, whatever the user has."""
        self.scratch = tempfile.TemporaryDirectory()
        self.master, self.slave = pty.openpty()
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))
        environment = {k: v for k, v in os.environ.items() if k not in ("NO_COLOR", "COLUMNS", "LINES")}
        environment |= {"TERM": "xterm-256color", "COLORTERM": "truecolor", "PYTHONUTF8": "1"}
        environment["XDG_STATE_HOME"] = str(state or self.scratch.name)
        self.started = perf_counter()
        streams = {"stdin": self.slave, "stdout": self.slave, "stderr": self.slave}
        self.process = subprocess.Popen(command, env=environment, **(streams | options))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self.master)
        os.close(self.slave)
        self.scratch.cleanup()

    def send(self, keys):
        os.write(self.master, keys)

    def expect(self, *texts, seconds=60):
        """Read until all the texts have been written. Returns what was read."""
        deadline, seen = perf_counter() + seconds, b""
        while not all(text.encode() in seen for text in texts):
            if not select.select([self.master], [], [], max(0, deadline - perf_counter()))[0]:
                raise TimeoutError(f"{texts} did not appear. The output ends: {seen[-1500:]!r}")
            seen += os.read(self.master, 1 << 16)
        return seen

    def drain(self, quiet=0.03):
        """Read until the program falls silent. Returns when its last byte came, if any did."""
        last = None
        while select.select([self.master], [], [], quiet)[0]:
            os.read(self.master, 1 << 16)
            last = perf_counter()
        return last

    def is_restored(self):
        return bool(termios.tcgetattr(self.slave)[3] & termios.ECHO)
