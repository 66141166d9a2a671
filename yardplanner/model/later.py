"""The jobs listed past a shift's horizon: joining them to its own, and parting them again.

A container's later jobs all come after those in the shift. They need no relays yet.
"""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from typing import Any

from yardplanner.model.shift import DEPARTURES, Job, Kind, Shift

_RIGHT_AFTER_MIN = 0.01


def joined(shift: Shift) -> Shift:
    """One long shift with the later jobs among its own. It lacks their relays."""
    return replace(shift, jobs=(*shift.jobs, *shift.later), later=()) if shift.later else shift


def split(whole: Shift, staying: Collection[str] = ()) -> Shift:
    """The jobs from the horizon on become later ones, but for those with the ids `staying`."""
    if not whole.layout.has_stacks:
        return whole
    later = {
        j.id: j for j in whole.jobs if j.ready_min >= whole.horizon_min and j.id not in staying
    }
    return replace(without_jobs(whole, later), later=tuple(later.values())) if later else whole


def without_jobs(shift: Shift, job_ids: Collection[str]) -> Shift:
    """A job that was after one of them is then after none."""
    left = (job for job in shift.jobs if job.id not in job_ids)
    jobs = (replace(job, after=None) if job.after in job_ids else job for job in left)
    return replace(shift, jobs=tuple(jobs))


def put_off(job: Job, minutes: float) -> Job:
    """A truck keeps its place in its window."""
    expected_min = None if job.expected_min is None else round(job.expected_min + minutes, 6)
    return replace(job, ready_min=round(job.ready_min + minutes, 6), expected_min=expected_min)


def in_step(shift: Shift) -> Shift:
    """Bring the later jobs into line with a shift whose jobs, stock or horizon have changed.

    One that can no longer happen is dropped, and one that now lies before the horizon joins the
    shift, without its relay. Each container leaves when its later job says.
    """
    if not shift.later:
        return shift
    if not shift.layout.has_stacks:
        return replace(shift, later=())
    shift = _without_early_relays(shift)
    possible = {job.id: job for job in _still_possible(shift)}
    later = sorted((_linked(job, shift, possible) for job in possible.values()), key=_turn)
    shift = _with_leaving_times(_changed(shift, later=tuple(later)))
    due = sum(job.ready_min < shift.horizon_min for job in later)
    if not due:
        return shift
    return replace(shift, jobs=(*shift.jobs, *shift.later[:due]), later=shift.later[due:])


def _with_leaving_times(shift: Shift) -> Shift:
    """A container that a later job takes away leaves at that job's minute."""
    opening: dict[str, float] = {}  # by container
    brought: dict[str, float] = {}  # by the job that brings it
    for name, later in _by_container(shift.later).items():
        bringer = None
        for job in (*shift.jobs_by_container.get(name, ()), *later):
            if job.brings_container:
                bringer = job
            elif job.kind in DEPARTURES and job.id not in shift.job_by_id:
                (brought if bringer else opening)[bringer.id if bringer else name] = job.ready_min

    def renewed(jobs: tuple[Job, ...]) -> tuple[Job, ...]:
        return tuple(
            job
            if brought.get(job.id, job.leaves_min) == job.leaves_min
            else replace(job, leaves_min=brought[job.id])
            for job in jobs
        )

    stock, containers = shift.container_by_name, shift.containers
    if stale := {n for n, at in opening.items() if n in stock and stock[n].leaves_min != at}:
        containers = tuple(
            replace(one, leaves_min=opening[one.container]) if one.container in stale else one
            for one in containers
        )
    return _changed(
        shift, containers=containers, jobs=renewed(shift.jobs), later=renewed(shift.later)
    )


def _changed(shift: Shift, **lists: Any) -> Shift:
    """A list that is as before stays the very same, so that it is not checked or stored anew."""
    changed = {name: items for name, items in lists.items() if items != getattr(shift, name)}
    return replace(shift, **changed) if changed else shift


def _turn(job: Job) -> tuple[float, bool, bool, str]:
    return job.ready_min, not job.brings_container, job.kind is not Kind.RELAY, job.id


def _by_container(jobs: Iterable[Job]) -> dict[str, list[Job]]:
    by_container: dict[str, list[Job]] = {}
    for job in sorted(jobs, key=_turn):
        by_container.setdefault(job.label, []).append(job)
    return by_container


def _without_early_relays(shift: Shift) -> Shift:
    """A container whose coming was put off to a later shift cannot be relayed in this one."""
    coming = {job.label for job in shift.later if job.brings_container}
    coming -= {job.label for job in shift.jobs if job.brings_container}
    coming -= shift.container_by_name.keys()
    early = {job.id for job in shift.jobs if job.kind is Kind.RELAY and job.label in coming}
    return without_jobs(shift, early) if early else shift


def _still_possible(shift: Shift) -> Iterator[Job]:
    for name, later in _by_container(shift.later).items():
        last = shift.jobs_by_container[name][-1] if name in shift.jobs_by_container else None
        is_here = last.kind not in DEPARTURES if last else name in shift.container_by_name
        is_pushed = last is not None
        for job in later:
            if job.brings_container == is_here:
                continue
            is_pushed = is_pushed and last is not None and job.ready_min <= last.ready_min
            if is_pushed and last:
                job = put_off(job, last.ready_min + _RIGHT_AFTER_MIN - job.ready_min)
            last, is_here = job, job.kind not in DEPARTURES
            yield job


def _linked(job: Job, shift: Shift, later: Collection[str]) -> Job:
    is_sound = job.after is None or job.after in later or job.after in shift.job_by_id
    return job if is_sound else replace(job, after=None)
