"""What no plan in a yard of stacks can go under.

A container must be reshuffled if it stands above one whose job goes first. One that stands only
above a container that leaves sooner is reshuffled or stays a blocker, unless that container is
taken away first, which needs the same reshuffle. For the times, any container may have been moved
next to its lane beforehand, so each leg is taken to be as short as can be.
"""

from collections import defaultdict

import numpy as np

from yardplanner.engine.bounds.ending import earliest_finish
from yardplanner.engine.bounds.tasks import TASK, Start, of_the_past, only
from yardplanner.engine.bounds.waiting import least_cost
from yardplanner.engine.core import state as st
from yardplanner.engine.core.cranes import SIDES, block_of, crane_of, owner_of, side_of, start_of
from yardplanner.engine.core.durations import duration, end_after
from yardplanner.engine.core.queues import queue_delays, waits_so_far
from yardplanner.engine.core.state import NONE, Ints, Records
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.objective import Bound


def lower_bound_among_stacks(problem: StackProblem) -> Bound:
    blank, weights = problem.blank, problem.weights
    yard = blank.yard._replace(free_moves=0, open_moves=0)
    cost, makespan, trucks, agvs, relays, lateness = of_the_past(blank)

    tasks, cranes = _shortest_tasks(problem)
    makespan = max(
        makespan, (tasks["release"] + tasks["duration"] + tasks["tail"]).max(initial=0.0)
    )
    lateness += np.maximum(tasks["release"] + tasks["duration"] - tasks["due"], 0).sum()
    order = np.lexsort((tasks["release"], cranes))
    edges = np.searchsorted(cranes[order], np.arange(2 * len(blank.blocks) + 1))
    for crane in np.flatnonzero(np.diff(edges)).tolist():
        own, block = tasks[order[edges[crane] : edges[crane + 1]]], blank.blocks[block_of(crane)]
        start = Start(float(start_of(block, side_of(crane))[0]), 0.0)
        cost += least_cost(yard, start, own)
        trucks += least_cost(yard, start, only(own, st.TRUCK_WAIT))
        agvs += least_cost(yard, start, only(own, st.OUTBOUND_DELAY))
        makespan = max(makespan, earliest_finish(yard, start, own))

    quay_delay = _least_quay_delay(problem, tasks, cranes)
    cost += yard.quay_price * quay_delay
    dug, either = _floor(problem)
    dug += problem.past_reshuffles
    cost += weights.makespan * makespan + weights.reshuffles * dug
    cost += min(weights.reshuffles, weights.blockers) * either
    return Bound(
        objective=float(cost / problem.shift.horizon_min),
        makespan_min=float(makespan),
        truck_wait_min=float(trucks),
        outbound_delay_min=float(agvs),
        relay_delay_min=relays,
        lateness_min=float(lateness),
        quay_delay_min=quay_delay,
        reshuffles=float(dug),
        reshuffles_and_blockers=float(dug + either),
    )


def _least_quay_delay(problem: StackProblem, tasks: Records, cranes: Ints) -> float:
    """Each queue by itself. Its jobs at one crane are taken to be all as short as the shortest,
    and then first come, first served has the least longest wait."""
    blank, queues = problem.blank, waits_so_far(problem.blank)
    of_task = blank.moves.queue[: len(tasks)]
    queued = np.flatnonzero(of_task != NONE)
    np.maximum.at(queues.longest_wait, of_task[queued], (tasks["release"] - tasks["ideal"])[queued])
    at_one_crane: dict[tuple[int, int], list[int]] = defaultdict(list)
    for index in queued[cranes[queued] != NONE].tolist():
        at_one_crane[of_task[index], cranes[index]].append(index)
    for (queue, _), some in at_one_crane.items():
        own = tasks[some]
        turns = np.arange(len(own)) * (own["duration"].min() + blank.yard.setup_min)
        picks = np.maximum.accumulate(np.sort(own["release"]) - turns) + turns
        longest = (picks - np.sort(own["ideal"])).max()
        queues.longest_wait[queue] = max(queues.longest_wait[queue], longest)
    return float(queue_delays(blank.yard, queues).sum())


def _floor(problem: StackProblem) -> tuple[int, int]:
    """How many containers must be reshuffled, and how many more are reshuffled or block."""
    containers = problem.encoded.opening.containers
    staying = containers[(containers.stack != NONE) & (containers.key > 0)]
    dug = int(np.count_nonzero(staying.soonest < 0))
    either = int(np.count_nonzero(staying.key > staying.soonest)) - dug
    return dug + _out_of_turn(problem), either


def _out_of_turn(problem: StackProblem) -> int:
    """The containers whose job must follow that of a container under them."""
    legs, containers = problem.stack_legs, problem.encoded.opening.containers
    follows = problem.blank.moves.follows[: len(legs)]
    enter, leave = _tree_walk(np.where(follows == NONE, legs.previous, follows))
    firsts = np.flatnonzero(legs.picks & (legs.previous == NONE))
    leg_of = dict(zip(legs.container[firsts].tolist(), firsts.tolist(), strict=True))
    below, count = containers.below.tolist(), 0
    for upper, leg in leg_of.items():
        lower = below[upper] if follows[leg] != NONE else NONE
        while lower != NONE:
            if lower in leg_of and enter[leg_of[lower]] < enter[leg] < leave[leg_of[lower]]:
                count += 1
                break
            lower = below[lower]
    return count


def _tree_walk(parents: Ints) -> tuple[dict[int, int], dict[int, int]]:
    """When a walk enters and leaves each node. It enters all descendants in between."""
    children: dict[int, list[int]] = defaultdict(list)
    for node, parent in enumerate(parents.tolist()):
        children[parent].append(node)
    enter: dict[int, int] = {}
    leave: dict[int, int] = {}
    path = [NONE]
    while path:
        enter.setdefault(node := path[-1], len(enter))
        if children[node]:
            path.append(children[node].pop())
        else:
            leave[path.pop()] = len(enter)
    return enter, leave


def _shortest_tasks(problem: StackProblem) -> tuple[Records, Records]:
    """The legs, all at one place and as short as any can be; and their cranes, if known."""
    blank, legs = problem.blank, problem.stack_legs
    moves, yard = blank.moves[: len(legs)], blank.yard
    tasks = np.zeros(len(moves), TASK)
    for name in ("weight", "ideal", "due", "part"):
        tasks[name] = moves[name]
    tasks["release"], tasks["duration"] = moves.ready, duration(yard, moves)
    # A relay's second leg counts its wait from a first leg that may be longer than the shortest.
    seconds = (moves.zone < 0) & (moves.other_leg != NONE)
    tasks["weight"][seconds] = 0
    is_open = legs.block == NONE
    tasks["duration"][is_open] = end_after(yard, 0.0, 0, 1)
    tasks["release"][is_open & seconds] = moves.ready[moves.other_leg[is_open & seconds]]
    cranes = np.where(is_open, NONE, owner_of(blank.blocks[legs.block], legs.block, moves.side))
    if problem.shift.has_cover:
        _allow_for_cover(problem, tasks, cranes)
    return tasks, cranes


def _allow_for_cover(problem: StackProblem, tasks: Records, cranes: Ints) -> None:
    """Either crane may do the work of one that is cleared away, and a relay may be one move."""
    shift, blank, block = problem.shift, problem.blank, problem.stack_legs.block
    moves, index_of = blank.moves[: len(tasks)], shift.layout.block_index
    cleared = [
        crane_of(index_of[o.block], SIDES.index(o.crane)) for o in shift.outages if o.cleared
    ]
    is_covered = (block == NONE) | (blank.blocks.cranes[block] == 1)
    is_covered |= np.isin(block, [*map(block_of, cleared)])
    may_be_one = is_covered & (moves.other_leg != NONE)
    seconds = may_be_one & (moves.zone < 0)
    tasks["duration"][may_be_one] = end_after(blank.yard, 0.0, 0, 0)
    tasks["release"][seconds] = moves.ready[moves.other_leg[seconds]]
    cranes[seconds | np.isin(cranes, cleared)] = NONE
