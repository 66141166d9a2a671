"""The yard at one minute: as a plan would have it, or as the terminal says it is."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from yardplanner.model.cargo import Cargo
from yardplanner.model.containers import Container
from yardplanner.model.cover import legs_in
from yardplanner.model.notation import Notation
from yardplanner.model.plan import Move, Plan
from yardplanner.model.shift import Shift


@dataclass(frozen=True)
class Stocktake:
    """A container that waits in a transfer zone has one of the zone's bays."""

    containers: tuple[Container, ...] = field(default=(), repr=False)
    counts: Mapping[str, tuple[int, ...]] = field(default_factory=dict, repr=False)
    # By job, how many of its moves were made. A stock list does not say.
    moves_made: Mapping[str, int] | None = field(default=None, repr=False)
    arrivals: Mapping[str, float] = field(default_factory=dict, repr=False)  # by job, from a log
    remarks: tuple[str, ...] = ()
    notation: Notation | None = None  # of a list, if the shift has yet to learn it

    @cached_property
    def by_name(self) -> dict[str, Container]:
        return {container.container: container for container in self.containers}


def moves_begun(plan: Plan | None, at_min: float) -> list[Move]:
    return [move for move in plan.moves_by_time if move.pick_min < at_min] if plan else []


def as_planned(shift: Shift, plan: Plan | None, at_min: float) -> Stocktake:
    """A move that has begun counts as finished."""
    made = moves_begun(plan, at_min)
    moves_made = Counter(move.job for move in made if move.job for _ in range(legs_in(move)))
    if shift.layout.has_stacks:
        return Stocktake(tuple(_containers_after(shift, made)), moves_made=moves_made)
    return Stocktake(counts=counts_after(shift, shift.inventory, made), moves_made=moves_made)


def standing_at(
    name: str,
    cargo: Cargo,
    block: str,
    bay: int,
    row: int = 1,
    tier: int = 1,
    half: int | None = None,
) -> Container:
    return Container(name, block, bay, row, tier, half, **cargo.cargo_values())


def in_the_zone(shift: Shift, name: str, cargo: Cargo, block: str) -> Container:
    return standing_at(name, cargo, block, shift.layout.shape(block).landside_bays + 1)


def is_in_zone(shift: Shift, container: Container) -> bool:
    return shift.layout.shape(container.block).is_zone(container.bay)


def counts_after(
    shift: Shift, opening: Mapping[str, tuple[int, ...]], made: list[Move]
) -> dict[str, tuple[int, ...]]:
    stock = {block: list(counts) for block, counts in opening.items()}
    for move in made:
        for bay, change in ((move.from_bay, -1), (move.to_bay, 1)):
            if shift.layout.shape(move.block).is_storage(bay):
                stock[move.block][int(bay) - 1] += change
    return {block: tuple(counts) for block, counts in stock.items()}


def _containers_after(shift: Shift, made: list[Move]) -> Iterator[Container]:
    waiting = (in_the_zone(shift, j.label, j, j.block or "") for j in shift.jobs if j.in_zone)
    opening = {**shift.container_by_name, **{one.container: one for one in waiting}}
    known: dict[str, Cargo] = dict(opening)
    last_move: dict[str | None, Move] = {}
    for move in made:
        last_move[move.container] = move
        if move.job and (job := shift.job_by_id[move.job]).brings_container:
            known[job.label] = job
    for name, cargo in known.items():
        if (last := last_move.get(name)) is None:
            yield opening[name]
        elif stack := last.to_stack:
            yield standing_at(name, cargo, *stack[:3], last.to_tier or 0, stack.half)
        elif shift.layout.shape(last.block).is_zone(last.to_bay):
            yield in_the_zone(shift, name, cargo, last.block)
