"""`yardplanner outlook`"""

from pathlib import Path
from typing import Any

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import progress_bar, say, show_table, stop_on_interrupt
from yardplanner.model.errors import SaveError
from yardplanner.model.run import Settings
from yardplanner.model.words import counted


@click.command("outlook")
@options.shift_argument
@options.whole_option("--shifts", "Default: until the later jobs are used up.")
@options.effort_options
@options.number_option(
    "--trucks-known",
    "HOURS",
    "Plan each shift knowing only the trucks that come so soon after its start.",
    "trucks_known_hours",
)
@options.file_option(
    "--out", "FOLDER", "Write 1.json, 1.plan.json, 2.json and so on into this folder."
)
def outlook_command(
    shift_file: Path,
    shifts: int | None,
    trucks_known_hours: float | None,
    threads: int | None,
    out: Path | None,
    **search: Any,
) -> None:
    """Plan shift after shift through the later jobs, and sum up the waits and the moves.

    A limit is for each shift, and is 4 seconds by default. Ctrl-C keeps the shifts planned so far.
    """
    from yardplanner.cli.inputs import naming
    from yardplanner.files.plan_json import write_plan
    from yardplanner.files.shift_json import read_shift, write_shift
    from yardplanner.planning.ahead.outlook import outlook
    from yardplanner.planning.ahead.totals import Totals
    from yardplanner.present.ahead.totals_table import HEADER, cells

    settings, shift = Settings(**search), read_shift(shift_file)
    rows: list[tuple[str, ...]] = []
    totals, is_whole = Totals(), False
    with stop_on_interrupt() as stop:
        try:
            with progress_bar() as show:
                planned = outlook(
                    shift,
                    settings,
                    shifts=shifts,
                    trucks_known_hours=trucks_known_hours,
                    progress=lambda done: show(f"Planning shift {len(rows) + 1}", done),
                    stop=stop,
                    threads=threads,
                )
                if out:
                    _make_ready(out, shift_file)
                with naming(shift_file):
                    for one in planned:
                        if out:
                            write_shift(one.run.shift, out / f"{one.number}.json")
                            write_plan(one.run.plan, out / f"{one.number}.plan.json")
                        rows.append((f"{one.number}: {one.run.shift.name}", *cells(one.own)))
                        totals, is_whole = one.totals, one.is_last
        finally:  # the shifts before one that has no plan are still worth seeing
            if rows:
                show_table(
                    ("Shift", *HEADER), [*rows, ("In all", *cells(totals))], aligned="lrrrrr"
                )
    ended = "" if is_whole else ", and was then stopped"
    say(f"{settings.method} planned {counted(len(rows), 'shift')}{ended}.")
    if out and rows:
        say(f"Wrote them and their plans to {out}.")


def _make_ready(folder: Path, shift_file: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        cause = "it is a file" if folder.is_file() else getattr(error, "strerror", error)
        raise SaveError(f"cannot be made a folder: {cause}", str(folder)) from error
    number = shift_file.name.split(".")[0]
    options.require_writable(folder / f"{number if number.isdigit() else 1}.json", shift_file)
