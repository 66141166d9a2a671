"""Choosing the reshuffles that one crane adds to its work, and their stacks."""

import math
from collections.abc import Iterable, Iterator

from yardplanner.model.containers import Stack
from yardplanner.model.stacks.exposure import is_exposed_on
from yardplanner.model.stacks.refusals import refusal
from yardplanner.model.stacks.state import Stacked, StackState
from yardplanner.planning.restacking.aims import Aim, Task
from yardplanner.planning.restacking.crane_work import CraneWork

_LOOK_AGAIN_MIN = 15  # for a stack that takes a container which none took
# What is wrong with a stack, in minutes of the crane's travel.
_IN_THE_PLANS_WAY, _BLOCKS, _EXPOSED = 6.0, 2.0, 3.0


def add_reshuffles(work: CraneWork, aim: Aim) -> bool:
    """Whenever the crane has time, it takes the most urgent task that fits, and the nearest.

    Returns whether it finished any, and did not only dig.
    """
    finished: list[Task] = []
    no_place_until: dict[str, float] = {}

    def has_place(task: Task) -> bool:
        """So that nothing is dug out in vain."""
        if work.free_min < no_place_until.get(task.container.label, -math.inf):
            return False
        stacks = stacks_taking(work.state, task.container, task.stack, work.bays)
        if any(aim.allows(task.stack, stack) for stack in stacks):
            return True
        no_place_until[task.container.label] = work.free_min + _LOOK_AGAIN_MIN
        return False

    def add_one() -> bool:
        tasks = (task for task in aim.tasks() if work.times_of(task.stack.bay, task.stack.bay))
        for task in sorted(tasks, key=lambda t: (t.urgency, abs(t.stack.bay - work.bay))):
            if has_place(task) and (target := _best_stack(work, aim, task.stack)):
                aim.note(top := work.state[task.stack][-1], task.stack, target)
                finished.extend([task] if top is task.container else [])
                work.add(task.stack, target)
                return True
        return False

    while work.has_time_left and aim.left() and (add_one() or work.go_on()):
        pass
    while work.added and work.go_on():  # to learn which planned reshuffles must wait, or may go
        pass
    return bool(finished)


def stacks_taking(
    state: StackState,
    container: Stacked,
    source: Stack,
    bays: Iterable[int],
    minute: float | None = None,
) -> Iterator[Stack]:
    """The other stacks in some bays of a block that the yard's rules allow for a container."""
    rows = range(1, (state.shift.layout.shape(source.block).rows or 0) + 1)
    halves = (1, 2) if container.length_ft == 20 else (None,)
    stacks = (
        Stack(source.block, bay, row, half) for bay in bays for row in rows for half in halves
    )
    return (s for s in stacks if s != source and not refusal(state, container, s, minute))


def _best_stack(work: CraneWork, aim: Aim, source: Stack) -> Stack | None:
    """For the top container of a stack, within the time that there is."""
    state, shift, container = work.state, work.shift, work.state[source][-1]
    turn = shift.leaving_order(container)

    def cost(stack: Stack) -> float:
        blocks = any(shift.leaving_order(under) < turn for under in state[stack])
        travel = shift.crane.travel_min(source.bay, stack.bay)
        return travel + _BLOCKS * blocks + _IN_THE_PLANS_WAY * (work.next_use_of(stack) < math.inf)

    costs = {
        stack: cost(stack)
        for bay in work.bays
        if (times := work.times_of(source.bay, bay))
        for stack in stacks_taking(state, container, source, [bay], times[1])
    }
    best, least = None, math.inf
    for stack in sorted(costs, key=costs.__getitem__):  # exposure takes long to work out
        if costs[stack] >= least:
            break
        if aim.allows(source, stack):
            whole = costs[stack] + _EXPOSED * is_exposed_on(state, source, stack)
            best, least = (stack, whole) if whole < least else (best, least)
    return best
