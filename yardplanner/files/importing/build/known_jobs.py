"""The jobs of the shift that a list updates, by the names that a row may give them."""

from collections.abc import Iterable

from yardplanner.model.shift import TRUCK_KINDS, Job, Kind


class KnownJobs:
    def __init__(self, jobs: Iterable[Job]) -> None:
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

    def bringing(self, label: str) -> Job | None:
        jobs = self._by_container.get(label.upper(), ())
        return next((job for job in jobs if job.brings_container), None)


def _likeliest_in_a_gate_log(job: Job) -> tuple[bool, bool, bool, float]:
    has_come = job.arrived_min is not None
    return job.kind not in TRUCK_KINDS, job.kind is Kind.RELAY, has_come, job.ready_min
