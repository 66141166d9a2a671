"""A shift's jobs as a table of legs. This is the last place that knows the kinds of job."""

from __future__ import annotations

from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from yardplanner.engine.core import state as st
from yardplanner.engine.core.cranes import SIDES
from yardplanner.engine.core.state import NEVER, NONE, Records
from yardplanner.model.cargo import LENGTHS_FT, ContainerClass, ContainerType
from yardplanner.model.geometry import BlockShape
from yardplanner.model.past import Past
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS, Kind, Leg, Shift
from yardplanner.model.yard import BayUse

CLASS_BITS = {kind: 1 << bit for bit, kind in enumerate(product(LENGTHS_FT, ContainerType))}

# Each column is named as the one of a move that it becomes. A leg that has happened has a pick.
LEG = np.dtype(
    [
        (name, st.MOVE[name])
        for name in (
            *("job", "side", "zone", "from_bay", "to_bay", "block", "pin", "pick"),
            *("container_class", "minds_closures", "ready", "part", "due", "queue"),
        )
    ],
    align=True,
)

_PARTS = {
    Kind.RELAY: st.RELAY_DELAY,
    **dict.fromkeys(TRUCK_KINDS, st.TRUCK_WAIT),
    **dict.fromkeys(AGV_KINDS, st.OUTBOUND_DELAY),
}


def class_bits(use: BayUse) -> int:
    return sum(bit for kind, bit in CLASS_BITS.items() if use.takes(ContainerClass(*kind)))


def legs_of(shift: Shift, past: Past) -> Records:
    """Of a yard of counts. A leg whose slot is open has block NONE, and goes to bay 1."""
    layout, jobs = shift.layout, shift.jobs
    # Far fewer routes than jobs need working out.
    route_of: dict[object, int] = {}
    routes: list[tuple[BlockShape, tuple[Leg, ...]]] = []
    numbers = []
    for job in jobs:
        key = job.kind, job.bay, job.to_bay, job.in_zone, job.block in layout.shapes and job.block
        if key not in route_of:
            route_of[key] = len(routes)
            routes.append((layout.shape(job.block or ""), shift.legs(job)))
        numbers.append(route_of[key])
    table = np.full((len(routes), 2, 4), np.nan)
    for number, (shape, its_legs) in enumerate(routes):
        for step, (side, start, end) in enumerate(its_legs):
            zone = shape.is_zone(end or 0) - shape.is_zone(start)
            table[number, step] = SIDES.index(side), zone, start, end
    route = np.array(numbers, dtype=np.intp)
    job_of, steps = np.nonzero(~np.isnan(table[route, :, 0]))

    legs = st.records(len(job_of), LEG)
    legs.job = job_of
    legs.side, legs.zone, legs.from_bay, to_bay = table[route[job_of], steps].T
    legs.pin = _by_job(legs, [layout.block_index.get(job.block or "", NONE) for job in jobs])
    legs.to_bay = np.where(np.isnan(to_bay), 1, to_bay)
    legs.block = np.where(np.isnan(to_bay), NONE, legs.pin)
    legs.container_class = _by_job(legs, [CLASS_BITS[job.length_ft, job.type] for job in jobs])
    legs.minds_closures = _by_job(legs, [job.kind is Kind.INBOUND for job in jobs])
    legs.pick = NEVER
    set_times(legs, shift)
    _set_past(legs, shift, past)
    return legs


def set_times(legs: Records, shift: Shift) -> None:
    """Fill in `ready`, `part`, `due` and `queue`, from `job` and `zone`."""
    jobs = shift.jobs
    is_last = legs.zone <= 0
    legs.ready = _by_job(legs, [job.called_min for job in jobs])
    legs.part = np.where(
        is_last, _by_job(legs, [_PARTS[j.kind] for j in jobs], st.NO_WAIT), st.NO_WAIT
    )
    due = _by_job(legs, [NEVER if job.due_min is None else job.due_min for job in jobs], NEVER)
    legs.due = np.where(is_last, due, NEVER)
    queue_of = {job.id: n for n, queue in enumerate(shift.queues.values()) for job in queue}
    legs.queue = (
        _by_job(legs, [queue_of.get(job.id, NONE) for job in jobs], NONE) if queue_of else NONE
    )


def _by_job(legs: Records, values: list[Any], of_reshuffle: float = 0) -> NDArray[Any]:
    return np.array([*values, of_reshuffle])[legs.job]


def _set_past(legs: Records, shift: Shift, past: Past) -> None:
    if not past.moves:
        return
    number_of: dict[str | None, int] = {job.id: number for number, job in enumerate(shift.jobs)}
    row_of = np.zeros((len(shift.jobs), 2), dtype=np.intp)
    row_of[legs.job, legs.side] = np.arange(len(legs))
    jobs = [number_of[move.job] for move in past.moves]
    rows = row_of[jobs, [SIDES.index(move.crane) for move in past.moves]]
    legs.block[rows] = [shift.layout.block_index[move.block] for move in past.moves]
    legs.to_bay[rows] = [move.to_bay for move in past.moves]
    legs.pick[rows] = [move.pick_min for move in past.moves]
