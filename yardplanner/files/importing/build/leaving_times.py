"""When each container leaves: by its own job, else by its row, else with its vessel."""

from collections.abc import Iterable
from dataclasses import replace

from yardplanner.files.importing.build.calls import ListedCall
from yardplanner.files.importing.build.cargo import Cargo
from yardplanner.files.importing.build.job_rows import ListedJob
from yardplanner.files.importing.build.job_times import span
from yardplanner.files.importing.build.timeline import Timeline
from yardplanner.files.importing.build.vessels import Schedule
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.rows import Row
from yardplanner.model.clock import DAY_MIN
from yardplanner.model.containers import Container
from yardplanner.model.limits import MAX_DWELL_MIN
from yardplanner.model.shift import DEPARTURES, Kind

_LONGEST_CALL_MIN = 2 * DAY_MIN


class LeavingTimes:
    """`jobs` include those of later shifts, such as tomorrow's appointments."""

    def __init__(self, jobs: Iterable[ListedJob], schedule: Schedule, timeline: Timeline) -> None:
        self._schedule, self._timeline = schedule, timeline
        self._departures: dict[str, list[ListedJob]] = {}
        for job in sorted(jobs, key=lambda job: job.ready_min):
            if job.kind in DEPARTURES and job.is_timed:
                self._departures.setdefault(job.label.upper(), []).append(job)

    def settle(self, cargo: Cargo, label: str, row: Row, since_min: float = 0.0) -> None:
        """For a container that is in the yard from `since_min`."""
        call = self._schedule.call_of(cargo.vessel, cargo.voyage)
        cargo.vessel = self._schedule.name_of(cargo.vessel, cargo.voyage)
        if job := self._departure(label, since_min):
            cargo.leaves_min = job.ready_min
            is_loaded = job.kind is Kind.OUTBOUND
            cargo.vessel = job.worked_vessel or cargo.vessel if is_loaded else None
        elif cargo.leaves is not None:
            try:
                cargo.leaves_min = self._timeline.minute(
                    cargo.leaves, row.table.source, is_due=True
                )
            except ValueError as error:
                row.tell(Level.WARNING, Field.LEAVES, str(error))
        elif cargo.vessel and self._schedule.calls:
            _by_its_call(cargo, call, row)
        if abs(cargo.leaves_min or 0) > MAX_DWELL_MIN:
            cause = f"it would leave over {span(MAX_DWELL_MIN)} from now, so its time is not used"
            row.tell(Level.WARNING, None, cause)
            cargo.leaves_min = None

    def renewed(self, container: Container) -> Container:
        """One that a shift has already, with what the lists now say of it."""
        job, call = (
            self._departure(container.container, 0),
            self._schedule.call_of(container.vessel),
        )
        minute = job.ready_min if job else call.start_min if call else None
        if minute is None or not 0 <= minute <= MAX_DWELL_MIN:
            return container
        return replace(container, leaves_min=minute)

    def _departure(self, label: str, since_min: float) -> ListedJob | None:
        jobs = self._departures.get(label.upper(), ())
        return next((job for job in jobs if job.ready_min >= since_min), None)


def _by_its_call(cargo: Cargo, call: ListedCall | None, row: Row) -> None:
    if call is None or call.start_min is None:
        cause = f"this {'voyage' if cargo.voyage else 'vessel'} has no time in the schedule"
    elif call.start_min < -_LONGEST_CALL_MIN:
        cause = f"this vessel was worked {span(-call.start_min)} ago"
    else:
        cargo.leaves_min = call.start_min
        return
    row.tell(Level.WARNING, cargo.vessel_field, f"{cause}, so the container gets no leaving time")
