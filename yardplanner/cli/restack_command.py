"""`yardplanner restack`"""

from pathlib import Path

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import say, show_table
from yardplanner.model.errors import InputError
from yardplanner.model.limits import MAX_MINUTES


@click.command("restack")
@options.shift_argument
@options.plan_argument
@options.file_option("--out", "PLAN", "The new plan.", required=True)
@options.number_option(
    "--wind",
    "MINUTE",
    "Prepare for wind: bring down exposed stacks by this minute of the shift.",
    "wind_min",
)
@options.number_option(
    "--at",
    "MINUTE",
    "Moves planned to begin before this minute have happened.  [default: 0]",
    "at_min",
    default=0.0,
)
@options.db_option
def restack_command(
    shift_file: Path,
    plan_file: Path,
    out: Path,
    wind_min: float | None,
    at_min: float,
    db: Path | None,
) -> None:
    """Prepare for wind, or put right what breaks a stacking rule.

    It adds reshuffles to PLAN, and says what they cost in waits and what they leave. Without
    --wind, idle cranes move the containers that stand against a rule.
    """
    from yardplanner.cli.inputs import naming, read_checked
    from yardplanner.cli.searching import kept, require_places
    from yardplanner.cli.summary import show_warnings
    from yardplanner.planning.plan_from_file import run_from_plan
    from yardplanner.planning.replanning.replan import locked_at
    from yardplanner.planning.restacking.restack import prepare_for_wind, put_right
    from yardplanner.present.safety.restacking import leftovers, restacking_in_words

    if not 0 <= at_min <= MAX_MINUTES:
        raise InputError(f"--at is {at_min}; use 0 to {MAX_MINUTES:,}")
    shift, plan = read_checked(shift_file, plan_file)
    require_places(out, db, shift_file)
    with naming(shift_file):
        run = locked_at(run_from_plan(shift, plan), at_min)
        done = put_right(run) if wind_min is None else prepare_for_wind(run, wind_min)
    with kept(done.run, out, db):
        for sentence in restacking_in_words(done):
            say(sentence)
        if done.left:
            listing = leftovers(done)
            say(f"\n{listing.title}:")
            show_table(listing.header, listing.rows, aligned="l" * len(listing.header))
        show_warnings(done.run.plan.warnings)
