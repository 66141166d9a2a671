"""An order in which the jobs could be done one at a time, as close to a preferred one as may be."""

import heapq
from collections import defaultdict
from collections.abc import Hashable

import numpy as np

from yardplanner.engine.core.state import NONE, Floats, Ints, State
from yardplanner.model.errors import NoPlanError
from yardplanner.model.shift import Job
from yardplanner.model.words import listed

Bay = tuple[int, int]


def job_order(state: State, jobs: tuple[Job, ...], preferred: Floats) -> Ints:
    """The open moves, a relay's legs together, by the `preferred` time of each job's first move.

    A job is put off until the job it follows is done, and its bay and the zone have room.
    """
    moves = state.moves[: state.yard.open_moves].view(np.ndarray)
    is_second = (moves["zone"] < 0) & (moves["follows"] != NONE)
    firsts = np.flatnonzero(~is_second)
    firsts = firsts[np.argsort(preferred[firsts], kind="stable")]
    zone_is_full = (state.blocks.waiting >= state.blocks.zone_capacity).any()
    if zone_is_full or moves["sea_change"].any() or (moves["follows"][firsts] != NONE).any():
        firsts = np.array(_Queue(state, firsts.tolist()).served(jobs), dtype=np.intp)
    both = np.stack([firsts, moves["other_leg"][firsts]], axis=1)
    return both[both != NONE].astype(np.int32)


class _Queue:
    """Jobs, named by their first moves, that take their turns or wait for something."""

    def __init__(self, state: State, firsts: list[int]) -> None:
        moves = state.moves
        self.rank = {first: rank for rank, first in enumerate(firsts)}
        self.block, self.zone = moves.block.tolist(), moves.zone.tolist()
        self.job = moves.job.tolist()
        self.zone_room = (state.blocks.zone_capacity - state.blocks.waiting).tolist()
        first_of = {self.job[first]: first for first in firsts}
        follows = moves.follows.tolist()
        self.after = {f: first_of[self.job[follows[f]]] for f in firsts if follows[f] != NONE}

        self.fills: dict[int, Bay] = {}
        self.empties: dict[int, Bay] = {}
        self.room: dict[Bay, int] = {}
        for index in np.flatnonzero(moves.sea_change[: state.yard.open_moves]).tolist():
            move = moves[index]
            bay = int(move.block), int(move.to_bay if move.sea_change > 0 else move.from_bay)
            (self.fills if move.sea_change > 0 else self.empties)[first_of[move.job]] = bay
            self.room[bay] = int(state.bays.room[bay])
        # The jobs that something leaving a bay waits for, directly or not.
        self.gates: dict[Bay, set[int]] = defaultdict(set)
        in_zone = [first for first in firsts if self.zone[first] < 0]
        for first, bay in self.empties.items():
            if self.zone[first] > 0 and self.zone_room[bay[0]] < 1:
                self.gates[bay].update(f for f in in_zone if self.fills.get(f) == bay)
            while (first := self.after.get(first, NONE)) != NONE and first not in self.gates[bay]:
                self.gates[bay].add(first)

        self.done: dict[int, None] = {}
        self.turns = [(rank, first) for first, rank in self.rank.items()]
        self.waiting: dict[Hashable, list[int]] = defaultdict(list)

    def served(self, jobs: tuple[Job, ...]) -> list[int]:
        yielding = True
        while True:
            while self.turns:
                _, first = heapq.heappop(self.turns)
                if (obstacle := self._obstacle(first, yielding=yielding)) is None:
                    self._serve(first)
                    yielding = True
                else:
                    self.waiting[obstacle].append(first)
            if len(self.done) == len(self.rank):
                return list(self.done)
            if not yielding:
                stuck = [jobs[self.job[f]].id for f in self.rank if f not in self.done]
                raise NoPlanError(
                    f"no order was found for {'job' if len(stuck) == 1 else 'jobs'} {listed(stuck)}"
                    ": each waits for another of them, or for room in a seaside bay or the "
                    "transfer zone that another would make"
                )
            yielding = False
            for obstacle in list(self.waiting):
                self._wake(obstacle)

    def _obstacle(self, first: int, *, yielding: bool) -> Hashable | None:
        if first in self.after and self.after[first] not in self.done:
            return self.after[first]
        if self.zone[first] > 0 and self.zone_room[self.block[first]] < 1:
            return "zone", self.block[first]
        bay = self.fills.get(first)
        if bay is None or self.room[bay] > 1 + len(self.gates[bay]):
            return None
        # A bay's last places are kept for the containers that must pass through it.
        passing = sum(self.fills.get(gate) == bay for gate in self.gates[bay])
        kept = passing if yielding and first not in self.gates[bay] else 0
        return None if self.room[bay] > kept else bay

    def _serve(self, first: int) -> None:
        self.done[first] = None
        self._wake(first)
        if self.zone[first] < 0:
            self.zone_room[self.block[first]] += 1
            self._wake(("zone", self.block[first]))
        for change, bays in ((-1, self.fills), (1, self.empties)):
            if (bay := bays.get(first)) is not None:
                self.room[bay] += change
                self.gates[bay].discard(first)
                self._wake(bay)

    def _wake(self, obstacle: Hashable) -> None:
        for first in self.waiting.pop(obstacle, ()):
            heapq.heappush(self.turns, (self.rank[first], first))
