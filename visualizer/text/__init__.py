"""Styled rows of text, and their colours. Nothing here needs a terminal."""
