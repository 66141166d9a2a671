"""When each closure is to be shown: only while it holds, and never over a drop that was made."""

import math
from typing import NamedTuple

from yardplanner.model.clock import clock
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.notation import Notation
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Closure, Shift
from yardplanner.model.words import listed


class ClosedSpell(NamedTuple):
    block: str
    bay: int | None  # None: the whole block
    from_min: float
    to_min: float  # infinite if it does not end

    def holds(self, minute: float) -> bool:
        return self.from_min <= minute < self.to_min

    def covers(self, block: str, bay: int) -> bool:
        return self.block == block and self.bay in (None, bay)


def closed_spells(shift: Shift, plan: Plan | None) -> list[ClosedSpell]:
    spells = (_spell(shift, plan, closure) for closure in shift.closed)
    return [spell for spell in spells if spell.from_min < spell.to_min]


def spell_in_words(shift: Shift, spell: ClosedSpell) -> str:
    """'all shift', 'from 10:00', 'until 11:00' or 'from 10:00 until 11:00'"""
    start = f"from {clock(shift.start, spell.from_min)}" if spell.from_min > 0 else ""
    end = f"until {clock(shift.start, spell.to_min)}" if spell.to_min < math.inf else ""
    return f"{start} {end}".strip() or "all shift"


def bays_in_words(notation: Notation, bays: list[int | None]) -> str:
    if None in bays:
        return "the whole block"
    return f"bay{'s' * (len(bays) > 1)} {listed(notation.bays(filter(None, bays)))}"


def _spell(shift: Shift, plan: Plan | None, closure: Closure) -> ClosedSpell:
    from_min, to_min = closure.period or (0.0, MAX_MINUTES)
    # A closure that came with a replan leaves in place what was dropped there before.
    if plan and plan.settled_min > from_min:
        shape = shift.layout.shape(closure.block)
        made = [
            move
            for side in shift.layout.planned_sides
            for move in plan.moves_by_crane.get((closure.block, side), [])
            if (move.is_from_truck or shift.layout.has_stacks)
            and shape.is_storage(move.to_bay)
            and closure.bay in (None, round(move.to_bay))
            and from_min <= move.drop_min < to_min
        ]
        ends = (shift.crane.end_min(move.drop_min) for move in made)
        from_min = max(ends, default=from_min)
    end = math.inf if to_min >= MAX_MINUTES else to_min
    return ClosedSpell(closure.block, closure.bay, from_min, end)
