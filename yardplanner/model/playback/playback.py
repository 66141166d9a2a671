"""Where everything is at any minute, as a pure function of the plan.

A container belongs to its crane from the start of the pick to the end of the drop. So at every
minute it is in exactly one place: a vehicle, a bay, a crane or the transfer zone.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial
from typing import Generic, NamedTuple, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from yardplanner.model.geometry import BlockShape, Side
from yardplanner.model.objective import Figures, Weights
from yardplanner.model.plan import Move, Plan
from yardplanner.model.playback.motion import Track, crane_track
from yardplanner.model.playback.stacks import StackPlayback
from yardplanner.model.playback.whereabouts import Stage, Whereabouts
from yardplanner.model.rules import Rules
from yardplanner.model.shift import TRUCK_KINDS, Job, Kind, Shift
from yardplanner.model.yard import Slot

T = TypeVar("T")
_Tracks = dict[tuple[str, Side], Track]

_SAME_MIN = 1e-6
_NO_PLAN = Plan((), Rules.SAFE, Weights(), Figures())


class Moment(NamedTuple):
    """All that is on the move or waiting. Queues are in order of service."""

    minute: float
    carrying: dict[tuple[str, Side], Move]
    in_zone: dict[str, list[str]]  # jobs, by block
    vehicles: dict[tuple[str, Side], list[str]]  # jobs whose truck or AGV is at that lane


class Playback:
    """Without a plan, the yard stands as the shift opens."""

    def __init__(self, shift: Shift, plan: Plan | None = None) -> None:
        self.shift, self.plan_if_any, self.plan = shift, plan, plan or _NO_PLAN
        self._tracks: _Tracks = {}
        layout, moves = shift.layout, self.plan.moves
        self._opening = opening_stock(shift)
        self._block = np.array([layout.block_index[move.block] for move in moves], dtype=np.int64)
        self._from, self._to, self._pick, self._drop = (
            column_of(moves, name) for name in ("from_bay", "to_bay", "pick_min", "drop_min")
        )
        self._end = shift.crane.end_min(self._drop)
        jobs = shift.job_by_id
        self._ready = np.array([jobs[m.job].called_min if m.job else m.pick_min for m in moves])

        is_zone, is_lane = (
            self._by_position(BlockShape.is_zone),
            self._by_position(BlockShape.is_lane),
        )
        self._is_storage = ~(is_zone | is_lane)
        self._source = self._block, self._from.astype(np.int64)
        self._target = self._block, self._to.astype(np.int64)

        self._carrying = _Spans(moves, self._pick, self._end)
        brings, fetches = is_lane[self._source], is_lane[self._target]
        leaves = np.where(brings, shift.crane.end_min(self._pick), self._end)
        self._visiting = _Spans(moves, self._ready, np.where(brings | fetches, leaves, -1.0))
        leaving = np.flatnonzero(is_zone[self._source])
        onward = [moves[index] for index in leaving.tolist()]
        brought = np.flatnonzero(is_zone[self._target]).tolist()
        since = {moves[index].job: self._end[index] for index in brought}
        arrivals = np.array([since.get(move.job, 0.0) for move in onward])
        self._waiting = _Spans(onward, arrivals, self._pick[leaving])

    def made_ready(self) -> Self:
        """Work out now what the first frame would have to."""
        for block in self.shift.layout.blocks:
            for crane in Side:
                self.track(block, crane)
        _ = self.inbound, self.stacks, self.plan.job_served
        return self

    def building_on(self, earlier: "Playback | None") -> Self:
        """Take over the tracks of the blocks that an edit has left alone."""
        if earlier and earlier._setting == self._setting:
            old, new = earlier.plan.moves_by_crane, self.plan.moves_by_crane
            for (block, crane), track in earlier._tracks.items():
                if all(old.get((block, side)) == new.get((block, side)) for side in Side):
                    self._tracks[block, crane] = track
        return self

    @cached_property
    def stacks(self) -> StackPlayback | None:
        """None in a yard of counts."""
        if not self.shift.layout.has_stacks:
            return None
        # No bound method: that cycle would keep each edit's stacks until a full collection.
        locate = partial(_position_of, self.shift, self.plan, self._tracks)
        return StackPlayback(self.shift, self.plan, locate)

    @cached_property
    def inbound(self) -> dict[Slot, list[Job]]:
        """The inbound containers of each bay, in order of their trucks. Unplanned, the pinned."""
        found: dict[Slot, list[Job]] = {}
        inbound = (job for job in self.shift.jobs if job.kind is Kind.INBOUND)
        for job in sorted(inbound, key=lambda job: job.called_min):
            if slot := self.plan.inbound_slots.get(job.id) or job.target:
                found.setdefault(slot, []).append(job)
        return found

    def moment(self, minute: float) -> Moment:
        moment = Moment(minute, {(m.block, m.crane): m for m in self._carrying.at(minute)}, {}, {})
        for move in self._waiting.at(minute):
            moment.in_zone.setdefault(move.block, []).append(move.job or "")
        for move in self._visiting.at(minute):
            is_truck = self.shift.job_by_id[move.job or ""].kind in TRUCK_KINDS
            lane = Side.LANDSIDE if is_truck else Side.SEASIDE
            moment.vehicles.setdefault((move.block, lane), []).append(move.job or "")
        return moment

    def stock(self, minute: float) -> NDArray[np.int64]:
        """Containers by block and bay, with bay 1 in column 0. A short block ends in zeros."""
        dropped = self._count(self._target, self._end <= minute)
        return self._opening + dropped - self._count(self._source, self._pick <= minute)

    def track(self, block: str, crane: Side) -> Track:
        return _track(self.shift, self.plan, self._tracks, block, crane)

    def lift(self, move: Move, minute: float) -> float:
        """How high the container hangs: 0 on the ground, 1 in travel."""
        handle = self.shift.crane.handle_min
        return max(0.0, min(handle, minute - move.pick_min, self.end_of(move) - minute)) / handle

    def end_of(self, move: Move) -> float:
        return self.shift.crane.end_min(move.drop_min)

    def whereabouts(self, job: Job, minute: float) -> Whereabouts:
        if self.stacks:
            return self.stacks.whereabouts(job.label, minute)
        moves = self.plan.moves_by_job[job.id]
        shape = self.shift.layout.shape(moves[0].block)
        move = next((move for move in moves if minute < self.end_of(move)), None)
        if move and move.pick_min <= minute:
            position = self.track(move.block, move.crane).at(minute)
            return Whereabouts(Stage.CARRIED, move.block, position)
        position = move.from_bay if move else moves[-1].to_bay
        if shape.is_zone(position):
            stage = Stage.IN_ZONE
        elif shape.is_storage(position):
            stage = Stage.IN_BAY
        elif move is None:
            stage = Stage.GONE
        else:
            stage = Stage.EXPECTED if minute < job.called_min else Stage.AT_LANE
        return Whereabouts(stage, moves[0].block, position)

    def current_job(self, job_ids: Iterable[str], minute: float) -> Job:
        """Of one container's jobs, the first that has not ended, else the last."""
        ends = sorted((self.end_of(self.plan.moves_by_job[job][-1]), job) for job in job_ids)
        return self.shift.job_by_id[next((job for end, job in ends if end > minute), ends[-1][1])]

    def next_event(self, minute: float, block: str | None = None) -> float | None:
        events = self._events(block)
        return min(events[events > minute + _SAME_MIN].tolist(), default=None)

    def previous_event(self, minute: float, block: str | None = None) -> float | None:
        events = self._events(block)
        return max(events[events < minute - _SAME_MIN].tolist(), default=None)

    @property
    def _setting(self) -> object:
        """All that a track depends on, besides the moves of its block."""
        shift = self.shift
        return shift.layout, shift.crane, shift.outages, self.plan.rules, self.plan.resumes

    def _events(self, block: str | None) -> NDArray[np.float64]:
        """When a job gets ready, a pick or a drop starts, or a move ends."""
        events = np.stack([self._ready, self._pick, self._drop, self._end])
        return events[:, self._block == self.shift.layout.block_index[block]] if block else events

    def _by_position(self, test: Callable[[BlockShape, float], bool]) -> NDArray[np.bool_]:
        """The answer for each block and each whole position, both lanes included."""
        layout = self.shift.layout
        shapes = [layout.shape(block) for block in layout.blocks]
        answers = {s: [test(s, at) for at in range(layout.most_bays + 2)] for s in set(shapes)}
        return np.array([answers[shape] for shape in shapes])

    def _count(
        self, ends: tuple[NDArray[np.int64], NDArray[np.int64]], done: NDArray[np.bool_]
    ) -> NDArray[np.int64]:
        """By block and bay, how many of the moves that are done have that end there."""
        grid = self._is_storage
        cells = np.ravel_multi_index((ends[0][done], ends[1][done]), grid.shape)
        return (np.bincount(cells, minlength=grid.size).reshape(grid.shape) * grid)[:, 1:-1]


def opening_stock(shift: Shift) -> NDArray[np.int64]:
    """By block and bay, as `Playback.stock`."""
    found = np.zeros((len(shift.layout.blocks), shift.layout.most_bays), dtype=np.int64)
    for row, block in enumerate(shift.layout.blocks):
        found[row, : len(shift.inventory[block])] = shift.inventory[block]
    return found


def column_of(moves: Sequence[Move], name: str) -> NDArray[np.float64]:
    """One number of every move. A loop in Python, unlike `map`, lets other threads have turns."""
    place = Move._fields.index(name)
    return np.fromiter((move[place] for move in moves), np.float64, len(moves))


def _track(shift: Shift, plan: Plan, known: _Tracks, block: str, crane: Side) -> Track:
    if (block, crane) not in known:
        known[block, crane] = crane_track(shift, plan, block, crane)
    return known[block, crane]


def _position_of(shift: Shift, plan: Plan, known: _Tracks, move: Move, minute: float) -> float:
    return _track(shift, plan, known, move.block, move.crane).at(minute)


class _Spans(Generic[T]):
    """Things that each last from one minute until just before another."""

    def __init__(
        self, things: Iterable[T], starts: NDArray[np.float64], ends: NDArray[np.float64]
    ) -> None:
        self._things, self._starts, self._ends = tuple(things), starts, ends

    def at(self, minute: float) -> list[T]:
        """Those that end first come first."""
        found = np.flatnonzero((self._starts <= minute) & (minute < self._ends))
        return [self._things[i] for i in found[np.argsort(self._ends[found])].tolist()]
