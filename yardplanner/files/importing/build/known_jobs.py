"""The jobs of the shift that a list updates, by the names that a row may give them."""

from collections.abc import Iterable

from yardplanner.model.shift import TRUCK_KINDS, Job, Kind

_SAME_VISIT_MIN = 12 * 60


class KnownJobs:
    def __init__(self, jobs: Iterable[Job], done: Iterable[Job] = ()) -> None:
        self._done = {(job.label.upper(), job.kind): job for job in done}
        self._by_id: dict[str, Job] = {}
        self._by_container: dict[str, list[Job]] = {}
        for job in sorted(jobs, key=_likeliest_in_a_gate_log):
            self._by_id[job.id.upper()] = job
            self._by_container.setdefault(job.label.upper(), []).append(job)

    def find(self, label: str, job_id: str | None, kind: Kind | None) -> Job | None:
        """Of a container's several jobs, a row that gives no kind means its truck's."""
        by_id = self._by_id.get((job_id or "").upper())
        alike = self._by_container.get(label.upper(), [])
        if not alike:
            by_id = self._by_id.get(label.upper())  # a job's id may stand under `Container`
        elif by_id not in alike:
            by_id = None  # the id has passed to another container
        return next((job for job in (by_id, *alike) if job and kind in (None, job.kind)), None)

    def is_done(self, label: str, kind: Kind | None, ready_min: float) -> bool:
        """Whether a row repeats a job that a correction of the yard has found done."""
        kinds = [kind] if kind else TRUCK_KINDS
        done = (self._done.get((label.upper(), one)) for one in kinds)
        is_alike = any(job and abs(job.ready_min - ready_min) < _SAME_VISIT_MIN for job in done)
        return is_alike and self.find(label, None, kind) is None

    def bringing(self, label: str) -> Job | None:
        jobs = self._by_container.get(label.upper(), ())
        return next((job for job in jobs if job.brings_container), None)


def _likeliest_in_a_gate_log(job: Job) -> tuple[bool, bool, bool, float]:
    has_come = job.arrived_min is not None
    return job.kind not in TRUCK_KINDS, job.kind is Kind.RELAY, has_come, job.ready_min
