"""The player: a session is the model, a frame is its picture, and the Textual screens paint frames."""
