"""`yardplanner replan`"""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import say
from yardplanner.model.clock import clock
from yardplanner.model.plan import Plan
from yardplanner.model.run import Run, Settings


@click.command("replan")
@options.shift_argument
@options.plan_argument
@options.number_option(
    "--at",
    "MINUTE",
    "Moves planned to begin before this minute of the shift have happened.",
    "at_min",
    required=True,
)
@options.file_option("--out", "PLAN", "The new plan.", required=True)
@click.option(
    "--not-done",
    multiple=True,
    metavar="JOB",
    help="A job that should have begun, and has not. May be repeated.",
)
@click.option(
    "--in-zone",
    multiple=True,
    metavar="JOB",
    help="A relay whose container is still in the transfer zone. May be repeated.",
)
@options.number_option(
    "--keep",
    "MINUTES",
    "Change an announced slot or time only to gain this much.  [default: 1]",
    "keep_min",
)
@options.search_options
def replan_command(
    shift_file: Path,
    plan_file: Path,
    at_min: float,
    out: Path,
    not_done: tuple[str, ...],
    in_zone: tuple[str, ...],
    keep_min: float | None,
    weights: dict[str, float],
    threads: int | None,
    db: Path | None,
    **search: Any,
) -> None:
    """Plan the rest of a shift again, keeping what has happened.

    SHIFT is the shift as it is now, with its late, added and cancelled jobs and its outages.
    PLAN is the plan that was being followed.
    """
    from yardplanner.cli.inputs import naming
    from yardplanner.cli.searching import kept, require_places, watching
    from yardplanner.cli.summary import show_run
    from yardplanner.files.plan_json import read_plan
    from yardplanner.files.shift_json import read_shift
    from yardplanner.planning.replanning.replan import replan

    shift, plan = read_shift(shift_file), read_plan(plan_file)
    settings = Settings(weights=replace(plan.weights, **weights), **search)
    require_places(out, db, shift_file)
    with naming(shift_file), watching() as (progress, stop):
        run = replan(
            shift,
            plan,
            at_min,
            settings,
            not_done=not_done,
            still_in_zone=in_zone,
            progress=progress,
            stop=stop,
            **options.given(keep_min=keep_min, threads=threads),
        )
    with kept(run, out, db):
        show_run(run)
        _show_changes(run, plan, at_min)
        _offer_exchanges(run, f"{shift_file} --plan {out} --at {at_min:g}")


def _show_changes(run: Run, before: Plan, at_min: float) -> None:
    """Every new slot is listed, since the gate must hear of it. New times are only counted."""
    from yardplanner.present.summary.comparison import Difference, compare

    start, changes = run.shift.start, compare(run.shift, before, run.plan)
    say(f"Replanned from {clock(start, at_min)}. {changes.jobs_in_words()}.")
    say(f"{changes.figures_in_words()}.")
    for change in changes.jobs:
        if change.difference is not Difference.TIME:
            say(f"  {change.job}  {change.in_words(run.shift)}")


def _offer_exchanges(run: Run, arguments: str) -> None:
    from yardplanner.planning.quay.sequence import stops_by_alike_loads
    from yardplanner.present.quay.exchanges import offer_in_words

    if stops := stops_by_alike_loads(run.shift, run.plan):
        say(f"{offer_in_words(stops)} To exchange loads that are alike, before another replan:")
        say(f"  yardplanner sequence {arguments} --report TABLE --out SHIFT")
