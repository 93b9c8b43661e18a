"""`python -m visualizer` is `flowscope`."""

from visualizer.cli import main

raise SystemExit(main())
