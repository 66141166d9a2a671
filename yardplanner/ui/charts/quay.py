"""A lane for each quay crane of a call, and the number of AGVs that are busy."""

from typing import TYPE_CHECKING

import numpy as np

from yardplanner.model.plan import Plan
from yardplanner.model.shift import Kind, Shift
from yardplanner.model.words import counted, duration
from yardplanner.planning.quay.calls import Call, QueueWork, Stop
from yardplanner.present.arrays.timetable import Floats, Timetable
from yardplanner.present.quay.agvs import AgvTrips
from yardplanner.present.quay.calls import against_etd, call_title, cause_of, move_noun, when
from yardplanner.ui.charts.chart import Chart, Focus, Hit, Pointer, Scale, Span
from yardplanner.ui.charts.style import DASHED, DOTTED, Colour, LegendKey, Mark, faint
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets.theme import Theme

if TYPE_CHECKING:
    from yardplanner.ui.charts.canvas import Canvas

_KINDS = {Kind.OUTBOUND: "Load", Kind.DISCHARGE: "Discharge"}
_CYCLE_MIN = 2.4  # the longest bar: a move of a quay crane that makes 25 an hour
_TOP, _BOTTOM = 0.3, 0.9  # of a lane's bars; the marks of its stops go above
_REACH_PX = 5


class QuayLanes(Chart):
    least_zoom = 5.0

    def __init__(self, shift: Shift, plan: Plan | None, call: Call) -> None:
        self._shift, self._plan, self.call = shift, plan, call
        self.title = f"Quay cranes of {call_title(call.stated)}"
        works = call.queues
        self._jobs = [job for work in works for job in work.jobs]
        self._lanes = np.repeat(np.arange(len(works)), [len(work.jobs) for work in works])
        self._starts = np.concatenate([work.minutes for work in works])
        self._ends = self._starts + np.concatenate([_cycles(work) for work in works])
        self._stops = [(lane, stop) for lane, work in enumerate(works) for stop in work.stops]

        etd_min = call.stated.etd_min
        minutes = [call.start_min, call.finish_min + _CYCLE_MIN]
        minutes += [] if etd_min is None else [etd_min]
        margin = 0.015 * (max(minutes) - min(minutes))
        self.x = Scale.of_time(shift.start, min(minutes) - margin, max(minutes) + margin)
        self.y = Scale.of_names("Quay crane", [work.queue.quay_crane for work in works])
        self.note = f"finishes {when(shift, call.finish_min)}"
        if etd_min is not None:
            self.note += f", ETD {when(shift, etd_min)}: {against_etd(call)}"

    def legend(self, theme: Theme) -> list[LegendKey]:
        kinds = {job.kind for job in self._jobs}
        keys = [
            LegendKey(name, theme.kinds[kind]) for kind, name in _KINDS.items() if kind in kinds
        ]
        keys += [LegendKey("Stop", theme.bad, Mark.TRIANGLE)] * bool(self._stops)
        if self.x.span.holds(self._shift.horizon_min):
            keys.append(LegendKey("Shift ends", theme.text, DOTTED))
        etd = LegendKey("ETD", self._etd_colour(theme), DASHED)
        return keys + [etd] * (self.call.stated.etd_min is not None)

    def draw(self, canvas: "Canvas") -> None:
        shift, theme, jobs = self._shift, canvas.theme, self._jobs
        colours: list[tuple[Colour, Colour]]
        colours = [(theme.kinds[kind], theme.on_accent) for kind in _KINDS]
        colours += [(faint(theme.kinds[kind], 0.45), theme.text) for kind in _KINDS]
        # The moves of other shifts are pale.
        which = [(j.kind is Kind.DISCHARGE) + 2 * (j.id not in shift.job_by_id) for j in jobs]
        canvas.cells(self._bars(), colours, which, lambda number: [jobs[number].label], "ABCU")
        lanes = np.array([lane for lane, _ in self._stops], dtype=np.float64)
        since, minutes = np.array([stop[1:] for _, stop in self._stops]).reshape(-1, 2).T
        stops = since, since + minutes, lanes + _TOP, lanes + _BOTTOM
        if self._stops:
            colours = [(faint(theme.bad, 0.25), theme.text)]
            canvas.cells(stops, colours, np.zeros(len(lanes), int), self._stop_captions, "ABCU")
        canvas.marks(Mark.TRIANGLE, since + minutes / 2, lanes + _TOP / 2, theme.bad, 10)
        canvas.uprights([shift.horizon_min], theme.text, DOTTED)
        if (etd_min := self.call.stated.etd_min) is not None:
            canvas.uprights([etd_min], self._etd_colour(theme), DASHED)

    def draw_selection(self, canvas: "Canvas", selection: Selection) -> None:
        chosen = set(selection.jobs)
        numbers = [number for number, job in enumerate(self._jobs) if job.id in chosen]
        if len(chosen) < len(self._jobs) / 2:  # rings round all of them would hide them
            left, right, top, bottom = (side[numbers] for side in self._bars())
            canvas.outline((left, right, top, bottom), grow=2.5)

    def focus_of(self, selection: Selection) -> Focus:
        for number, job in enumerate(self._jobs):
            if (job.id,) == selection.jobs:
                return Focus(float(self._starts[number]), int(self._lanes[number]))
        return Focus()

    def hit(self, at: Pointer) -> Hit | None:
        lane, reach = int(at.y), _REACH_PX * at.x_pixel

        def distance(stop: Stop) -> float:
            return max(stop.from_min - at.x, at.x - stop.from_min - stop.minutes)

        work = self.call.queues[lane]
        if work.stops and distance(stop := min(work.stops, key=distance)) <= reach:
            return self._stop_hit(stop)
        own = np.flatnonzero(self._lanes == lane)
        away = np.maximum(self._starts[own] - at.x, at.x - self._ends[own])
        if away.min() > reach:
            return None
        job, minute = work.jobs[away.argmin()], work.minutes[away.argmin()]
        late = f", {duration(minute - job.ready_min)} late" * (minute > job.ready_min)
        lines = [
            f"{job.label}: {move_noun(job)}" + f", number {job.sequence}" * bool(job.sequence),
            f"{job.quay_crane}, {when(self._shift, minute)}{late}",
        ]
        is_own = job.id in self._shift.job_by_id
        return Hit("\n".join(lines), Selection(jobs=(job.id,)) if is_own else None)

    def _stop_hit(self, stop: Stop) -> Hit:
        assert self._plan is not None
        job, since = stop.job, when(self._shift, stop.from_min)
        lines = (
            f"{job.quay_crane} stands for {duration(stop.minutes)} from {since}",
            f"It waits for the {move_noun(job)} of {job.label}:",
            cause_of(self._shift, self._plan, stop),
        )
        return Hit("\n".join(lines), Selection(jobs=(job.id,)))

    def _stop_captions(self, number: int) -> tuple[str, str]:
        _, stop = self._stops[number]
        return f"{stop.job.label}, {duration(stop.minutes)}", stop.job.label

    def _bars(self) -> tuple[Floats, Floats, Floats, Floats]:
        lanes = self._lanes.astype(np.float64)
        return self._starts, self._ends, lanes + _TOP, lanes + _BOTTOM

    def _etd_colour(self, theme: Theme) -> str:
        return theme.bad if self.call.misses_etd else theme.good


def _cycles(work: QueueWork) -> Floats:
    """A move lasts until the next is listed."""
    gaps = np.diff([job.ready_min for job in work.jobs], append=np.inf)
    return np.asarray(np.minimum(gaps, _CYCLE_MIN))


class AgvsBusy(Chart):
    title = "AGVs that are busy"
    least_zoom = 5.0

    def __init__(self, table: Timetable, drive_min: float) -> None:
        self._shift, self._trips = table.shift, AgvTrips.of(table.shift, table.plan, drive_min)
        self._minutes, self._counts = self._trips.busy()
        self.peak = int(self._counts.max(initial=0))
        self.x = Scale.of_time(self._shift.start, 0, table.end_min + drive_min)
        self.y = Scale("AGVs", Span(0, 1.1 * self.peak + 1), is_whole=True)
        if self.peak:
            lengths, counts = np.diff(self._minutes), self._counts[:-1]
            mean = lengths @ counts / lengths[counts > 0].sum()
            at = when(self._shift, max(0.0, self._minutes[self._counts.argmax()]))
            self.note = f"at most {self.peak:,}, at {at}; {mean:.1f} on average while any is"

    def legend(self, theme: Theme) -> list[LegendKey]:
        return [LegendKey("AGVs driving, or standing at a block", theme.kinds[Kind.OUTBOUND])]

    def draw(self, canvas: "Canvas") -> None:
        minutes, counts = self._minutes, self._counts[:-1]
        canvas.fill((minutes[:-1], minutes[1:], 0, counts), canvas.theme.kinds[Kind.OUTBOUND])

    def draw_selection(self, canvas: "Canvas", selection: Selection) -> None:
        trips = self._trips
        if len(selection.jobs) == 1:
            own = [number for number, job in enumerate(trips.jobs) if job.id in selection.jobs]
            canvas.highlight((trips.from_min[own], trips.to_min[own], *self.y.span))

    def hit(self, at: Pointer) -> Hit | None:
        jobs = self._trips.jobs_at(at.x)
        text = f"{counted(len(jobs), 'AGV is', 'AGVs are')} busy at {when(self._shift, at.x)}"
        return Hit(text, Selection(jobs=tuple(job.id for job in jobs)))
