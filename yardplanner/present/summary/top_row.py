"""The few words in which the top of the window gives each figure."""

from typing import NamedTuple

from yardplanner.model.run import Run
from yardplanner.model.shift import Shift
from yardplanner.model.words import duration
from yardplanner.present.arrays.timetable import Timetable
from yardplanner.present.summary import figures
from yardplanner.present.summary.comparison import FigureChange
from yardplanner.present.summary.figures import AGVS, TRUCKS, UNKNOWN, Figure

_VEHICLES = {vehicles.wait: vehicles for vehicles in (TRUCKS, AGVS)}
_CAPTIONS = {
    figures.TRUCK_WAIT: "Mean truck wait",
    figures.AGV_DELAY: "Mean AGV delay",
    figures.LATENESS: "Late jobs",
}


class Reading(NamedTuple):
    caption: str
    value: str = UNKNOWN
    remark: str = ""
    is_alarming: bool = False


def top_figures(shift: Shift | None, run: Run | None) -> list[Figure]:
    """Those of its kind of yard, and late jobs only if there are any."""
    first = figures.QUAY_DELAY if shift and shift.queues else figures.FINISH  # room for only one
    shown = [first, figures.TRUCK_WAIT, figures.AGV_DELAY]
    has_stacks = shift is not None and shift.layout.has_stacks
    shown += [figures.RESHUFFLES, figures.BLOCKERS] if has_stacks else [figures.IMBALANCE]
    return shown + [figures.LATENESS] * bool(run and run.plan.figures.lateness_min > 1e-4)


def read_figure(figure: Figure, table: Timetable | None) -> Reading:
    caption = _CAPTIONS.get(figure, figure.name)
    if table is None:
        return Reading(caption)
    shift, plan, value = table.shift, table.plan, figure.of(table.plan)
    if vehicles := _VEHICLES.get(figure):
        if not len(waits := table.waits_to_pick(vehicles.kinds)):
            return Reading(caption, remark=f"no {vehicles.name}s")
        remark = f"worst {duration(waits.max())}" + f", {value:,.0f} min in all" * (value >= 1)
        remark = remark if figure.shows(value) else "none waits"
        return Reading(caption, duration(value / len(waits)), remark)
    if figure is figures.LATENESS:
        late = table.late[table.late > 0].tolist()
        worst = f"worst {duration(max(late))}" if late else ""
        return Reading(caption, f"{len(late):,}" if late else "None", worst, bool(late))
    remark = ""
    if plan.moves and not plan.is_optimal and (bound := figure.bound_of(plan)):
        remark = (
            f"at best {figure.text(bound, shift.start)}"
            if figure.shows(value - bound)
            else "at its least"
        )
    return Reading(caption, figure.text(value, shift.start), remark)


def change_in_words(change: FigureChange) -> str:
    total = " in all" * (change.figure in _CAPTIONS)
    return f"{'▼' if change.is_better else '▲'} {change.figure.change(change.change)}{total}"
