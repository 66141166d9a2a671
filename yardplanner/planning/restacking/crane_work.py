"""One crane's planned moves, gone through in order so that reshuffles can be put between them.

Its times and stacks are estimates, good enough to choose by. Repair makes them exact.
"""

import math
from collections import defaultdict, deque
from itertools import islice, takewhile
from typing import NamedTuple

from yardplanner.model.containers import Stack
from yardplanner.model.geometry import Side
from yardplanner.model.past import Past
from yardplanner.model.plan import Move, Plan
from yardplanner.model.stacks.state import Stacked, StackState

_AHEAD_MIN, _APART_MIN = 1e-2, 1e-5  # only to give moves their order
_LATE_MIN = 0.5  # a shorter wait is not worth putting off any digging for


class Limits(NamedTuple):
    until_min: float  # by when an added reshuffle has ended
    patience_min: float  # how much later it may make any job's move


class CraneWork:
    def __init__(
        self, state: StackState, plan: Plan, past: Past, block: str, side: Side, limits: Limits
    ) -> None:
        """`state` has the stacks as the past left them."""
        self.state, self.shift, self.block, self.side = state.copy(), state.shift, block, side
        self.bays = self.shift.layout.shape(block).bays_of(side)
        self.added: list[Move] = []
        self.needless: list[Move] = []  # planned for where a container no longer stands
        self.put_off: dict[Move, float] = {}  # planned reshuffles, and their new turns
        self._limits, self._times, self._requested = limits, self.shift.crane, plan.requested

        own, happened = self._moves_of(plan), set(past.moves)
        self._coming = deque(move for move in own if move not in happened)
        self.free_min, self.bay = self._start([move for move in own if move in happened], past)
        self._latest = self._latest_picks()
        self._moved_to: dict[str, Stack] = {}
        self._picks: dict[str | None, deque[Move]] = defaultdict(deque)
        self._uses: dict[tuple[int, int], deque[float]] = defaultdict(deque)
        for move in self._coming:
            self._picks[move.container].append(move)
            for row in _rows_of(move):
                self._uses[row].append(move.pick_min)

    def reaches(self, stack: Stack) -> bool:
        return stack.block == self.block and stack.bay in self.bays

    def _moves_of(self, plan: Plan) -> list[Move]:
        """With those of its twin in its own stacks, while that covers for it."""
        in_block = (m for side in Side for m in plan.moves_by_crane.get((self.block, side), ()))
        own = (
            move
            for move in in_block
            if move.crane == self.side or any(self.reaches(s) for s in _stacks_of(move))
        )
        return sorted(own, key=lambda move: move.pick_min)

    def next_pick_of(self, container: Stacked) -> float:
        picks = self._picks[container.label]
        return picks[0].pick_min if picks else math.inf

    def next_use_of(self, stack: Stack) -> float:
        """When the plan next picks or drops in its row."""
        uses = self._uses[stack.bay, stack.row]
        return uses[0] if uses else math.inf

    def times_of(self, from_bay: int, to_bay: int) -> tuple[float, float] | None:
        """The pick and the drop of a reshuffle that is made next, if there is time for it."""
        travel = self._times.travel_min
        pick = self.free_min + travel(self.bay, from_bay)
        drop = pick + self._times.handle_min + travel(from_bay, to_bay)
        end = self._times.end_min(drop)
        if end > self._limits.until_min:
            return None
        if self._coming:
            following = self._coming[0]
            if end + travel(to_bay, following.from_bay) > self._latest[following]:
                return None
        outages = self.shift.outages_of(self.block, self.side)
        is_out = any(one.from_min < end and self.free_min < one.to_min for one in outages)
        return None if is_out else (pick, drop)

    def add(self, source: Stack, target: Stack) -> None:
        times = self.times_of(source.bay, target.bay)
        assert times is not None
        pick, drop = times
        self.free_min, self.bay = self._times.end_min(drop), target.bay
        if self._coming:  # repair takes the order from the times, and that move's is as planned
            pick = min(pick, self._turn_of(self._coming[0]) - _AHEAD_MIN)
        if self.added:
            pick = max(pick, self.added[-1].pick_min + _APART_MIN)
        self.state.put(container := self.state.take(source), target)
        self._moved_to[container.label] = target
        move = Move(None, self.block, self.side, source.bay, target.bay, pick, drop)
        self.added.append(
            move._replace(
                container=container.label,
                from_row=source.row,
                from_half=source.half,
                to_row=target.row,
                to_half=target.half,
            )
        )

    def go_on(self) -> bool:
        """Sit out an outage, or make the next planned move. False if there is neither."""
        following = self._coming[0].pick_min if self._coming else self._limits.until_min
        for outage in self.shift.outages_of(self.block, self.side):
            if self.free_min < outage.to_min <= following:
                self.free_min = outage.to_min
                return True
        if not self._coming:
            return False
        if self.added:
            self._let_a_late_job_pass()
        self._make(self._coming.popleft())
        return True

    @property
    def has_time_left(self) -> bool:
        return self.free_min < self._limits.until_min

    def _turn_of(self, move: Move) -> float:
        return self.put_off.get(move, move.pick_min)

    def _let_a_late_job_pass(self) -> None:
        """If digging ahead would now make the next job late, what that does not need waits."""
        ahead = [*takewhile(self._can_wait, self._coming)]
        if not ahead or len(ahead) == len(self._coming):
            return
        job, needed = self._coming[len(ahead)], set()
        rows = _rows_of(job)
        for move in reversed(ahead):
            if rows & _rows_of(move):
                rows |= _rows_of(move)
                needed.add(move)
        minute, bay = self.free_min, self.bay
        for move in (move for move in ahead if move in needed or move is ahead[0]):
            minute += self._times.travel_min(bay, move.from_bay) + self._takes(move)
            bay = move.to_bay
        is_late = minute + self._times.travel_min(bay, job.from_bay) > job.pick_min + _LATE_MIN
        if ahead[0] in needed or not is_late:
            return
        spare = [move for move in ahead if move not in needed]
        for number, move in enumerate(spare):
            self.put_off[move] = job.drop_min + self._times.handle_min / 2 + number * _APART_MIN
        rest = [*islice(self._coming, len(ahead) + 1, None)]
        self._coming = deque([*(move for move in ahead if move in needed), job, *spare, *rest])

    def _can_wait(self, move: Move) -> bool:
        return move.job is None and move.crane == self.side and move not in self._requested

    def _takes(self, move: Move) -> float:
        return self._times.end_min(move.drop_min) - move.pick_min

    def _make(self, move: Move) -> None:
        self._picks[move.container].popleft()
        for row in _rows_of(move):
            self._uses[row].popleft()
        label = move.container or ""
        if move.job is None and label in self._moved_to:
            self.needless.append(move)
            return
        source = self._moved_to.pop(label, move.from_stack)
        taken = self._dig_out(label, source) if source and self.reaches(source) else None
        if move.to_stack and self.reaches(move.to_stack):
            container = taken or self.shift.cargo_of(self.shift.job_by_id[move.job or ""])
            self.state.put(container, move.to_stack)
        there = self.free_min + self._times.travel_min(self.bay, move.from_bay)
        self.free_min, self.bay = max(there, move.pick_min) + self._takes(move), move.to_bay

    def _dig_out(self, label: str, stack: Stack) -> Stacked:
        """An added reshuffle may have buried it. Repair finds a place for what is on top."""
        above = []
        while (top := self.state.take(stack)).label != label:
            above.append(top)
        for container in reversed(above):
            self.state.put(container, stack)
        return top

    def _start(self, made: list[Move], past: Past) -> tuple[float, float]:
        """When and where the crane is first free."""
        known: list[tuple[float, float]] = [
            (0.0, self.shift.layout.shape(self.block).lane(self.side))
        ]
        known += ((self._times.end_min(move.drop_min), move.to_bay) for move in made)
        known += (r.path[-1] for r in past.resumes if (r.block, r.crane) == (self.block, self.side))
        minute, bay = max(known)
        return max(minute, past.until_min), bay

    def _latest_picks(self) -> dict[Move, float]:
        """A planned reshuffle can wait for as long as the moves after it keep their times."""
        latest, following = {}, None
        for move in reversed(self._coming):
            takes = self._takes(move)
            if move.job:
                latest[move] = move.pick_min + self._limits.patience_min
            elif move in self._requested:  # it may be for the same wind
                latest[move] = move.pick_min
            else:
                latest[move] = max(move.pick_min, self.shift.horizon_min - takes)
                latest[move] += self._limits.patience_min
            if following:
                takes += self._times.travel_min(move.to_bay, following.from_bay)
                latest[move] = min(latest[move], latest[following] - takes)
            following = move
        return latest


def _stacks_of(move: Move) -> list[Stack]:
    return [stack for stack in (move.from_stack, move.to_stack) if stack]


def _rows_of(move: Move) -> set[tuple[int, int]]:
    return {(stack.bay, stack.row) for stack in _stacks_of(move)}
