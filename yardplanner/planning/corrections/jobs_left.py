"""Which of a container's jobs are done, going by where it is. The plan only settles a tie."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from enum import Enum, auto
from itertools import takewhile
from typing import NamedTuple

from yardplanner.files.importing.build.open_bays import new_relay_id
from yardplanner.model.containers import Container
from yardplanner.model.geometry import Side
from yardplanner.model.shift import ARRIVALS, DEPARTURES, Job, Kind, Shift
from yardplanner.model.stacks.itinerary import out_of_the_zone
from yardplanner.planning.corrections.stocktake import is_in_zone


class _Off(Enum):
    """Where a container is when it is on neither side."""

    AWAY = auto()
    ZONE = auto()


class _Stage(NamedTuple):
    """A container as the shift opens, or after one more move for one of its jobs."""

    where: Side | _Off
    jobs_done: int
    visit: int  # how often it has come into the yard since the shift opened


def jobs_left_in_counts(shift: Shift, moves_made: Mapping[str, int]) -> Iterator[Job]:
    for job in shift.jobs:
        made = moves_made.get(job.id, 0)
        if made < len(shift.legs(job)):
            yield replace(job, in_zone=True) if made else job


def jobs_left_in_stacks(
    shift: Shift, found: Mapping[str, Container], moves_made: Mapping[str, int]
) -> Iterator[Job]:
    """`found` has every container that is in the yard. `moves_made` is what was expected."""
    in_zone = {name for name, container in found.items() if is_in_zone(shift, container)}
    for name in {**shift.jobs_by_container, **dict.fromkeys(sorted(in_zone))}:
        jobs, container = shift.jobs_by_container.get(name, []), found.get(name)
        stages = list(_stages(shift, name, jobs))
        expected = sum(moves_made.get(job.id, 0) for job in jobs)
        if container and shift.layout.has_one_crane(container.block):
            stages = [_in_one_side(stage) for stage in stages]
        stage = _stage_reached(stages, _where(shift, container), expected)
        left = jobs[stage.jobs_done :]
        if container is None:
            yield from map(_from_wherever, left)
        elif name in in_zone:
            yield from _from_the_zone(shift, container, left, stages, stage)
        else:
            yield from _from_its_stack(container, left)


def _where(shift: Shift, container: Container | None) -> Side | _Off:
    if container is None:
        return _Off.AWAY
    shape = shift.layout.shape(container.block)
    return _Off.ZONE if shape.is_zone(container.bay) else shape.side_of(container.bay)


def _stages(shift: Shift, name: str, jobs: Sequence[Job]) -> Iterator[_Stage]:
    where, visit = _where(shift, shift.container_by_name.get(name)), 0
    if not (jobs and jobs[0].in_zone):
        yield _Stage(where, 0, visit)
    for done, job in enumerate(jobs):
        if job.kind is Kind.RELAY:
            if job.in_zone:
                where = shift.layout.shape(job.block or "").side_of(job.bay or 0)
            yield _Stage(_Off.ZONE, done, visit)
            where = where.other if isinstance(where, Side) else where
        else:
            where, visit = ARRIVALS.get(job.kind, _Off.AWAY), visit + job.brings_container
        yield _Stage(where, done + 1, visit)


def _in_one_side(stage: _Stage) -> _Stage:
    """In a block of one crane, a place does not show whether a relay is done."""
    return stage._replace(where=Side.LANDSIDE) if isinstance(stage.where, Side) else stage


def _stage_reached(stages: Sequence[_Stage], where: Side | _Off, expected: int) -> _Stage:
    """Of the stages that fit, the last that the plan has got to, or else the first."""

    def likeliest(numbers: list[int]) -> _Stage:
        return stages[max((n for n in numbers if n <= expected), default=numbers[0])]

    away = [n for n, stage in enumerate(stages) if stage.where is _Off.AWAY]
    here = [n for n, stage in enumerate(stages) if stage.where is not _Off.AWAY]
    if where is _Off.AWAY or not here:
        return likeliest(away) if away else stages[-1]
    visit = likeliest(here).visit
    here = [n for n in here if stages[n].visit == visit]
    return likeliest([n for n in here if stages[n].where is where] or here[:1])


def _from_wherever(job: Job) -> Job:
    """Its container may have been reshuffled."""
    return job if job.brings_container or job.bay is None else replace(job, bay=None)


def _from_its_stack(container: Container, left: Sequence[Job]) -> Iterator[Job]:
    visit = list(takewhile(lambda job: job.kind not in ARRIVALS, left))
    for job in visit:
        job = replace(job, in_zone=False, bay=None)
        job = replace(job, length_ft=container.length_ft, type=container.type)
        is_elsewhere = job.block not in (None, container.block)
        yield replace(job, block=None, to_bay=None, to_row=None) if is_elsewhere else job
    yield from map(_from_wherever, left[len(visit) :])


def _from_the_zone(
    shift: Shift, container: Container, left: Sequence[Job], stages: Sequence[_Stage], stage: _Stage
) -> Iterator[Job]:
    """Its relay is halfway. One that no job was to bring there gets a relay out of the zone."""
    name = container.container
    if stage.where is _Off.ZONE:
        relay, *left = _from_its_stack(container, left)
        to_side = stages[stages.index(stage) + 1].where
    else:
        relay = Job(new_relay_id(name, shift.job_by_id), Kind.RELAY, 0.0, container=name)
        by_its_cargo = Side.SEASIDE if container.vessel else Side.LANDSIDE
        to_side = DEPARTURES.get(left[0].kind, by_its_cargo) if left else by_its_cargo
        left = list(_from_its_stack(container, left))
    assert isinstance(to_side, Side)
    yield out_of_the_zone(shift, relay, container, to_side)
    yield from left
