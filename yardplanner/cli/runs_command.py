"""`yardplanner runs`"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import say, show_table
from yardplanner.model.errors import InputError
from yardplanner.model.words import counted

if TYPE_CHECKING:
    from yardplanner.store.listing import RunEntry

_HEADINGS = ("Run", "Shift", "Planned", "Method", "Rules", "Seed", "Z", "Notes")


@click.command("runs")
@options.db_option
def runs_command(db: Path | None) -> None:
    """List the runs in the workspace, the newest last."""
    from yardplanner.store.workspace import Workspace, default_path

    if db and not db.exists():
        raise InputError("there is no such workspace", str(db))
    path = db or default_path()
    entries = Workspace(path).runs() if path.exists() else []
    if entries:
        show_table(_HEADINGS, map(_row, reversed(entries)), aligned="rllllrrl")
        say()
    say(f"{counted(len(entries), 'run')} in {path}.")


def _row(entry: "RunEntry") -> tuple[str, ...]:
    notes = (
        entry.name,
        entry.gap_in_words,
        "stopped early" if entry.stopped else "",
        f"{counted(entry.edits, 'edit')} since" if entry.edits else "",
        "the shift has changed" if entry.shift_changed else "",
    )
    return (
        str(entry.id),
        entry.shift_name,
        f"{entry.created_at.astimezone():%Y-%m-%d %H:%M}",
        entry.method,
        entry.rules,
        str(entry.seed),
        f"{entry.figures.objective:.4f}",
        "; ".join(filter(None, notes)),
    )
