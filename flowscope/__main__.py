"""The `flowscope` command. It starts here so that a hidden package is reported before anything imports it."""

import sys

from visualizer.cli import main

__all__ = ["main"]

if __name__ == "__main__":
    sys.exit(main())
