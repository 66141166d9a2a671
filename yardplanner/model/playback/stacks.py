"""What stands in each stack at any minute, and where any container is."""

import math
import sys
from collections.abc import Callable
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from yardplanner.model.containers import Container, Stack
from yardplanner.model.geometry import Side
from yardplanner.model.plan import Move, Plan
from yardplanner.model.playback.whereabouts import Stage, Whereabouts
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.stacks.exposure import sheltered_tiers
from yardplanner.model.support.sorting import sorted_in_pieces

EMPTY = -1

# Block, bay, row, half and tier, each from 0. A container of 40 or 45 ft is in half 0, or in
# half 1 if it stands across two bays.
Cell = tuple[int, int, int, int, int]


class StackPlayback:
    """A container is in its stack from the end of its drop until the start of its pick.

    Each has a number, its index in `cargoes`: first the opening stock, then each job that brings
    a container.
    """

    def __init__(self, shift: Shift, plan: Plan, locate: Callable[[Move, float], float]) -> None:
        """`locate` gives the position of a move's crane at a minute."""
        self.shift, self.plan, self._locate = shift, plan, locate
        layout = shift.layout
        bringers = [job for job in shift.jobs if job.brings_container]
        self.cargoes: tuple[Container | Job, ...] = (*shift.containers, *bringers)
        self.names = [cargo.label for cargo in self.cargoes]
        # By number, with one more at the end for EMPTY.
        self._is_short = np.array([*(cargo.length_ft == 20 for cargo in self.cargoes), False])
        orders = list(map(shift.leaving_order, self.cargoes))
        ranks = {order: rank for rank, order in enumerate(sorted_in_pieces([*set(orders)]))}
        self.leaving_rank = np.array([ranks[order] for order in orders], np.int32)

        size = len(layout.blocks), layout.most_bays, layout.most_rows, 2, layout.most_tiers
        self._unmoved = np.full(size, EMPTY, np.int32)
        self._unmoved[self._opening_cells()] = np.arange(len(shift.containers))
        numbers = {job.id: number for number, job in enumerate(bringers, len(shift.containers))}
        stays = np.array(self._stays(numbers), np.float64).reshape(-1, 8)
        self._number, self._since, self._until = stays[:, 0].astype(np.int32), *stays[:, 1:3].T
        self._cell = np.ravel_multi_index(tuple(stays[:, 3:].T.astype(np.intp)), size)
        self._unmoved.flat[self._cell] = EMPTY
        across = {c.stack for c in shift.covered_rows.values() if c.bay < layout.most_bays}
        self._across = [self._cell_of(stack, 1)[:3] for stack in across]
        self._latest: tuple[float, NDArray[np.int32]] | None = None

    def at(self, minute: float) -> NDArray[np.int32]:
        """The number of the container in each cell, or EMPTY. It is sized by the largest block."""
        latest, minute = self._latest, min(minute, sys.float_info.max)
        if latest is None or latest[0] != minute:
            grid = self._unmoved.copy()
            there = (self._since <= minute) & (minute < self._until)
            grid.reshape(-1)[self._cell[there]] = self._number[there]
            grid.flags.writeable = False
            latest = self._latest = minute, grid
        return latest[1]

    def as_seen(self, minute: float) -> NDArray[np.int32]:
        """As `at`, but a stack across two bays is also in the first half of the second."""
        grid = self.at(minute)
        if self._across:
            grid = grid.copy()
            block, bay, row = np.array(self._across).T
            grid[block, bay + 1, row, 0] = grid[block, bay, row, 1]
        return grid

    def blockers(self, grid: NDArray[np.int32]) -> NDArray[np.bool_]:
        """In any part of a grid with whole stacks, those above a container that leaves sooner."""
        found = np.zeros(grid.shape, np.bool_)
        if len(self.cargoes):
            ranks = self.leaving_rank[grid]
            soonest = ranks[..., 0]
            for tier in range(1, grid.shape[-1]):
                found[..., tier] = ranks[..., tier] > soonest
                soonest = np.minimum(soonest, ranks[..., tier])
        return found & (grid != EMPTY)

    def exposed(self, grid: NDArray[np.int32]) -> NDArray[np.bool_]:
        """In any part of a grid with whole bays, the containers that stand open to the wind."""
        heights = np.count_nonzero(grid != EMPTY, axis=-1)
        is_halved = self._is_short[grid[..., 0, 0]] | (heights[..., 1] > 0)
        sheltered = sheltered_tiers(heights, is_halved, self.shift.layout.step_tiers)
        return (np.arange(grid.shape[-1]) >= sheltered[..., None]) & (grid != EMPTY)

    def in_stack(self, stack: Stack, minute: float) -> list[str]:
        """The containers' names, from the ground up."""
        numbers = self.at(minute)[self._cell_of(stack, 1)[:-1]].tolist()
        return [self.names[number] for number in numbers if number != EMPTY]

    def on_top_of(self, name: str, minute: float) -> list[tuple[str, Move | None]]:
        """The containers above one, topmost first, each with the move that takes it off."""
        here = self.whereabouts(name, minute)
        above = self.in_stack(here.stack, minute)[here.tier :] if here.stack else []
        return [(other, self.next_move(other, minute)) for other in reversed(above)]

    def moves_of(self, name: str) -> list[Move]:
        """Reshuffles too, earliest first."""
        return self.plan.moves_by_container.get(name, [])

    def next_move(self, name: str, minute: float) -> Move | None:
        return next((move for move in self.moves_of(name) if move.pick_min > minute), None)

    def whereabouts(self, name: str, minute: float) -> Whereabouts:
        moves = self.moves_of(name)
        if not moves:
            return self._unmoved_whereabouts(name)
        end_min = self.shift.crane.end_min
        move = next((move for move in moves if minute < end_min(move.drop_min)), None)
        if move is None:
            last = moves[-1]
            stage = Stage.IN_BAY if last.to_stack else Stage.GONE
            return Whereabouts(stage, last.block, last.to_bay, last.to_stack, last.to_tier)
        if move.pick_min <= minute:
            return Whereabouts(Stage.CARRIED, move.block, self._locate(move, minute))
        if move.from_stack:
            stage = Stage.IN_BAY
        elif self.shift.layout.shape(move.block).is_zone(move.from_bay):
            stage = Stage.IN_ZONE
        else:
            has_come = minute >= self.shift.job_by_id[move.job or ""].called_min
            stage = Stage.AT_LANE if has_come else Stage.EXPECTED
        return Whereabouts(stage, move.block, move.from_bay, move.from_stack, move.from_tier)

    def _unmoved_whereabouts(self, name: str) -> Whereabouts:
        if found := self.shift.container_by_name.get(name):
            return Whereabouts(Stage.IN_BAY, found.block, found.bay, found.stack, found.tier)
        job = self.shift.jobs_by_container[name][0]
        block = job.block or ""
        shape = self.shift.layout.shape(block)
        if job.in_zone:
            return Whereabouts(Stage.IN_ZONE, block, shape.transfer_point)
        side = Side.LANDSIDE if job.kind is Kind.INBOUND else Side.SEASIDE
        return Whereabouts(Stage.EXPECTED, block, shape.lane(side))

    def _cell_of(self, stack: Stack, tier: int | None) -> Cell:
        block = self.shift.layout.block_index[stack.block]
        return block, stack.bay - 1, stack.row - 1, min(stack.half or 1, 2) - 1, (tier or 1) - 1

    def _opening_cells(self) -> tuple[NDArray[np.intp], ...]:
        containers, blocks = self.shift.containers, self.shift.layout.block_index
        bay, row, tier = (map(attrgetter(name), containers) for name in ("bay", "row", "tier"))
        block = (blocks[container.block] + 1 for container in containers)
        half = (min(container.half or 1, 2) for container in containers)
        return tuple(np.fromiter(axis, np.intp) - 1 for axis in (block, bay, row, half, tier))

    def _stays(self, brought_by: dict[str, int]) -> list[tuple[float, ...]]:
        """Each stay in a stack of a container that moves: its number, since, until and cell."""
        stays: list[tuple[float, ...]] = []
        for moves in self.plan.moves_by_container.values():
            first, number = moves[0], EMPTY
            if first.from_stack:
                cell = self._cell_of(first.from_stack, first.from_tier)
                number = self._unmoved[cell]
                stays.append((number, -math.inf, first.pick_min, *cell))
            picks = [*(move.pick_min for move in moves[1:]), math.inf]
            for move, until in zip(moves, picks, strict=True):
                number = brought_by.get(move.job or "", number)
                if stack := move.to_stack:
                    since = self.shift.crane.end_min(move.drop_min)
                    stays.append((number, since, until, *self._cell_of(stack, move.to_tier)))
        return stays
