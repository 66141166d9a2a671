"""Exchanging loads that are alike, so that less is dug and no block is asked for too much."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from yardplanner.model.errors import InputError
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Job, Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.planning.quay.calls import Stop, calls_of
from yardplanner.planning.quay.loading_order import LoadingOrder
from yardplanner.planning.quay.loads import Loads
from yardplanner.planning.quay.retiming import retimed

# What belongs to a place in the vessel's list, and not to the container that takes it.
_OF_THE_TURN = ("ready_min", "quay_crane", "sequence", "due_min", "window_min", "truck")


class Exchange(NamedTuple):
    """One load takes the turn of another. Both are as they were listed."""

    load: Job
    instead_of: Job

    @property
    def made(self) -> Job:
        return replace(self.load, **{name: getattr(self.instead_of, name) for name in _OF_THE_TURN})


@dataclass(frozen=True)
class Sequenced:
    shift: Shift
    exchanges: tuple[Exchange, ...]  # in the order of their turns
    loads: int  # that had not begun
    in_the_way: tuple[int, int]  # containers on a load that is called sooner: before, and now


def sequence_loads(
    shift: Shift,
    plan: Plan | None = None,
    at_min: float = 0.0,
    *,
    progress: Callable[[float], None] | None = None,
) -> Sequenced:
    """A load that `plan` has begun by `at_min` keeps its turn. No other kind of job changes."""
    require_well_formed(shift)
    shift.require_stacks("only a yard with rows and tiers knows which loads are alike")
    if not 0 <= at_min <= MAX_MINUTES:
        raise InputError(f"the minute is {at_min}; use 0 to {MAX_MINUTES:,}")
    if plan and shift.jobs and shift.job_by_id.keys().isdisjoint(plan.moves_by_job):
        raise InputError("the plan is for another shift: the two have no job in common")
    loads = Loads(shift, plan, at_min)
    order = LoadingOrder(loads)
    was_in_the_way = order.in_the_way
    order.improve(progress)
    jobs = [load.job for load in loads.all]
    exchanges = sorted(
        (Exchange(jobs[one], jobs[turn]) for one, turn in enumerate(order.turn_of) if one != turn),
        key=lambda exchange: exchange.instead_of.ready_min,
    )
    changed = retimed(shift, (exchange.made for exchange in exchanges))
    require_well_formed(changed)
    return Sequenced(changed, tuple(exchanges), len(jobs), (was_in_the_way, order.in_the_way))


def stops_by_alike_loads(shift: Shift, plan: Plan) -> list[Stop]:
    """The stops still to come in which a quay crane waits for a load that another could replace."""
    stops = [stop for call in calls_of(shift, plan) for stop in call.stops]
    loads = Loads(shift, plan, plan.settled_min).all if stops else []
    alike = Counter(load.likeness for load in loads if load.likeness is not None)
    replaceable = {load.job.id for load in loads if alike[load.likeness] > 1}
    return [stop for stop in stops if stop.job.id in replaceable]
