"""The commands. Each imports what it needs only when it runs, so that `--help` is instant."""

from yardplanner.cli.group import main

__all__ = ["main"]
