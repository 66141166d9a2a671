"""`yardplanner next`"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import say, show_table, warn

if TYPE_CHECKING:
    from yardplanner.model.shift import Shift
    from yardplanner.planning.corrections.correction import Correction

_MOST_SHOWN = 10


@click.command("next")
@options.shift_argument
@options.plan_argument
@options.file_option("--out", "SHIFT", "The new shift.", required=True)
@click.option("--name", help="Of the new shift.")
@options.number_option(
    "--at", "MINUTE", "Start at this minute of the shift, and end when it does.", "at_min"
)
@options.file_option("--stock", "TABLE", "Open with this stock list.")
@options.file_option("--log", "TABLE", "A crane or gate log up to then.")
@options.file_option("--profile", "FILE", "A saved mapping for the table.")
@click.option("--settle-stacks", is_flag=True, help="Let containers over a gap down into it.")
@options.file_option(
    "--report", "TABLE", "List what is elsewhere, missing or unexpected in this CSV or XLSX file."
)
@options.file_option(
    "--plan-out", "PLAN", "Also plan the new shift, keeping what was announced where it still can."
)
def next_command(
    shift_file: Path,
    plan_file: Path,
    out: Path,
    name: str | None,
    at_min: float | None,
    stock: Path | None,
    log: Path | None,
    profile: Path | None,
    settle_stacks: bool,
    report: Path | None,
    plan_out: Path | None,
) -> None:
    """Start the next shift, or the rest of this one, from the yard as it then is.

    That is the yard which the plan leaves, unless a stock list or a log says otherwise.
    """
    from yardplanner.cli.inputs import naming, read_checked
    from yardplanner.cli.summary import shift_in_words
    from yardplanner.files.importing.parse.profile import read_profile
    from yardplanner.files.shift_json import write_shift
    from yardplanner.model.room.shortages import shortages
    from yardplanner.model.words import counted
    from yardplanner.planning.ahead.next_shift import handover_minute, shift_after
    from yardplanner.planning.corrections.correction import correct
    from yardplanner.planning.corrections.from_tables import YardTable, read_stocktake

    source = stock or log
    if stock and log:
        raise click.UsageError("Give --stock or --log, not both.")
    if (profile or settle_stacks) and not source:
        raise click.UsageError("--profile and --settle-stacks go with --stock or --log.")
    outputs = [path for path in (out, report, plan_out) if path]
    for number, path in enumerate(outputs):
        options.require_writable(path, shift_file, plan_file, source, profile, *outputs[:number])

    before, plan = read_checked(shift_file, plan_file)
    minute, found = handover_minute(before, at_min), None
    if source:
        mapping = read_profile(profile) if profile else None
        table = YardTable(source, bool(log), mapping, settle_stacks)
        found = read_stocktake(table, before, plan, minute)
    with naming(source or shift_file):
        correction = correct(before, plan, minute, found)
    if source or report:
        _show_differences(correction, report)
    write_shift(shift := shift_after(correction, name), out)
    in_stock = counted(sum(map(sum, shift.inventory.values())), "container")
    in_zone = sum(job.in_zone for job in shift.jobs)
    say(shift_in_words(shift))
    say(f"It opens with {in_stock} in stock, and {in_zone:,} in the transfer zones.")
    say(f"Wrote {out}.")
    if plan_out:
        with naming(out):
            _plan(correction, shift, plan_out)
    elif source:
        for cause in shortages(shift):
            warn(f"warning: no plan is possible: {cause}")


def _show_differences(correction: "Correction", report: Path | None) -> None:
    from yardplanner.present.lists.yard_differences import HEADER, YardDifferences

    differences = YardDifferences(correction)
    if report:
        differences.write(report)
    for warning in differences.warnings:
        warn(f"warning: {warning}")
    say(differences.summary)
    if lines := differences.lines:
        show_table([title.capitalize() for title in HEADER], lines[:_MOST_SHOWN], aligned="lllll")
    if report or len(lines) > _MOST_SHOWN:
        where = f"are in {report}" if report else "are listed by --report found.csv"
        say(f"All differences {where}.")


def _plan(correction: "Correction", shift: "Shift", path: Path) -> None:
    from yardplanner.cli.searching import kept, watching
    from yardplanner.cli.summary import show_run
    from yardplanner.planning.corrections.carry_on import plan_after

    with watching() as (progress, stop):
        run = plan_after(correction, shift, progress=progress, stop=stop)
    with kept(run, path, None):
        show_run(run)
