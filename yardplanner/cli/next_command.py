"""`yardplanner next`"""

from pathlib import Path

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import say


@click.command("next")
@options.shift_argument
@options.plan_argument
@click.option("--out", type=options.FILE, metavar="SHIFT", required=True, help="The new shift.")
@click.option("--name", help="Of the new shift.")
def next_command(shift_file: Path, plan_file: Path, out: Path, name: str | None) -> None:
    """Start the next shift from the stock and jobs that a plan leaves."""
    from yardplanner.cli.inputs import read_checked
    from yardplanner.cli.summary import shift_in_words
    from yardplanner.files.shift_json import write_shift
    from yardplanner.model.words import counted
    from yardplanner.planning.ahead.next_shift import next_shift

    options.require_writable(out, shift_file, plan_file)
    shift = next_shift(*read_checked(shift_file, plan_file), name)
    write_shift(shift, out)
    stock = counted(sum(map(sum, shift.inventory.values())), "container")
    in_zone = sum(job.in_zone for job in shift.jobs)
    say(shift_in_words(shift))
    say(f"It opens with {stock} in stock, and {in_zone:,} in the transfer zones.")
    say(f"Wrote {out}.")
