"""The lesson picker: the course, chapter by chapter."""

from itertools import groupby

from textual.widgets import OptionList

from scenarios.course import lessons
from visualizer.player.dialogs import Choose, Item
from visualizer.rows import span


class Picker(Choose):
    def __init__(self, hint: str, first: str | None = None) -> None:
        course = lessons()
        names = max(len(lesson.name) for lesson in course)
        self.about = {lesson.name: f"{lesson.algorithm}: {lesson.goal}" for lesson in course}
        items = []
        for chapter, members in groupby(course, lambda lesson: lesson.chapter):
            items.append(Item(chapter))
            items += [
                Item(
                    f"{lesson.name} {lesson.title} {lesson.algorithm} {chapter}",
                    lesson.name,
                    [span(f"  {lesson.name:<{names}}  ", "flow"), span(lesson.title)],
                    lesson.name,
                )
                for lesson in members
            ]
        super().__init__("Flowscope: choose a lesson", items, first, hint)

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        if event.option_index < len(self.shown):
            self.tell(self.about.get(self.shown[event.option_index].value, ""))
