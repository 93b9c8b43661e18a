"""The least that a Textual app can do: show a counter, and change it on a key."""

import os

os.environ.setdefault("TEXTUAL_FPS", "500")  # as the player does

from textual.app import App
from textual.widgets import Static


class Bare(App):
    count = 0

    def compose(self):
        yield Static("ready")

    def on_key(self):
        self.count += 1
        self.query_one(Static).update(f"step {self.count}", layout=False)


Bare().run()
