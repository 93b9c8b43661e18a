"""The drawing of a state."""

from algorithms.core.state import State
from algorithms.core.views import Lens
from visualizer.drawing.canvas import Canvas, clip
from visualizer.drawing.placement import Positions
from visualizer.drawing.scene import Choice, Lights, Scene
from visualizer.ink import Ink

__all__ = ["Choice", "Lights", "Picture", "Scene"]


class Picture:
    def __init__(self, positions: Positions | None = None) -> None:
        self.positions = positions or {}

    def draw(self, state: State, width: int, height: int, lens: Lens, lights: Lights) -> Scene:
        canvas = Canvas(max(0, width), max(0, height))
        arcs = state.shape.arcs
        for i, arc in enumerate(arcs[: canvas.height]):
            look = state.algorithm.display.arc(state, i, lens)
            text = clip(f"{state.path(arc.tail, arc.head)} {look.text}", width)
            canvas.write(i * canvas.width, text, Ink(look.mark.role), Choice("arc", i))
        return canvas.scene(f"{len(arcs) - height} arcs not shown" if len(arcs) > height else "")
