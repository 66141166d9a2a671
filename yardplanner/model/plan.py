"""A plan: every crane move of a shift, with its figures and the bound that they are held to."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

from yardplanner.model.containers import Stack
from yardplanner.model.geometry import Side
from yardplanner.model.objective import Bound, Figures, Weights
from yardplanner.model.rules import Rules
from yardplanner.model.yard import Slot

# The rounding that a proof of optimality may carry, relative to the objective.
PROOF_TOLERANCE = 1e-7
_ROUNDING_MIN = 1e-6


class Move(NamedTuple):
    """One crane carries one container. The times are when the pick and the drop start."""

    job: str | None  # None: a reshuffle
    block: str
    crane: Side
    from_bay: float
    to_bay: float
    pick_min: float
    drop_min: float
    # In a yard of stacks. An end at a lane or in the transfer zone has no row.
    container: str | None = None
    from_row: int | None = None
    from_tier: int | None = None
    from_half: int | None = None
    to_row: int | None = None
    to_tier: int | None = None
    to_half: int | None = None

    @property
    def from_stack(self) -> Stack | None:
        if self.from_row is None:
            return None
        return Stack(self.block, round(self.from_bay), self.from_row, self.from_half)

    @property
    def to_stack(self) -> Stack | None:
        if self.to_row is None:
            return None
        return Stack(self.block, round(self.to_bay), self.to_row, self.to_half)

    @property
    def is_from_truck(self) -> bool:
        return self.from_bay < 1


class ReshuffleRequest(NamedTuple):
    """A planner's word on a reshuffle. A repair keeps to it, but a search need not."""

    container: str
    stack: Stack
    not_before_min: float = 0.0


class Waypoint(NamedTuple):
    minute: float
    bay: float


@dataclass(frozen=True)
class Resume:
    """How an empty crane got from its last move to where a replan takes it over."""

    at_min: float
    block: str
    crane: Side
    path: tuple[Waypoint, ...]


@dataclass(frozen=True)
class Plan:
    moves: tuple[Move, ...] = field(repr=False)
    rules: Rules
    weights: Weights
    figures: Figures
    bound: Bound = field(default_factory=Bound)
    method: str = ""
    seed: int = 0
    seconds: float = 0.0  # wall time of the search
    replanned_at: tuple[float, ...] = ()
    resumes: tuple[Resume, ...] = field(default=(), repr=False)
    warnings: tuple[str, ...] = ()
    has_stacks: bool = False
    requests: tuple[ReshuffleRequest, ...] = ()
    has_cover: bool = False  # some move takes one crane where two at work could not go

    @property
    def settled_min(self) -> float:
        """Moves that start before this minute have happened."""
        return max(self.replanned_at, default=0.0)

    @property
    def is_optimal(self) -> bool:
        """Whether the bound proves that no plan has a lower objective."""
        objective = self.figures.objective
        return objective - self.bound.objective <= PROOF_TOLERANCE * max(1.0, objective)

    @property
    def gap(self) -> float:
        """The most by which the objective can exceed the best possible, as a fraction of it."""
        if self.is_optimal:
            return 0.0
        bound = self.bound.objective
        return self.figures.objective / bound - 1 if bound > 0 else math.inf

    @cached_property
    def moves_by_job(self) -> dict[str, list[Move]]:
        """Each job's moves, earliest first."""
        by_job: dict[str, list[Move]] = {}
        for move in self.moves_by_time:
            if move.job is not None:
                by_job.setdefault(move.job, []).append(move)
        return by_job

    @cached_property
    def moves_by_crane(self) -> dict[tuple[str, Side], list[Move]]:
        """Each crane's moves, earliest first. A crane with no work is left out."""
        by_crane: dict[tuple[str, Side], list[Move]] = {}
        for move in self.moves_by_time:
            by_crane.setdefault((move.block, move.crane), []).append(move)
        return by_crane

    @cached_property
    def moves_by_container(self) -> dict[str, list[Move]]:
        """In a yard of stacks, each container's moves, earliest first."""
        by_container: dict[str, list[Move]] = {}
        for move in self.moves_by_time:
            if move.container is not None:
                by_container.setdefault(move.container, []).append(move)
        return by_container

    @cached_property
    def job_served(self) -> dict[Move, str]:
        """For each reshuffle, the next job that takes a container which lay under it.

        One that only tidies up for a later shift is left out.
        """
        served: dict[Move, str] = {}
        # Going back in time: when and by which job a container is next taken, and by tier, the
        # same for those in each stack.
        taken: dict[str | None, tuple[float, str]] = {}
        in_stack: dict[Stack, dict[int | None, tuple[float, str]]] = defaultdict(dict)
        for move in reversed(self.moves_by_time):
            if target := move.to_stack:
                in_stack[target].pop(move.to_tier, None)
            if source := move.from_stack:
                if move.job is not None:
                    taken[move.container] = move.pick_min, move.job
                elif in_stack[source]:
                    served[move] = min(in_stack[source].values())[1]
                if move.container in taken:
                    in_stack[source][move.from_tier] = taken[move.container]
        return served

    @cached_property
    def requested(self) -> dict[Move, ReshuffleRequest]:
        """The reshuffles that a planner asked for. A request that no move meets is left out."""
        found = {}
        for request in self.requests:
            for move in self.moves_by_container.get(request.container, []):
                is_then = move.pick_min >= request.not_before_min - _ROUNDING_MIN
                if move.job is None and move.to_stack == request.stack and is_then:
                    found[move] = request
                    break
        return found

    @cached_property
    def inbound_slots(self) -> dict[str, Slot]:
        inbound = (move for move in self.moves if move.is_from_truck)
        return {move.job: Slot(move.block, round(move.to_bay)) for move in inbound if move.job}

    def slot_of(self, job_id: str) -> Slot:
        """Where a job that ends in a bay leaves its container."""
        last = self.moves_by_job[job_id][-1]
        return Slot(last.block, round(last.to_bay))

    @cached_property
    def moves_by_time(self) -> list[Move]:
        return sorted(self.moves, key=attrgetter("pick_min"))
