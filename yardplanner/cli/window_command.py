"""`yardplanner [FILE]`"""

from pathlib import Path

import click

from yardplanner.cli import options
from yardplanner.cli.solve_command import solve_command
from yardplanner.cli.terminal import warn
from yardplanner.model.errors import InputError
from yardplanner.paths import shipped


@click.command("")
@click.argument("file", type=options.FILE, required=False)
@options.db_option
@click.pass_context
def window_command(ctx: click.Context, file: Path | None, db: Path | None) -> None:
    """Open the window, with FILE in it if one is given."""
    from yardplanner.ui.display import why_no_window

    db = db or ctx.find_root().params["db"]
    reason = why_no_window()
    if reason is None:
        from yardplanner.log import start_log
        from yardplanner.ui import app

        start_log()
        ctx.exit(app.main(file, db))
    if file:
        raise InputError(f"no window can open: {reason}. To plan here, see yardplanner --help")
    warn(f"No window opened: {reason}.\nPlanning the sample shift here instead.\n")
    ctx.invoke(solve_command, shift_file=shipped("data", "monday-early", "shift.json"), db=db)
