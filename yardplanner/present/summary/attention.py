"""What in the rest of a plan needs the planner's attention."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from yardplanner.model.clock import clock
from yardplanner.model.containers import HALVES
from yardplanner.model.geometry import Side
from yardplanner.model.plan import Move, Plan
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted
from yardplanner.planning.quay.calls import calls_of
from yardplanner.planning.warnings import late_jobs
from yardplanner.present.quay.calls import delay_in_words, span
from yardplanner.present.summary.figures import AGVS, TRUCKS

WAIT_LIMIT_MIN = 5.0
_NEARLY_FULL = 0.95
_MOST_OF_A_KIND = 3


class Concern(NamedTuple):
    what: str
    minute: float
    block: str | None  # None: it is in a later shift
    jobs: tuple[str, ...] = ()
    is_grave: bool = False


def concerns(
    shift: Shift, plan: Plan, present_min: float = 0.0, wait_limit_min: float = WAIT_LIMIT_MIN
) -> list[Concern]:
    """The worst few of each kind, and one entry for the rest. What is over is left out."""
    moves = plan.moves_by_job

    def worst(minutes: Mapping[str, float], one: str, others: str) -> Iterator[Concern]:
        ahead = [job for job in minutes if moves[job][-1].pick_min >= present_min]
        ahead.sort(key=lambda job: -minutes[job])
        named = ahead[: _MOST_OF_A_KIND + (len(ahead) == _MOST_OF_A_KIND + 1)]
        for job in named:
            what = one.format(delay_in_words(minutes[job]))
            yield Concern(what, moves[job][-1].pick_min, moves[job][-1].block, (job,))
        if rest := ahead[len(named) :]:
            first = min((moves[job][-1] for job in rest), key=lambda move: move.pick_min)
            yield Concern(f"{len(rest):,} more {others}", first.pick_min, first.block, (*rest,))

    found = [*worst(late_jobs(shift, plan), "A job is {} late", "jobs are late")]
    for vehicles, one in ((TRUCKS, "A truck"), (AGVS, "An AGV")):
        waits = {j: w for j, w in vehicles.waits(shift, plan).items() if w > wait_limit_min}
        found += worst(waits, f"{one} waits {{}}", f"{vehicles.name}s wait long")
    full = sorted(_nearly_full(shift, plan, present_min), key=lambda concern: concern.minute)
    found += full[:_MOST_OF_A_KIND]
    if rest := full[_MOST_OF_A_KIND:]:
        found.append(
            rest[0]._replace(what=f"{len(rest):,} more nearly full") if rest[1:] else rest[0]
        )
    return [*found, *_past_the_end(shift, plan, present_min)]


def missed_etds(shift: Shift, plan: Plan, present_min: float) -> Iterator[Concern]:
    """The latest vessel is first. Each points to its longest stop, or else to its last job."""
    late = (c for c in calls_of(shift, plan) if c.misses_etd and c.finish_min >= present_min)
    for call in sorted(late, key=lambda call: call.spare_min or 0.0):
        what = f"{call.name} misses its ETD by {span(-(call.spare_min or 0.0))}"
        stops = sorted(call.stops, key=lambda stop: stop.minutes)
        own = sorted(call.minutes.keys() & shift.job_by_id.keys(), key=call.minutes.__getitem__)
        if own:
            job = stops[-1].job.id if stops else own[-1]
            move = plan.moves_by_job[job][0]
            yield Concern(what, move.pick_min, move.block, (job,), is_grave=True)
        else:
            yield Concern(what, call.start_min, None, is_grave=True)


def _past_the_end(shift: Shift, plan: Plan, present_min: float) -> Iterator[Concern]:
    last_drop_min = shift.horizon_min - shift.crane.handle_min
    over = [
        m for m in plan.moves if m.job and m.drop_min > last_drop_min and m.pick_min >= present_min
    ]
    if over:
        last = max(over, key=lambda move: move.drop_min)
        jobs = tuple(dict.fromkeys(move.job for move in over if move.job))
        end = clock(shift.start, shift.horizon_min)
        what = f"{counted(len(jobs), 'job ends', 'jobs end')} after {end}"
        yield Concern(what, last.pick_min, last.block, jobs)


def _nearly_full(shift: Shift, plan: Plan, present_min: float) -> Iterator[Concern]:
    """Each side of a block, at the first drop from now on that leaves it nearly full."""
    layout, taken, room = shift.layout, _opening_stock(shift), _room(shift)
    for move in sorted(plan.moves, key=lambda move: move.drop_min):
        shape = layout.shape(move.block)
        source, side = (
            (move.block, shape.side_of(bay)) if shape.is_storage(bay) else None
            for bay in (move.from_bay, move.to_bay)
        )
        if source:
            taken[source] -= _size(move)
        if side is None:
            continue
        taken[side] += _size(move)
        is_full = taken[side] >= _NEARLY_FULL * room[side]
        if is_full and side != source and move.pick_min >= present_min:
            what = "block" if shape.cranes == 1 else side[1]
            yield Concern(f"The {what} is nearly full", move.drop_min, move.block)
            room[side] = math.inf


def _size(move: Move) -> float:
    """Among stacks, two 20-footers share a place."""
    return 0.5 if move.to_half in HALVES or move.from_half in HALVES else 1.0


def _opening_stock(shift: Shift) -> dict[tuple[str, Side], float]:
    layout, halves = (
        shift.layout,
        Counter((c.block, c.bay) for c in shift.containers if c.half in HALVES),
    )
    return {
        (block, side): sum(
            shift.inventory[block][bay - 1] - halves[block, bay] / 2
            for bay in layout.shape(block).bays_of(side)
        )
        for block in layout.blocks
        for side in Side
    }


def _room(shift: Shift) -> dict[tuple[str, Side], float]:
    layout = shift.layout

    def places(block: str, bay: int) -> int:
        rows = layout.shape(block).rows
        return rows * layout.max_tier(block, bay) if rows else layout.capacity(block, bay)

    return {
        (block, side): sum(places(block, bay) for bay in layout.shape(block).bays_of(side))
        for block in layout.blocks
        for side in Side
    }
