"""The rest of a shift from some minute, going on from the yard as it really is."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from yardplanner.model.cargo import Cargo, ContainerType
from yardplanner.model.containers import Container
from yardplanner.model.later import in_step, joined, split
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Job, Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.planning.changes.relays import with_relays
from yardplanner.planning.corrections.jobs_left import jobs_left_in_counts, jobs_left_in_stacks
from yardplanner.planning.corrections.stocktake import (
    Stocktake,
    as_planned,
    is_in_zone,
)
from yardplanner.planning.quay.carry_over import with_quay_delays

# Overdue jobs of one container are ready so far apart, which keeps them in their order.
_APART_MIN = 0.001


@dataclass(frozen=True)
class Correction:
    """`rest` keeps the clock of `before`. It has the stock at `at_min`, and the jobs left then."""

    before: Shift
    plan: Plan | None
    at_min: float
    expected: Stocktake
    found: Stocktake
    rest: Shift


def correct(
    shift: Shift, plan: Plan | None, at_min: float, found: Stocktake | None = None
) -> Correction:
    """Without `found`, the yard is taken to be as the plan has it."""
    if found and found.notation:
        shift = replace(shift, layout=replace(shift.layout, notation=found.notation))
    expected = as_planned(shift, plan, at_min)
    # The terminal's word may show that later jobs, too, are done.
    whole = shift if found is None else joined(shift)
    found = expected if found is None else _with_what_is_known(whole, expected, found)
    moves_made = (expected if found.moves_made is None else found).moves_made or {}
    if shift.layout.has_stacks:
        left = jobs_left_in_stacks(whole, found.by_name, moves_made)
    else:
        left = jobs_left_in_counts(shift, moves_made)
    rest = replace(
        whole,
        inventory=found.counts,
        containers=tuple(c for c in found.containers if not is_in_zone(shift, c)),
        jobs=_in_listed_order(whole, left),
        opened_min=at_min,
    )
    done = (job for job in whole.jobs if job.id not in rest.job_by_id)
    rest = replace(rest, done=(*shift.done, *(_as_it_came(job, found) for job in done)))
    if whole is not shift:
        rest = in_step(split(rest, shift.job_by_id))
    rest = with_quay_delays(rest, shift, plan)
    rest = _ready_from(at_min, rest if found is expected else with_relays(rest))
    if found is not expected:
        require_well_formed(rest)
    return Correction(shift, plan, at_min, expected, found, rest)


def _as_it_came(job: Job, found: Stocktake) -> Job:
    return replace(job, arrived_min=found.arrivals[job.id]) if job.id in found.arrivals else job


def _in_listed_order(shift: Shift, jobs: Iterable[Job]) -> tuple[Job, ...]:
    """And none is after a job that is done."""
    left = {job.id: job for job in jobs}
    ordered = (left[one] for one in {**shift.job_by_id, **left} if one in left)
    return tuple(j if j.after in left or not j.after else replace(j, after=None) for j in ordered)


def _ready_from(at_min: float, shift: Shift) -> Shift:
    turns: dict[str, int] = {}
    for jobs in shift.itineraries.values():
        turns |= {job.id: turn for turn, job in enumerate(jobs)}
    jobs_now = (_not_before(at_min + turns.get(j.id, 0) * _APART_MIN, j) for j in shift.jobs)
    return replace(shift, jobs=tuple(jobs_now))


def _not_before(minute: float, job: Job) -> Job:
    """It keeps what is left of its appointment."""
    if job.ready_min >= minute:
        return job
    window_min = round(max(0.0, job.ready_min + (job.window_min or 0.0) - minute), 6) or None
    is_still_to_come = window_min and job.called_min > minute
    expected_min = job.expected_min if is_still_to_come else None
    return replace(
        job, ready_min=round(minute, 6), window_min=window_min, expected_min=expected_min
    )


def _with_what_is_known(shift: Shift, expected: Stocktake, found: Stocktake) -> Stocktake:
    return replace(found, containers=tuple(_filled_in(shift, expected, found.containers)))


def _filled_in(
    shift: Shift, expected: Stocktake, listed: tuple[Container, ...]
) -> Iterator[Container]:
    """A stock list seldom has every column. What it does not say of a container still holds."""
    known: dict[str, Cargo] = {j.label: j for j in shift.jobs if j.brings_container}
    known |= {**shift.container_by_name, **expected.by_name}
    by_capitals = {name.upper(): name for name in known}
    unsaid = Cargo().cargo_values()
    del unsaid["length_ft"]  # its place in the stacks rests on that, so the reader has settled it
    types_told = {ContainerType.DRY, *(container.type for container in listed)}
    sailings = _sailings(known.values())
    for container in listed:
        name = container.container
        name = name if name in known else by_capitals.get(name.upper(), name)
        said, had = container.cargo_values(), known.get(name, container).cargo_values()
        kept = {key: had[key] for key, blank in unsaid.items() if said[key] == blank}
        kept["type"] = container.type if had["type"] in types_told else had["type"]
        is_rebooked = name not in known or container.vessel not in (None, had["vessel"])
        if container.leaves_min is None and is_rebooked:
            kept["leaves_min"] = sailings.get(container.vessel or "", had["leaves_min"])
        changed = {key: value for key, value in kept.items() if value != said[key]}
        is_same = name == container.container and not changed
        yield container if is_same else replace(container, container=name, **changed)


def _sailings(cargoes: Iterable[Cargo]) -> dict[str, float]:
    """For each vessel, the minute at which most of its containers leave."""
    times = Counter(
        (one.vessel, one.leaves_min) for one in cargoes if one.vessel and one.leaves_min is not None
    )
    return dict(pair for pair, _ in reversed(times.most_common()))
