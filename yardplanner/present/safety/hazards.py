"""What is unsafe in the yard as it stands, for the top of what needs attention."""

from collections.abc import Iterator
from typing import NamedTuple

from yardplanner.model.cargo import ContainerType
from yardplanner.model.clock import clock
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift
from yardplanner.model.stacks.audit import Misplaced, audit, by_gravity
from yardplanner.model.stacks.state import StackState
from yardplanner.model.words import counted
from yardplanner.model.yard import Layout
from yardplanner.planning.changes.bay_rules import bay_warnings
from yardplanner.present.reports.listing import Listing

_MOST_NAMED = 3
_TROUBLES = {
    "segregation": "Dangerous goods are too close",
    "top only": "Top-only cargo is loaded on",
    "laden on empty": "A laden container is on an empty",
    "height": "A stack is too high",
}


class Hazard(NamedTuple):
    what: str
    where: str  # or what to do
    details: str = ""
    container: str | None = None
    listing: Listing | None = None  # of an entry that stands for many
    breaches: int = 0  # of the stacking rules, that it stands for and the plan leaves


def hazards(shift: Shift, plan: Plan | None, present_min: float = 0.0) -> list[Hazard]:
    """The gravest few that the plan leaves, one entry for the rest, and one for all it ends."""
    found = [*_misplaced(shift, plan, present_min)]
    for warning in bay_warnings(shift):
        what, _, advice = warning.rpartition(". ")
        found.append(Hazard(what.partition(", so ")[0], advice, warning))
    return found


def _misplaced(shift: Shift, plan: Plan | None, present_min: float) -> Iterator[Hazard]:
    now = audit(StackState.at(shift, plan, present_min) if plan else StackState(shift))
    at_end = audit(StackState.at(shift, plan)) if plan and now else now
    # Of two that are too close, either may be the one that is listed.
    staying = {_key(one) for one in at_end}
    stay = by_gravity([one for one in now if _key(one) in staying])
    named = stay[: _MOST_NAMED + (len(stay) == _MOST_NAMED + 1)]
    for one in named:
        place = shift.layout.notation.name(one.stack, one.tier)
        what, details = _trouble(one, shift.layout), f"{one.in_words(shift.layout)}."
        yield Hazard(what, place, details, one.container.label, breaches=1)
    if rest := stay[len(named) :]:
        what = f"{len(rest):,} more breaches of the stacking rules"
        yield _of_many(what, shift, stay)._replace(breaches=len(rest))
    if ended := by_gravity([one for one in now if _key(one) not in staying]):
        assert plan is not None
        last = max(_ended_at(plan, one, present_min) for one in ended)
        breaches = counted(len(ended), "breach", "breaches")
        what = f"The plan ends {breaches} of the stacking rules by {clock(shift.start, last)}"
        yield _of_many(what, shift, ended)


def _key(one: Misplaced) -> tuple[str, frozenset[str | None]]:
    partner = one.refusal.in_the_way if one.refusal.rule == "segregation" else None
    return one.refusal.rule, frozenset({one.container.label, partner})


def _trouble(one: Misplaced, layout: Layout) -> str:
    if one.refusal.rule in _TROUBLES:
        return _TROUBLES[one.refusal.rule]
    has_plugs = ContainerType.REEFER in layout.use(one.stack.block, one.stack.bay).types
    is_unplugged = one.container.is_powered and not has_plugs
    return "A reefer has no power" if is_unplugged else "A container is in the wrong bay"


def _ended_at(plan: Plan, one: Misplaced, present_min: float) -> float:
    """When it is next picked, or the container that it is too close to."""
    its = (m for name in _key(one)[1] for m in plan.moves_by_container.get(name or "", ()))
    return min((m.pick_min for m in its if m.pick_min >= present_min), default=present_min)


def _of_many(what: str, shift: Shift, misplaced: list[Misplaced]) -> Hazard:
    name = shift.layout.notation.name
    rows = [
        (one.container.label, name(one.stack, one.tier), f"Its stack {one.refusal.reason}")
        for one in misplaced
    ]
    listing = Listing("Standing against a rule", ("Container", "Place", "Why"), (1, 1, 4), rows)
    return Hazard(what, "Click for the list", listing=listing)
