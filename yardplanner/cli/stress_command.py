"""`yardplanner stress`"""

from pathlib import Path
from typing import Any

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import progress_bar, say, show_table, stop_on_interrupt
from yardplanner.model.words import counted

BLOCKS_SHOWN = 5
_COLUMNS = ("Planned", "Median", "95th percentile")


@click.command("stress")
@options.shift_argument
@options.plan_argument
@click.option("--replays", metavar="N", type=int, help="[default: 1000]")
@click.option(
    "--spread",
    "spread_min",
    metavar="MINUTES",
    type=float,
    help="The standard deviation of a truck's arrival.  [default: 10]",
)
@click.option("--seed", metavar="N", type=int, help="[default: 1]")
def stress_command(shift_file: Path, plan_file: Path, **draws: Any) -> None:
    """Replay a plan many times, with trucks early and late.

    Slots stay as planned, and the cranes serve what has arrived.
    """
    from yardplanner.cli.inputs import read_checked
    from yardplanner.cli.summary import shift_in_words
    from yardplanner.model.words import duration
    from yardplanner.planning.stress import stress
    from yardplanner.present.figures import AGV_DELAY, FINISH, TRUCK_WAIT

    shift, plan = read_checked(shift_file, plan_file)
    with stop_on_interrupt() as stop, progress_bar() as show:
        show("Preparing", 0)
        result = stress(
            shift,
            plan,
            progress=lambda fraction: show("Replaying", fraction),
            stop=stop,
            **options.given(**draws),
        )

    say(shift_in_words(shift))
    spread = f"a standard deviation of {result.spread_min:g} min"
    say(f"{counted(result.replays, 'replay')}, with trucks off their times by {spread}.\n")
    figures = [
        (TRUCK_WAIT.name, *map(TRUCK_WAIT.amount, result.truck_wait_min)),
        ("Longest wait", *map(duration, result.longest_wait_min)),
        (AGV_DELAY.name, *map(AGV_DELAY.amount, result.outbound_delay_min)),
        (FINISH.name, *(FINISH.text(minute, shift.start) for minute in result.makespan_min)),
    ]
    show_table(("", *_COLUMNS), figures, aligned="lrrr")
    say("\nTruck wait in the most fragile blocks:\n")
    blocks = [
        (block.block, f"{block.trucks:,}", *map(TRUCK_WAIT.amount, block.truck_wait_min))
        for block in result.blocks[:BLOCKS_SHOWN]
    ]
    show_table(("Block", "Trucks", *_COLUMNS), blocks, aligned="lrrrr")
