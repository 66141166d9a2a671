"""The shift that follows a plan: its closing stock, and the work that it left."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import timedelta

from yardplanner.model.checker import checked
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Closure, Job, Outage, Shift


def next_shift(shift: Shift, plan: Plan, name: str | None = None) -> Shift:
    """A shift that starts at this one's horizon, with the same yard, rules and closures.

    A move begun by then is finished by the crew that began it, and its crane is out of service
    until it is back in its lane. The other jobs carry over, and a relay that is halfway starts in
    the transfer zone. Add the new shift's own jobs to the result.
    """
    plan = checked(shift, plan)
    layout, end = shift.layout, shift.horizon_min
    stock = {block: list(counts) for block, counts in shift.inventory.items()}
    halfway: set[str] = set()
    finished: set[str] = set()
    for move in (move for move in plan.moves if move.pick_min < end):
        shape = layout.shape(move.block)
        (halfway if shape.is_zone(move.to_bay) else finished).add(move.job or "")
        for bay, change in ((move.from_bay, -1), (move.to_bay, 1)):
            if shape.is_storage(bay):
                stock[move.block][int(bay) - 1] += change

    def carried(job: Job) -> Job:
        return replace(
            job,
            ready_min=round(max(0.0, job.ready_min - end), 6),
            due_min=None if job.due_min is None else round(job.due_min - end, 6),
            after=None if job.after in finished else job.after,
            in_zone=job.in_zone or job.id in halfway,
        )

    outages = [
        replace(outage, from_min=max(0.0, outage.from_min - end), to_min=outage.to_min - end)
        for outage in (*shift.outages, *_overruns(shift, plan))
        if outage.to_min > end
    ]
    return replace(
        shift,
        name=name or f"after {shift.name}",
        start=shift.start and shift.start + timedelta(minutes=end),
        inventory={block: tuple(counts) for block, counts in stock.items()},
        jobs=tuple(carried(job) for job in shift.jobs if job.id not in finished),
        outages=tuple(outages),
        closed=tuple(_closures_from(end, shift.closed)),
    )


def _closures_from(minute: float, closures: Iterable[Closure]) -> Iterator[Closure]:
    """Those that have not ended by a minute, with their times counted from it."""
    for closure in closures:
        if closure.period is None:
            yield closure
        elif closure.period[1] > minute:
            until = None if closure.to_min is None else closure.to_min - minute
            yield replace(closure, from_min=max(0.0, closure.period[0] - minute), to_min=until)


def _overruns(shift: Shift, plan: Plan) -> list[Outage]:
    end, overruns = shift.horizon_min, []
    for (block, crane), moves in plan.moves_by_crane.items():
        for move in moves:
            free = move.drop_min + shift.crane.handle_min
            if move.pick_min < end < free:
                lane = shift.layout.shape(block).lane(crane)
                back = free + shift.crane.travel_min(move.to_bay, lane)
                note = f"finishing job {move.job} of the shift before"
                overruns.append(Outage(block, crane, end, round(back, 3), note))
    return overruns
