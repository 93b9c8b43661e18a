"""Lessons, instance families, and the readers and writers of networks and traces."""
