"""The whole screen as rows of text, computed from a session. Nothing here imports Textual."""
