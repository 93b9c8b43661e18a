"""The clock of the short motion that shows what a step forwards has changed."""

from collections.abc import Callable
from time import perf_counter

from textual.timer import Timer

from visualizer.frame.session import Session

SECONDS = 0.26
_FRAME = 1 / 30  # seconds


class Motion:
    """Sets `Session.progress`, from which the main area draws the motion."""

    def __init__(
        self, set_timer: Callable[[float, Callable[[], None]], Timer], redraw: Callable[[], None]
    ) -> None:
        self._set_timer, self._redraw = set_timer, redraw
        self._timer: Timer | None = None
        self._session: Session | None = None
        self._step = 0
        self._stepped = float("-inf")  # when the step last changed
        self._running = False

    def update(self, session: Session, allowed: bool) -> None:
        """Call this before each picture. A motion starts if the session is one step further than last time.

        It does not start while steps follow each other faster than it lasts, as with a held key or fast play.
        """
        now, step = perf_counter(), session.timeline.step
        if session is not self._session or step != self._step:
            forwards = session is self._session and step == self._step + 1
            self._running = forwards and now - self._stepped > SECONDS and (session.speed or 0) * SECONDS < 1
            self._session, self._step, self._stepped = session, step, now
        if not (allowed and self._running and now - self._stepped < SECONDS):
            self.finish()
            return
        session.progress = (now - self._stepped) / SECONDS
        if self._timer is None:
            self._timer = self._set_timer(_FRAME, self._tick)

    def finish(self) -> None:
        """Complete the motion at once. Call this at every key and click."""
        self._running = False
        if self._timer:
            self._timer.stop()
            self._timer = None
        if self._session and self._session.progress is not None:
            self._session.progress = None
            self._redraw()

    def _tick(self) -> None:
        self._timer = None
        if self._session and self._session.moving:
            self._redraw()
        else:  # this step has nothing that moves, so the picture is already the settled one
            self._running = False
            if self._session:
                self._session.progress = None
