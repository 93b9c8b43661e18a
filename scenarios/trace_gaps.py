"""Finding an event of a trace that relies on an earlier one which is missing."""

from collections import Counter

from algorithms.core.checks import Check
from algorithms.core.errors import InputError
from algorithms.core.events import Event
from algorithms.core.run import Run
from algorithms.core.state import State

_CHECKED = 2  # events of each class, in each run or inner run, on which the checks are tried


class GapFinder:
    """Applies a built-in algorithm's events in order, and notices one that looks up what was never set.

    An algorithm sets up its variables at the start of a run, so the checks need only be tried there.
    """

    def __init__(self, run: Run) -> None:
        self._root = run.start()
        self._seen = Counter[type]()
        self._searching = not run.fault

    def take(self, event: Event) -> None:
        """Raise InputError if the event relies on a missing one."""
        if not self._searching:
            return
        try:
            self._searching = self._is_sound(event)  # a wrong run is left for the checks to explain
        except KeyError:
            raise InputError(
                f"this {event.kind} event relies on an earlier event that the trace lacks"
            ) from None
        except MemoryError:
            raise
        except Exception:  # replaying reports it at its step
            self._searching = False

    def _is_sound(self, event: Event) -> bool:
        root = self._root
        if event.kind == "enter":
            self._seen.clear()
        self._seen[type(event)] += 1
        if self._seen[type(event)] > _CHECKED or event.kind == "halt":
            root.apply(event)
            return True
        state = root.target(event)
        due = [check for check in state.algorithm.checks if check.due is None or event.kind in check.due]
        if _fails([check for check in due if check.before], state, event):
            return False
        root.apply(event)
        return not _fails([check for check in due if not check.before], state, event)


def _fails(checks: list[Check], state: State, event: Event) -> bool:
    return any(check.test(state, event) for check in checks if not check.when or check.when(state, event))
