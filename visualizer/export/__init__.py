"""Exports: steps → contents (what is shown) → drawings (shapes on a page) → one writer for each format."""
