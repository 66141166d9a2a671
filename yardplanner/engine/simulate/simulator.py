"""One way of working a shift, made ready once and then played on any number of days."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from yardplanner.engine.core import state as st
from yardplanner.engine.core.cranes import block_of, owner_of
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.legs import CLASS_BITS
from yardplanner.engine.core.queues import queue_delays, waits_so_far
from yardplanner.engine.core.score import imbalance, time_figures
from yardplanner.engine.core.state import NEVER, NONE, Floats, Ints, Records, State
from yardplanner.engine.problem import Problem
from yardplanner.engine.simulate.choose import MOST_IN_LINE
from yardplanner.engine.simulate.cover import set_workers
from yardplanner.engine.simulate.digging import key_for
from yardplanner.engine.simulate.play import play
from yardplanner.engine.simulate.state import (
    CRANE,
    LEG,
    POOL,
    RESHUFFLE,
    TOTALS,
    Day,
    Digging,
    Policy,
)
from yardplanner.engine.simulate.tasks import Tasks
from yardplanner.engine.stacks.problem import StackProblem, closing_figures
from yardplanner.engine.stacks.state import STACK_MOVE, Stacks, set_key
from yardplanner.model.objective import Figures

RESHUFFLES_PER_TIER = 3  # for each job, beyond which a day is taken to go round in circles


class StuckError(Exception):
    """The day came to a halt for lack of room."""

    def __init__(self, leg: int) -> None:
        super().__init__(leg)
        self.leg = leg  # an open move of the blank state that could not be made


class Outcome(NamedTuple):
    figures: Figures
    longest_wait: float  # of a truck
    truck_wait_by_block: Floats
    queue_delays: Floats  # in the order of the shift's queues


class Simulator:
    """It is not changed by playing, so threads may share it."""

    def __init__(self, problem: Problem, tasks: Tasks, policy: Policy) -> None:
        self.problem, self.tasks = problem, tasks
        blank = problem.blank
        moves = blank.moves[: blank.yard.open_moves]
        self._job_of = moves.job.copy()
        listed = tasks.tasks[: len(moves)][tasks.tasks.listed[: len(moves)] < NEVER]
        move_min = problem.move_min
        cranes = _cranes(blank, tasks.tasks, move_min)
        changes = set_workers(problem, cranes)
        pools, bays = _set_aside(blank, tasks.tasks)
        self._day = Day(
            yard=blank.yard,
            policy=Policy(int(policy.slots), *map(float, policy[1:])),
            start_min=float(problem.past.until_min),
            finish_min=float(listed.planned.max(initial=0.0) + move_min),
            move_min=float(move_min),
            tasks=tasks.tasks,
            successors=tasks.successors,
            cranes=cranes,
            alarms=_alarms(len(cranes)),
            blocks=blank.blocks,
            bays=bays,
            stoppages=blank.stoppages,
            pools=pools,
            queues=waits_so_far(blank),
            totals=_totals_so_far(problem),
            line=np.zeros(MOST_IN_LINE, dtype=np.int32),
        )
        self._digging = None
        if isinstance(problem, StackProblem):
            self._digging = _digging(problem, tasks, changes)
        self._announced = np.flatnonzero((tasks.tasks.zone >= 0) | (tasks.tasks.other_leg == NONE))

    def outcome(self, real: Floats | None = None) -> Outcome:
        """`real` has each job's time, or NEVER if it does not come; by default, the shift's."""
        return self._outcome(*self._played(real))

    def schedule(self, real: Floats | None = None) -> tuple[State, Outcome]:
        """The state has the moves' times, NEVER for one that is not made, and empty lists."""
        day, digging = self._played(real)
        if digging is not None and isinstance(self.problem, StackProblem):
            state = self.problem.schedule(digging.made[: day.totals[0].moves])
        else:
            state = self.problem.blank.copy()._replace(bays=day.bays)
            for name in ("block", "to_bay", "pick"):
                state.moves[name][: len(day.tasks)] = day.tasks[name]
        return state, self._outcome(day, digging)

    def _played(self, real: Floats | None) -> tuple[Day, Digging | None]:
        day, digging = self._day, self._digging
        fresh = ("tasks", "cranes", "blocks", "bays", "pools", "queues", "totals")
        changing: dict[str, Any] = {name: st.clone(getattr(day, name)) for name in fresh}
        day = day._replace(**changing, alarms=day.alarms.copy(), line=day.line.copy())
        if digging is not None:
            digging = Digging(
                digging.stacks.copy(),
                st.clone(digging.tasks),
                np.empty_like(digging.made),
                digging.next_task.copy(),
                digging.claims.copy(),
                digging.changes,
            )
        times = day.tasks.view(np.ndarray)["arrival"]
        if real is not None:
            times[: len(self._job_of)] = real[self._job_of]
        announced = times[self._announced]
        by_time = self._announced[np.argsort(announced, kind="stable")].astype(np.int32)
        stuck = play(day, digging, by_time[: np.count_nonzero(announced < NEVER)])
        if stuck != NONE:
            raise StuckError(stuck)
        return day, digging

    def _outcome(self, day: Day, digging: Digging | None) -> Outcome:
        problem, totals = self.problem, day.totals.view(np.ndarray)[0]
        closing = {"exposed": 0.0}
        if digging is None:
            _leave_untaken(day.tasks, day.bays, day.yard.free_moves, problem.rules == "safe")
        else:
            _count_closing_stock(digging.stacks, day.bays)
            closing = closing_figures(digging.stacks)
        waits, delays = totals["waits"].tolist(), queue_delays(day.yard, day.queues)
        figures = Figures(
            makespan_min=float(totals["makespan"]),
            truck_wait_min=waits[st.TRUCK_WAIT],
            outbound_delay_min=waits[st.OUTBOUND_DELAY],
            relay_delay_min=waits[st.RELAY_DELAY],
            lateness_min=float(totals["lateness"]),
            quay_delay_min=float(delays.sum()),
            imbalance=imbalance(problem.blank._replace(bays=day.bays)),
            reshuffles=float(totals["reshuffles"]),
            **closing,
        )
        figures = replace(figures, objective=problem.cost_of(figures) / problem.shift.horizon_min)
        by_block = day.cranes.view(np.ndarray)["truck_wait"].reshape(-1, 2).sum(axis=1)
        return Outcome(figures, float(totals["longest_wait"]), by_block, delays)


def _alarms(cranes: int) -> Ints:
    alarms = np.append(np.zeros(cranes), np.arange(cranes)).astype(np.int32)
    for node in range(cranes - 1, 0, -1):
        alarms[node] = alarms[2 * node]
    return alarms


def _cranes(blank: State, tasks: Records, move_min: float) -> Records:
    blocks = blank.blocks
    cranes = st.records(2 * len(blocks), CRANE)
    for side, name in enumerate(("land", "sea")):
        own = cranes[side::2]
        own.free = own.clear = blocks[f"{name}_free"]
        own.bay = own.clear_bay = blocks[f"{name}_bay"]
        own.first_turn = blocks[f"{name}_turn"]
    cranes.wake, cranes.last_turn = NEVER, st.ANYWHERE
    cranes.head = cranes.expected = cranes.digging_for = NONE
    past = blank.moves[blank.yard.open_moves :]
    trucks = past[past.part == st.TRUCK_WAIT]
    cranes.truck_wait[::2] = np.bincount(trucks.block, trucks.pick - trucks.ideal, len(blocks))

    is_listed = (tasks.kind == LEG) & (tasks.listed < NEVER)
    block = np.where(tasks.needs_block, tasks.slot_block, tasks.block)
    number = owner_of(blocks[block], block, tasks.side)
    cranes.work = move_min * np.bincount(number[is_listed & (block != NONE)], minlength=len(cranes))
    expected = np.flatnonzero(is_listed & tasks.is_vehicle & ~tasks.needs_block & (block != NONE))
    _chain(expected, number[expected], tasks.likeliest, cranes.expected, tasks.next_expected)
    return cranes


def _chain(members: Any, lists: Any, keys: Floats, heads: Ints, nexts: Ints) -> None:
    """Link some tasks into the lists that they belong to, each in the order of `keys`."""
    order = np.lexsort((keys[members], lists))
    members, lists = members[order], lists[order]
    nexts[members[:-1]] = np.where(np.diff(lists) == 0, members[1:], NONE)
    heads[lists[::-1]] = members[::-1]


def _set_aside(blank: State, tasks: Records) -> tuple[Records, Records]:
    """The pools of slots, and the bays with the room that is left besides."""
    bays, blocks = st.clone(blank.bays), len(blank.blocks)
    pools = st.records((blocks, len(CLASS_BITS)), POOL)
    owners = np.flatnonzero(tasks.slot_block[: blank.yard.free_moves] != NONE)
    np.subtract.at(bays.room, (tasks.slot_block[owners], tasks.slot_bay[owners]), 1)
    shared = owners[tasks.pin[owners] == NONE]
    heads = np.full(pools.size, NONE, dtype=np.int32)
    lists = tasks.slot_block[shared] * len(CLASS_BITS) + tasks.class_index[shared]
    _chain(shared, lists, tasks.planned, heads, tasks.next_slot)
    pools.head = heads.reshape(pools.shape)
    return pools, bays


def _totals_so_far(problem: Problem) -> Records:
    blank, totals = problem.blank, st.records(1, TOTALS)
    past = blank.moves[blank.yard.open_moves :]
    figures, waits = time_figures(blank.yard, past), past.pick - past.ideal
    totals.waits = np.bincount(past.part, waits, minlength=st.WAIT_PARTS)
    totals.longest_wait = waits[past.part == st.TRUCK_WAIT].max(initial=0.0)
    totals.makespan, totals.lateness = figures.makespan_min, figures.lateness_min
    totals.reshuffles = np.count_nonzero(past.job == NONE)
    return totals


def _digging(problem: StackProblem, tasks: Tasks, changes: Floats) -> Digging:
    stacks, its = problem.opening(), tasks.among_stacks
    assert its is not None
    legs = problem.blank.yard.open_moves
    picks = np.flatnonzero(its.picks[:legs])
    latest_first = picks[np.argsort(-tasks.tasks.arrival[picks], kind="stable")].astype(np.int32)
    _set_keys(stacks, tasks.tasks, its, latest_first)
    next_task = np.full(len(stacks.containers), NONE, dtype=np.int32)
    is_first = np.isin(tasks.tasks.kind, (LEG, RESHUFFLE))
    is_first[its.next_move[its.next_move != NONE]] = False
    next_task[its.container[is_first]] = np.flatnonzero(is_first)
    ends = np.concatenate([its.from_stack, its.to_stack])
    claims = np.bincount(ends[ends != NONE], minlength=len(stacks.stacks)).astype(np.int32)
    tiers = max(problem.shift.layout.shape(b).tiers or 0 for b in problem.shift.layout.blocks)
    made = st.records(len(its) * (2 + RESHUFFLES_PER_TIER * tiers), STACK_MOVE)
    return Digging(stacks, its, made, next_task, claims, changes)


@kernel
def _set_keys(stacks: Stacks, tasks: Records, among_stacks: Records, picks: Ints) -> None:
    for index in picks:
        container = among_stacks[index].container
        set_key(stacks, container, key_for(stacks, stacks.containers[container], tasks[index]))


@kernel
def _leave_untaken(tasks: Records, bays: Records, free_moves: int, is_safe: bool) -> None:
    """Correct the closing stock for the trucks with a given bay that did not come."""
    for task in tasks[free_moves:]:
        if not task.done:
            bays[task.block, int(task.to_bay)].stock -= 1
            bays[task.block, int(task.from_bay)].stock += is_safe


@kernel
def _count_closing_stock(stacks: Stacks, bays: Records) -> None:
    for bay in bays.flat:
        bay.stock = 0
    for stack in stacks.stacks:
        bays[block_of(stack.crane), int(stack.bay)].stock += stack.height
