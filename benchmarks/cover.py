"""A crane out for two hours on a terminal's lists: what it costs, with and without cover."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from benchmarks.measuring import Line, print_table
from yardplanner import Outage, Settings, Shift, Side, import_shift, read_shift, solve
from yardplanner.model.objective import Figures
from yardplanner.model.run import Method
from yardplanner.planning.changes.edits import add_outage
from yardplanner.planning.solve import prepare

LISTS = Path(__file__).parent.parent / "tests" / "fixtures" / "terminal-lists"
SETTINGS = Settings(Method.DISPATCH), Settings(iterations=60)
OUTAGES = [
    Outage(block, crane, from_min, from_min + 120)
    for block, crane, from_min in (
        ("B01", Side.SEASIDE, 120),
        ("B02", Side.SEASIDE, 0),
        ("B03", Side.SEASIDE, 240),
        ("B04", Side.SEASIDE, 180),
        ("B05", Side.SEASIDE, 300),
        ("B06", Side.SEASIDE, 360),
        ("B01", Side.LANDSIDE, 120),
    )
]
HEADER = ("Crane", "From minute", "AGV delay", "Quay delay", "Truck wait", "Share left")


def terminal_lists() -> Shift:
    yard = read_shift(LISTS / "yard.json")
    lists = LISTS / "lists"
    return import_shift(lists, yard=yard, start="2021-07-12T06:00", bay_numbers="odd-even").shift


def lines() -> Iterator[Line]:
    """Each pair is without cover and with it. Without, each figure is the better method's."""
    shift = terminal_lists()
    prepare(has_stacks=True)
    for outage in OUTAGES:
        standing = [solve(add_outage(shift, outage), each).plan.figures for each in SETTINGS]
        covered = solve(add_outage(shift, replace(outage, cleared=True)), SETTINGS[-1]).plan.figures
        agvs, quay, trucks = (
            _pair(name, standing, covered)
            for name in ("outbound_delay_min", "quay_delay_min", "truck_wait_min")
        )
        own = "outbound_delay_min" if outage.crane is Side.SEASIDE else "truck_wait_min"
        share = getattr(covered, own) / min(getattr(each, own) for each in standing)
        title = f"{outage.block} {outage.crane}", f"{outage.from_min:g}"
        yield *title, agvs, quay, trucks, f"{share:.0%}"


def _pair(name: str, standing: list[Figures], covered: Figures) -> str:
    return f"{min(getattr(each, name) for each in standing):,.0f} → {getattr(covered, name):,.0f}"


if __name__ == "__main__":
    print_table(lines(), HEADER)
