"""The marks that a scene adds to those of the algorithm, each with its line in the legend."""

from algorithms.core.views import Mark

CURRENT = Mark("this step", "current", stroke="double")
FAULT = Mark("breaks a check", "bad", "✗", "double")
CHOSEN = Mark("chosen", "heading", stroke="heavy")
CROSSING = Mark("crosses the cut", "cut", stroke="heavy")
SOURCE_SIDE = Mark("source side", "cut", "S")
MERGED = Mark("merged nodes", "abundant")
WEIGHT = Mark("thick part: flow", "flow")
UNDRAWN = Mark("neighbours not shown", "muted")
# A display explains these, if it wants to, by a node mark that looks the same.
FADED = Mark("", "muted")
TINTED = Mark("", "flow", stroke="heavy")
BAR = Mark("", "flow", "▌")
DEBT = Mark("debt", "bad", "▄")
# Of the heights view and the forest view.
DOWNHILL = Mark("admissible", "admissible")
NOT_DOWNHILL = Mark("not admissible", "muted", stroke="dotted")
TICK = Mark("", "flow", "┊")  # a threshold on a bar
BRANCH = Mark("tree arc", "forest", stroke="heavy")
HOLDING = Mark("has excess", "plain", "●")  # of the overview
