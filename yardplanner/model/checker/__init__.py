"""The checker: every rule and figure of a plan, worked out again from its moves alone.

It reads the plain fields of a shift and a plan, and shares no arithmetic with the engine, so a
mistake in one cannot hide in the other.
"""

from dataclasses import dataclass, replace

from yardplanner.model.checker.bays import check_bays
from yardplanner.model.checker.case import Breach, Case
from yardplanner.model.checker.cover import check_cover
from yardplanner.model.checker.cranes import check_cranes
from yardplanner.model.checker.distance import check_distance
from yardplanner.model.checker.figures import Tally, check_figures, measure
from yardplanner.model.checker.jobs import check_carries, check_job_times
from yardplanner.model.checker.links import Links
from yardplanner.model.checker.routes import check_routes
from yardplanner.model.checker.stacks import check_stacks
from yardplanner.model.checker.zone import check_zone
from yardplanner.model.cover import needs_whole_block
from yardplanner.model.errors import BrokenPlanError
from yardplanner.model.objective import Figures
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift
from yardplanner.model.support.collector import collector_paused

__all__ = ["Breach", "Verdict", "check", "check_so_far", "checked"]


@dataclass(frozen=True)
class Verdict:
    breaches: tuple[Breach, ...]
    figures: Figures | None  # None if the moves do not even match the jobs

    @property
    def passed(self) -> bool:
        return not self.breaches


# The collector would take each block's passing objects for lasting ones, and so come to scan the
# whole shift again and again.
@collector_paused()
def check(shift: Shift, plan: Plan) -> Verdict:
    """Judge a plan for a well-formed shift, under the plan's own rules and weights."""
    case = Case(shift, plan)
    breaches, tally = _play(case)
    if any(breach.rule == "route" for breach in breaches):
        return Verdict(tuple(breaches), None)
    figures = tally.figures(case)
    return Verdict((*breaches, *check_figures(plan, figures)), figures)


@collector_paused()
def check_so_far(shift: Shift, plan: Plan) -> list[Breach]:
    """The breaches of the first part of a plan, in which jobs may be unfinished or not begun."""
    return _play(Case(shift, plan, is_whole=False))[0]


def checked(shift: Shift, plan: Plan, source: str | None = None) -> Plan:
    """The plan with the checker's own figures, or BrokenPlanError with every breach."""
    verdict = check(shift, plan)
    if verdict.figures is None or verdict.breaches:
        raise BrokenPlanError(map(str, verdict.breaches), source)
    layout = shift.layout
    has_cover = shift.has_cover and any(
        needs_whole_block(layout.shape(move.block), move) for move in plan.moves
    )
    return replace(plan, figures=verdict.figures, has_stacks=layout.has_stacks, has_cover=has_cover)


def _play(case: Case) -> tuple[list[Breach], Tally]:
    """The breaches of every rule, and the figures.

    One block is finished before the next begins. Its moves then stay in the processor's cache, and
    the time grows in step with the yard.
    """
    breaches: list[Breach] = []
    tally, links = Tally(), Links(case)
    for block in case.blocks():
        rules = (
            check_routes,
            check_carries,
            check_job_times,
            check_cranes,
            check_cover,
            check_zone,
        )
        found = [breach for rule in rules for breach in rule(case, block)]
        found += links.add(block)
        if block.is_in_yard:
            measure(case, block, tally)
            found += (
                check_stacks(case, block, tally) if case.has_stacks else check_bays(case, block)
            )
        breaches += found or check_distance(case, block)
    return [*breaches, *links.check()], tally
