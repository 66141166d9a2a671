"""`yardplanner generate`"""

from pathlib import Path
from typing import Any

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import say
from yardplanner.planning.synthetic.families import FAMILIES


@click.command("generate")
@options.file_option("--out", "SHIFT", "The new shift.", required=True)
@click.option("--family", type=click.Choice(FAMILIES), default="paper", show_default=True)
@click.option("--seed", metavar="N", default=1, show_default=True)
@options.whole_option("--blocks", "Each is as busy as in the family.")
@options.whole_option("--jobs", "In all.")
@click.option("--mixed", is_flag=True, help="Bay rules, lengths, types, deadlines and chains.")
@click.option("--two-way", is_flag=True, help="Import containers as well as exports.")
@click.option("--short-blocks", metavar="N", default=0, help="So many have two thirds of the bays.")
@click.option("--stacks", is_flag=True, help="Containers in rows and tiers, not counts.")
@options.whole_option("--rows", "Of a yard of stacks.  [default: 6]")
@options.whole_option("--tiers", "Of a yard of stacks.  [default: 4]")
@options.number_option("--fill", "SHARE", "Of its places.  [default: 0.65]")
@click.option("--cranes", metavar="N", default=2, show_default=True, help="Of a block: 1 or 2.")
@options.whole_option("--quay-cranes", "Of each vessel, in a yard of stacks.")
@click.option("--name", help="Of the shift.")
def generate_command(out: Path, **recipe: Any) -> None:
    """Make a synthetic shift. The same flags give the same shift."""
    from yardplanner.cli.summary import shift_in_words
    from yardplanner.files.shift_json import write_shift
    from yardplanner.planning.synthetic.generate import generate

    options.require_writable(out)
    shift = generate(**recipe)
    write_shift(shift, out)
    say(shift_in_words(shift))
    say(f"Wrote {out}.")
