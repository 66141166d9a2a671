"""The commands. Each imports what it needs only when it runs, so that `--help` is instant."""

import os
import sys
import threading

from yardplanner.cli.group import commands
from yardplanner.cli.terminal import outlive_closed_pipes


def main() -> None:
    outlive_closed_pipes()
    try:
        commands(prog_name="yardplanner")
    except SystemExit as end:
        # All is saved by now, and Python would wait for a solver that was left to end by itself.
        if sum(not thread.daemon for thread in threading.enumerate()) > 1:
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(int(end.code or 0))
        raise
