"""`yardplanner replay`"""

from pathlib import Path

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import say
from yardplanner.model.rules import Slots


@click.command("replay")
@options.shift_argument
@options.plan_argument
@options.file_option(
    "--day",
    "DAY",
    "The shift with the times at which trucks and AGVs really came.",
    "day_file",
    required=True,
)
@click.option(
    "--slots",
    type=click.Choice([slots.value for slots in Slots]),
    default=Slots.OPEN.value,
    show_default=True,
    help="Whether the gate hands the plan's slots to whoever comes, or each truck keeps its own.",
)
@options.notice_option
@options.file_option("--out", "PLAN", "Write the day's plan to this file.")
def replay_command(
    shift_file: Path,
    plan_file: Path,
    day_file: Path,
    slots: str,
    notice_min: float | None,
    out: Path | None,
) -> None:
    """Work a plan on a real day, knowing each time only from its notice."""
    from yardplanner.cli.inputs import naming, read_checked
    from yardplanner.cli.summary import shift_in_words, show_figures
    from yardplanner.files.plan_json import write_plan
    from yardplanner.files.shift_json import read_shift
    from yardplanner.model.words import counted
    from yardplanner.planning.days.replay import replay

    (shift, plan), day = read_checked(shift_file, plan_file), read_shift(day_file)
    if out:
        options.require_writable(out, shift_file, plan_file, day_file)
    with naming(day_file):
        worked = replay(shift, plan, day, slots=slots, **options.given(notice_min=notice_min)).plan
    if out:
        write_plan(worked, out)

    missing = len(shift.job_by_id.keys() - day.job_by_id.keys())
    unlisted = len(day.job_by_id.keys() - shift.job_by_id.keys())
    say(shift_in_words(day))
    say(f"{counted(missing, 'job')} did not show up, and {unlisted:,} came unannounced.")
    say(f"Worked with {slots} slots, the day keeps all {worked.rules} rules.\n")
    show_figures(day, {"As planned": plan, "On the day": worked})
    if out:
        say(f"\nWrote {out}.")
