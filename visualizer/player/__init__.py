"""The player: a session is the model, a frame is its picture, and the Textual screens paint frames."""

import os

# Textual holds a repaint back for up to one frame after the last, which a held key feels at its usual 60
# frames a second. It reads this when it is first imported. An idle screen paints nothing at any rate.
os.environ.setdefault("TEXTUAL_FPS", "500")
