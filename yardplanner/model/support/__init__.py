"""Algorithms and run-time aids that know nothing of a terminal."""
