"""The few words in which the top of the window gives each figure."""

from typing import NamedTuple

from yardplanner.model.plan import Plan
from yardplanner.model.run import Run
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted, duration
from yardplanner.planning.quay.calls import Call, calls_at_work, calls_of
from yardplanner.present.arrays.timetable import Timetable
from yardplanner.present.quay.calls import against_etd, delay_in_words, span, when
from yardplanner.present.summary import figures
from yardplanner.present.summary.comparison import FigureChange
from yardplanner.present.summary.figures import AGVS, TRUCKS, UNKNOWN, Figure

VESSELS = "Vessels"
_VEHICLES = {vehicles.wait: vehicles for vehicles in (TRUCKS, AGVS)}
_CAPTIONS = {
    figures.TRUCK_WAIT: "Mean truck wait",
    figures.AGV_DELAY: "Mean AGV wait",
    figures.LATENESS: "Late jobs",
}


class Reading(NamedTuple):
    caption: str
    value: str = UNKNOWN
    remark: str = ""
    is_alarming: bool = False
    details: str = ""


def top_figures(shift: Shift | None, run: Run | None) -> list[Figure]:
    """Those of its kind of yard, and late jobs only if there are any."""
    has_calls = shift is not None and bool(shift.queues or shift.vessels)
    has_stacks = shift is not None and shift.layout.has_stacks
    return [
        figures.QUAY_DELAY if has_calls else figures.FINISH,
        *[figures.LATENESS] * bool(run and run.plan.figures.lateness_min > 1e-4),
        figures.TRUCK_WAIT,
        figures.AGV_DELAY,
        figures.RESHUFFLES if has_stacks else figures.IMBALANCE,
    ]


def read_figure(figure: Figure, table: Timetable | None, wait_limit_min: float) -> Reading:
    caption = _CAPTIONS.get(figure, figure.name)
    if table is None:
        return Reading(caption)
    shift, plan, value = table.shift, table.plan, figure.of(table.plan)
    if vehicles := _VEHICLES.get(figure):
        if not len(waits := table.waits_to_pick(vehicles.kinds)):
            return Reading(caption, remark=f"no {vehicles.name}s")
        remark = f"worst {delay_in_words(waits.max())}" if figure.shows(value) else "none waits"
        in_all = f"{counted(len(waits), vehicles.name)}, {figure.amount(value)} in all"
        is_long = bool(waits.max() > wait_limit_min)
        return Reading(caption, duration(value / len(waits)), remark, is_long, in_all)
    if figure is figures.LATENESS:
        late = table.late[table.late > 0].tolist()
        worst = f"worst {delay_in_words(max(late))}" if late else ""
        return Reading(caption, f"{len(late):,}" if late else "None", worst, bool(late))
    remark = f"{plan.figures.blockers:,.0f} blockers left" * (figure is figures.RESHUFFLES)
    return Reading(caption, figure.text(value, shift.start), remark)


def read_vessels(shift: Shift, plan: Plan | None) -> Reading:
    """Only those that this shift works are called on time, since no later shift is planned."""
    if not (calls := calls_at_work(shift, plan) if plan else []):
        coming = [call for call in calls_of(shift) if call.finish_min >= shift.opened_min]
        first = f"{coming[0].name} from {when(shift, coming[0].start_min)}" if coming else ""
        return Reading(VESSELS, "None this shift" if plan else UNKNOWN, first)
    stand_min = sum(work.delay_min for call in calls for work in call.queues)
    stands = f"Quay cranes stand {delay_in_words(stand_min)}" if stand_min else "No quay stops"
    details = "\n".join(
        [*(_call_in_words(shift, call) for call in calls), f"{stands} in this shift."]
    )
    if not (timed := [call for call in calls if call.spare_min is not None]):
        return Reading(VESSELS, stands, "no ETD is given", details=details)
    tightest = min(timed, key=lambda call: call.spare_min or 0.0)
    late = [call for call in timed if call.misses_etd]
    if len(late) == 1:
        value = f"{tightest.name} is {span(-(tightest.spare_min or 0.0))} late"
        return Reading(VESSELS, value, stands, is_alarming=True, details=details)
    value = f"{len(late):,} are late" if late else f"{len(timed):,} of {len(calls):,} on time"
    return Reading(VESSELS, value, f"{tightest.name}: {against_etd(tightest)}", bool(late), details)


def _call_in_words(shift: Shift, call: Call) -> str:
    against = against_etd(call) or "with no ETD"
    goes_on = ", if later shifts add no delay" * (call.finish_min > shift.horizon_min)
    return f"{call.name} finishes at {when(shift, call.finish_min)}, {against}{goes_on}."


def change_in_words(change: FigureChange) -> str:
    arrow, figure = "▼" if change.is_better else "▲", change.figure
    if figure.unit != "min":
        return f"{arrow} {figure.change(change.change)}"
    what = " in all" * (figure in _CAPTIONS) + " of quay stops" * (figure is figures.QUAY_DELAY)
    return f"{arrow} {'−' if change.change < 0 else '+'}{delay_in_words(abs(change.change))}{what}"
