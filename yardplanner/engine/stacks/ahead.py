"""What later shifts will pay for how this one leaves the stacks. It is no part of the objective.

A container's *pressure* is how many vehicles would wait a minute longer if fetching it took a
minute longer. Where that is high, it pays to uncover it now, and to put it near its lane.
"""

import numpy as np

from yardplanner.engine.core.cranes import LANDSIDE, SEASIDE, block_of, side_of
from yardplanner.engine.core.durations import travel
from yardplanner.engine.core.jit import inlined, kernel
from yardplanner.engine.core.state import NONE, Floats, Record, Records, Yard
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.engine.stacks.state import Stacks, is_blocker
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS, Kind

DIG_PRICE, MOST_DIG_PRICE = 0.15, 3.0  # of a blocker: with no pressure, and with any
LANE_SHARE = 0.7  # of the gain that the pressure promises, since each gain lowers the pressure
MOST_BEHIND = 6.0
FADING = 0.4  # with each further shift in which the digging could be done as well
BUSY_SPAN_MIN = 30.0  # either side of a job, in which the traffic of the whole yard is counted
TIDY_PRICE = 0.8


def set_prices_ahead(problem: StackProblem, containers: Records, tidy_hours: float = 0.0) -> None:
    """`containers` are the problem's own, or a copy of them."""
    shift, encoded = problem.shift, problem.encoded
    if tidy_hours:
        until = shift.horizon_min + 60 * tidy_hours
        is_soon = [shift.leaving_order(cargo)[0] <= until for cargo in encoded.cargo]
        containers.dig_price = TIDY_PRICE * np.array(is_soon)
    leaving = _departures(problem)
    if not len(leaving):
        return
    pressure = _busyness(problem, leaving) + _vehicles_behind(problem, leaving)
    shifts_between = np.maximum(leaving.minute // shift.horizon_min - 1, 0)
    dig_price = np.minimum(DIG_PRICE + pressure, MOST_DIG_PRICE) * FADING**shifts_between
    containers.dig_price[leaving.container] += dig_price
    containers.lane_price[leaving.container, leaving.side] = 2 * LANE_SHARE * pressure


@inlined
def cost_ahead(yard: Yard, blocks: Records, stacks: Stacks, container: Record) -> float:
    """Of a container as it stands in its stack."""
    stack = stacks.stacks[container.stack]
    cost = stacks.containers[container.first_out].dig_price if is_blocker(container) else 0.0
    return cost + lane_cost(yard, blocks, stack, container)


@inlined
def lane_cost(yard: Yard, blocks: Records, stack: Record, container: Record) -> float:
    block, side = blocks[block_of(stack.crane)], side_of(stack.crane)
    if block.cranes == 1 and container.lane_price[SEASIDE]:
        side = SEASIDE
    if not container.lane_price[side]:
        return 0.0
    return container.lane_price[side] * travel(yard, stack.bay, block.lane[side])


@kernel
def all_costs_ahead(yard: Yard, blocks: Records, stacks: Stacks) -> float:
    cost = 0.0
    for container in stacks.containers:
        if container.stack != NONE:
            cost += cost_ahead(yard, blocks, stacks, container)
    return cost


_DEPARTURE = np.dtype([("container", "i4"), ("block", "i4"), ("side", "i4"), ("minute", "f8")])


def _departures(problem: StackProblem) -> Records:
    """The later jobs that take away a container of this shift, in order of time."""
    shift, encoded = problem.shift, problem.encoded
    stays = sorted(enumerate(encoded.cargo), key=lambda stay: getattr(stay[1], "ready_min", -1))
    last_stay = {encoded.names[number]: number for number, _ in stays} if shift.later else {}
    rows = []
    for job in sorted(shift.later, key=lambda job: job.called_min):
        if job.kind is not Kind.RELAY and job.label in last_stay:
            number = last_stay.pop(job.label)
            if not job.brings_container:
                block = getattr(encoded.cargo[number], "block", None)
                index = shift.layout.block_index.get(block or "", NONE)
                rows.append((number, index, job.kind in AGV_KINDS, job.called_min))
    return np.array(rows, _DEPARTURE).view(np.recarray)


def _busyness(problem: StackProblem, leaving: Records) -> Floats:
    """The chance that other work wants the crane, from how busy all cranes of that side are."""
    busyness = np.zeros(len(leaving))
    for side, kinds in ((LANDSIDE, TRUCK_KINDS), (SEASIDE, AGV_KINDS)):
        times = np.sort([job.called_min for job in problem.shift.later if job.kind in kinds])
        minutes = leaving.minute[leaving.side == side]
        first, end = np.searchsorted(times, [minutes - BUSY_SPAN_MIN, minutes + BUSY_SPAN_MIN])
        crane_minutes = 2 * BUSY_SPAN_MIN * len(problem.blank.blocks)
        busyness[leaving.side == side] = (end - first) * problem.move_min / crane_minutes
    return np.minimum(busyness, 1.0) ** 2


def _vehicles_behind(problem: StackProblem, leaving: Records) -> Floats:
    """For each load, how many others wait for it, if each crane serves them as they come.

    Trucks keep their times too loosely for this.
    """
    behind = np.zeros(len(leaving))
    for block in range(len(problem.blank.blocks)):
        loads = np.flatnonzero((leaving.block == block) & (leaving.side == SEASIDE))
        turns = problem.move_min * np.arange(len(loads))
        picks = np.maximum.accumulate(leaving.minute[loads] - turns) + turns
        waits = picks - leaving.minute[loads] > 1e-6
        for place in range(len(loads) - 2, -1, -1):
            behind[loads[place]] = waits[place + 1] * (1 + behind[loads[place + 1]])
        behind[loads] += waits / 2  # the crane's way to it holds up its own vehicle too
    return np.minimum(behind, MOST_BEHIND)


def next_shifts_containers(problem: StackProblem) -> list[int]:
    """Those that the next shift takes away and that this one has no job for, soonest first."""
    leaving, containers = _departures(problem), problem.encoded.opening.containers
    soon = leaving.container[leaving.minute < 2 * problem.shift.horizon_min]
    return list(soon[(containers.stack[soon] != NONE) & (containers.key[soon] > 0)])
