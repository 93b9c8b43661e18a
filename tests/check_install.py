"""Install a wheel or a git URL into a clean environment, and open a lesson far from the checkout.

usage: python -m tests.check_install REQUIREMENT [PYTHON ...]
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from tests.support.terminal import Terminal


def check(requirement, python):
    with tempfile.TemporaryDirectory() as folder:
        tools = Path(folder, "venv", "bin")
        subprocess.run([python, "-m", "venv", tools.parent], check=True)
        subprocess.run([tools / "pip", "install", "--quiet", requirement], check=True)
        assert len(list(tools.parent.glob("lib/*/site-packages/[afsv]*/py.typed"))) >= 4
        with Terminal([tools / "flowscope"], cwd=folder) as screen:
            screen.expect("choose a lesson")
            screen.send(b"\r")
            screen.expect("Ford-Fulkerson")
            screen.send(b"\x1b[F")
            screen.expect("Stopped at the first failed check")
            screen.send(b"q")
            screen.drain(0.5)
            assert screen.process.wait(30) == 0
        subprocess.run([tools / "flowscope", "export", "clrs", "-o", "clrs.html"], check=True, cwd=folder)
        version = subprocess.check_output([tools / "python", "--version"], text=True).strip()
        print(f"{version}: flowscope installs and opens a lesson")


if __name__ == "__main__":
    for python in sys.argv[2:] or [sys.executable]:
        check(sys.argv[1], python)
