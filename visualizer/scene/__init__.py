"""What a step shows, decided once for the terminal and the figures. Nothing here knows cells or pixels."""
