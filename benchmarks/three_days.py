"""The three days of the sample lists, shift after shift, by each way of planning them."""

from collections.abc import Iterator
from typing import Any

from benchmarks.measuring import Line, print_table, timed
from yardplanner import Settings, Shift, import_shift, outlook, read_shift
from yardplanner.model.run import Method
from yardplanner.paths import shipped
from yardplanner.planning.ahead.totals import Totals
from yardplanner.planning.quay.sequence import sequence_loads
from yardplanner.planning.solve import prepare
from yardplanner.present.ahead.totals_table import HEADER, cells

SECONDS, SEEDS, BOOKED_HOURS = 4.0, range(1, 6), 12


def three_days() -> Shift:
    folder = shipped("data", "three-days")
    yard, start = read_shift(folder / "yard.json"), "2021-07-14T06:00"
    return import_shift(folder / "lists", yard=yard, start=start, bay_numbers="odd-even").shift


def totals_of(shift: Shift, settings: Settings, **options: Any) -> Totals:
    totals = Totals()
    for one in outlook(shift, settings, **options):
        totals = one.totals
    return totals


def lines(seconds: float = SECONDS) -> Iterator[Line]:
    shift, dispatch = three_days(), Settings(Method.DISPATCH)
    prepare(has_stacks=True)

    def line(title: str, settings: Settings, first: Shift = shift, **options: Any) -> Line:
        took, totals = timed(lambda: totals_of(first, settings, **options))
        return title, *cells(totals), f"{took:.0f}"

    yield line("`dispatch`, preparing nothing", dispatch, prepares=False)
    yield line("`dispatch`", dispatch)
    for seed in SEEDS:
        yield line(f"`iooa-plus`, seed {seed}", Settings(seed=seed, seconds=seconds))
    sequenced = sequence_loads(shift).shift
    for settings in (dispatch, Settings(seconds=seconds)):
        yield line(f"`{settings.method}`, after `sequence`", settings, sequenced)
    for settings in (dispatch, Settings(seconds=seconds)):
        title = f"`{settings.method}`, trucks known {BOOKED_HOURS} hours ahead"
        yield line(title, settings, trucks_known_hours=BOOKED_HOURS)


if __name__ == "__main__":
    print_table(lines(), ("Way", *HEADER, "Took, s"))
