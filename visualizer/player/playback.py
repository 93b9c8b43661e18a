"""Playing a run: the timer and its speed."""

from collections.abc import Callable

from textual.timer import Timer

SPEEDS = (0.5, 1, 2, 4, 8, 15, 30, 120, 1000)  # steps a second
_FRAMES = 30  # a second; a higher speed takes several steps in each


class Playback:
    """Calls `advance` on a timer while the run plays."""

    def __init__(
        self,
        set_interval: Callable[[float, Callable[[], None]], Timer],
        advance: Callable[[int], None],
    ) -> None:
        """`advance` takes that many steps."""
        self._set_interval, self._advance = set_interval, advance
        self.speed: float = 2
        self._timer: Timer | None = None

    @property
    def playing(self) -> bool:
        return self._timer is not None

    def start(self) -> None:
        self.pause()
        self._timer = self._set_interval(1 / min(_FRAMES, self.speed), self._tick)

    def pause(self) -> None:
        if self._timer:
            self._timer.stop()
            self._timer = None

    def change_speed(self, change: int) -> None:
        """Go that many places up or down the list of speeds."""
        self.speed = SPEEDS[max(0, min(len(SPEEDS) - 1, SPEEDS.index(self.speed) + change))]
        if self.playing:
            self.start()

    def _tick(self) -> None:
        if self.playing:
            self._advance(max(1, int(self.speed) // _FRAMES))
