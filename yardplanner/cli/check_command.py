"""`yardplanner check`"""

from pathlib import Path

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import say


@click.command("check")
@options.shift_argument
@options.plan_argument
def check_command(shift_file: Path, plan_file: Path) -> None:
    """Check every rule and figure of a plan, from its moves alone.

    Each breach is listed with its job, crane and minute, and the exit status is then 1.
    """
    from yardplanner.cli.inputs import read_checked
    from yardplanner.cli.summary import shift_in_words, show_figures, show_misplaced, show_warnings

    shift, plan = read_checked(shift_file, plan_file)
    say(shift_in_words(shift))
    say(f"The plan keeps all {plan.rules} rules.")
    say()
    show_figures(shift, plan)  # not the file's bound, which the moves cannot prove
    show_warnings(plan.warnings)
    show_misplaced(shift, plan)
