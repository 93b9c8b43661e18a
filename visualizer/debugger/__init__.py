"""Finding the step at which something goes wrong: conditions, histories, users' algorithms, the hunt."""
