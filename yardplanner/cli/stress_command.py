"""`yardplanner stress`"""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import progress_bar, say, show_table, stop_on_interrupt
from yardplanner.model.words import counted

BLOCKS_SHOWN = 5
_COLUMNS = ("On time", "Median", "95th percentile")


@click.command("stress")
@options.shift_argument
@options.plan_argument
@options.whole_option("--replays", "[default: 1000]")
@options.number_option(
    "--spread",
    "MINUTES",
    "The standard deviation of a truck's arrival.  [default: 10]",
    "spread_min",
)
@options.number_option(
    "--agv-spread", "MINUTES", "The same of an AGV's.  [default: 0]", "agv_spread_min"
)
@options.number_option(
    "--no-show", "SHARE", "The share of trucks that fail to come, from 0 to 1.  [default: 0]"
)
@options.notice_option
@options.whole_option("--seed", "[default: 1]")
def stress_command(shift_file: Path, plan_file: Path, **draws: Any) -> None:
    """Work a plan on many drawn days, with trucks early and late.

    The same days are also worked with each truck keeping its own slot, and with no plan at all. A
    vehicle with an appointment window comes anywhere within it.
    """
    from yardplanner.cli.inputs import read_checked
    from yardplanner.cli.summary import shift_in_words
    from yardplanner.model.words import duration
    from yardplanner.planning.days.stress import Way, stress
    from yardplanner.present.summary.figures import (
        AGV_DELAY,
        FINISH,
        OBJECTIVE,
        QUAY_DELAY,
        TRUCK_WAIT,
    )
    from yardplanner.present.summary.stress_tables import vessel_rows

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
    rows: dict[str, tuple[str, Callable[[float], str]]] = {
        TRUCK_WAIT.name: ("truck_wait_min", TRUCK_WAIT.amount),
        "Longest wait": ("longest_wait_min", duration),
        AGV_DELAY.name: ("outbound_delay_min", AGV_DELAY.amount),
        QUAY_DELAY.name: ("quay_delay_min", QUAY_DELAY.amount),
        FINISH.name: ("makespan_min", lambda minute: FINISH.text(minute, shift.start)),
        "Reshuffles and blockers": ("reshuffles_and_blockers", "{:,.0f}".format),
        OBJECTIVE.name: ("objective", OBJECTIVE.amount),
    }
    if not plan.has_stacks:
        del rows["Reshuffles and blockers"]
    if not shift.queues:
        del rows[QUAY_DELAY.name]
    figures = [
        (name if way is Way.OPEN else "", way.value, *map(words, getattr(result.ways[way], field)))
        for name, (field, words) in rows.items()
        for way in Way
    ]
    show_table(("", "", *_COLUMNS), figures, aligned="llrrr")
    if vessels := vessel_rows(shift, result):
        say("\nWhen the vessels finish:\n")
        show_table(("Vessel", "ETD", "", *_COLUMNS, "Days late"), vessels, aligned="lrlrrrr")
    say("\nTruck wait in the most fragile blocks:\n")
    blocks = [
        (block.block, f"{block.trucks:,}", *map(TRUCK_WAIT.amount, block.truck_wait_min))
        for block in result.blocks[:BLOCKS_SHOWN]
    ]
    show_table(("Block", "Trucks", *_COLUMNS), blocks, aligned="lrrrr")
