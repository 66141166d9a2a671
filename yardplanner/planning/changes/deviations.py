"""What has gone otherwise than planned, as a planner notes it for a replan."""

from dataclasses import dataclass, field, replace

from yardplanner.model.shift import Job, Outage, Shift
from yardplanner.planning.changes import edits
from yardplanner.planning.changes.relays import with_relays


@dataclass
class Deviations:
    late: dict[str, float] = field(default_factory=dict)  # by how many minutes
    not_done: set[str] = field(default_factory=set)
    still_in_zone: set[str] = field(default_factory=set)
    cancelled: set[str] = field(default_factory=set)
    added: list[Job] = field(default_factory=list)
    outages: list[Outage] = field(default_factory=list)

    def forget(self, job_id: str) -> None:
        self.late.pop(job_id, None)
        for marked in (self.not_done, self.still_in_zone, self.cancelled):
            marked.discard(job_id)
        self.added = [job for job in self.added if job.id != job_id]

    def about(self, job_id: str) -> str:
        marks = (
            ("added", any(job.id == job_id for job in self.added)),
            ("cancelled", job_id in self.cancelled),
            (f"{self.late.get(job_id, 0):g} min late", job_id in self.late),
            ("not done", job_id in self.not_done),
            ("still in the zone", job_id in self.still_in_zone),
        )
        return ", ".join(words for words, holds in marks if holds)

    def applied_to(self, shift: Shift) -> Shift:
        shift = replace(
            shift, jobs=(*shift.jobs, *self.added), outages=(*shift.outages, *self.outages)
        )
        return with_relays(edits.cancel(edits.delay(shift, self.late), self.cancelled))


@dataclass
class ReplanOrder:
    shift: Shift  # before the deviations
    at_min: float
    deviations: Deviations = field(default_factory=Deviations)
    keep_min: float = 1.0  # what a change of an announced slot must gain
    seconds: float | None = None
    is_what_if: bool = False  # only then may `at_min` be before the present
