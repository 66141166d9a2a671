"""`yardplanner sequence`"""

from pathlib import Path

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import progress_bar, say, warn


@click.command("sequence")
@options.shift_argument
@options.file_option("--out", "SHIFT", "The new shift.", required=True)
@options.file_option(
    "--report", "TABLE", "List the exchanges for the vessel's planner in this CSV or XLSX file."
)
@options.file_option("--plan", "PLAN", "With --at: the plan being followed.", "plan_file")
@options.number_option("--at", "MINUTE", "Loads begun by then keep their turns.", "at_min")
def sequence_command(
    shift_file: Path, out: Path, report: Path | None, plan_file: Path | None, at_min: float | None
) -> None:
    """Exchange loads that are alike, so that less is dug and no block is asked for too much.

    Loads are alike if they have one vessel, port, length, type and weight class, and neither is
    hazardous or has to be on top.
    """
    from yardplanner.cli.inputs import naming
    from yardplanner.files.plan_json import read_plan
    from yardplanner.files.shift_json import read_shift, write_shift
    from yardplanner.planning.quay.sequence import sequence_loads
    from yardplanner.present.quay.exchanges import ExchangeList

    if (plan_file is None) != (at_min is None):
        raise click.UsageError("--plan and --at go together.")
    options.require_writable(out, shift_file, plan_file)
    if report:
        options.require_writable(report, shift_file, plan_file, out)

    shift, plan = read_shift(shift_file), read_plan(plan_file) if plan_file else None
    with naming(shift_file), progress_bar() as show:
        sequenced = sequence_loads(
            shift, plan, at_min or 0.0, progress=lambda share: show("Exchanging", share)
        )
    exchanges = ExchangeList(sequenced)
    if report:
        exchanges.write(report)
    write_shift(sequenced.shift, out)
    say(exchanges.summary)
    for warning in exchanges.warnings:
        warn(f"warning: {warning}")
    say(f"Wrote {out} and {report}." if report else f"Wrote {out}.")
    if exchanges.rows and not report:
        say("The vessel's planner must agree to the exchanges. --report TABLE lists them.")
