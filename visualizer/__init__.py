"""The timeline, the drawing, the terminal player, the exports and the command line."""
