"""What a passed check says of a plan, and what it does not."""

from typing import NamedTuple

from yardplanner.model.rules import Rules
from yardplanner.model.run import Run
from yardplanner.model.shift import Shift
from yardplanner.model.stacks.audit import audit
from yardplanner.model.stacks.state import StackState
from yardplanner.model.words import counted
from yardplanner.planning.changes.bay_rules import has_reefer_bays
from yardplanner.present.yard.special_cargo import is_dangerous

_NO_APPROVAL = (
    "This is no approval under the IMDG Code. A substance can have rules of its own, and your port "
    "sets its own distances and the classes that it stores."
)


class CheckScope(NamedTuple):
    checked: list[str]
    not_checked: list[str]


def check_scope(run: Run) -> CheckScope:
    """For this very shift: a rule that has nothing to go by is not claimed."""
    shift = run.shift
    checked = [
        "Every job is done, in its turn and not before its vehicle is there. Pins are kept.",
        "Each crane has time for its travel, picks and drops, and rests while it is out.",
        "The transfer zone never holds more than it can.",
    ]
    scope = CheckScope(checked, [])
    if run.plan.rules is Rules.SAFE:
        checked.append("The two cranes of a block never meet.")
    else:
        scope.not_checked.append("That the cranes never meet. Under paper rules they do.")
    if shift.layout.bay_rules:
        checked.append("Each container goes to a bay that takes its length and type.")
    else:
        scope.not_checked.append("Which bays take what, since the yard has no bay rules.")
    if shift.layout.has_stacks:
        _among_stacks(run, scope)
    else:
        checked.append("No bay holds more than it can, and no truck is sent to a closed one.")
        scope.not_checked.append(
            "Stacks, dangerous goods, top-only cargo and wind, since the yard has no rows or tiers."
        )
    checked.append("Every figure has been worked out again from the moves.")
    scope.not_checked.append("That the lists are true, and that vehicles keep their times.")
    scope.not_checked.append("The weight that a stack or the ground bears, and the AGVs' routes.")
    scope.not_checked.append(_NO_APPROVAL)
    return scope


def _among_stacks(run: Run, scope: CheckScope) -> None:
    shift, (checked, not_checked) = run.shift, scope
    cargoes = [*shift.containers, *(job for job in shift.jobs if job.brings_container)]
    checked.append("Only a top container is picked. No stack is too high or mixes lengths.")
    checked.append("Nothing is put in a closed bay.")
    if top_only := sum(cargo.top_only for cargo in cargoes):
        checked.append(f"Nothing is put on {_the(top_only, 'top-only container')}.")
    else:
        not_checked.append("Top-only cargo, since no container is marked as that.")
    if powered := sum(cargo.is_powered for cargo in cargoes):
        if has_reefer_bays(shift.layout):
            checked.append(f"Only bays for reefers are used for {_the(powered, 'reefer')}.")
            not_checked.append("That a plug is free in the bay, and that a reefer is plugged in.")
        else:
            not_checked.append(f"Power for {_the(powered, 'reefer')}: no bays are set aside.")
    if not shift.layout.laden_on_empty:
        checked.append("No laden container is put on an empty one.")
    if classed := sum(bool(cargo.imdg) for cargo in cargoes):
        checked.append(
            f"Segregation of {_the(classed, 'container')} with an IMDG class, by the table of "
            f"classes, within each block: {_distances(shift)}."
        )
        not_checked.append("Segregation between blocks, in the transfer zone and in the lanes.")
    if unclassed := sum(is_dangerous(cargo) and not cargo.imdg for cargo in cargoes):
        not_checked.append(
            f"Segregation of {_the(unclassed, 'hazardous container')} with no class."
        )
    elif not classed:
        not_checked.append("Segregation, since no container has an IMDG class.")
    stay = len({one.container.label for one in audit(StackState.at(shift, run.plan))})
    against = f" {counted(stay, 'is', 'are')} left standing against a rule." if stay else ""
    not_checked.insert(0, f"Containers that stay where they stood at the start.{against}")
    exposed = counted(round(run.plan.figures.exposed), "container")
    not_checked.append(f"Wind. Exposure is counted but not forbidden: {exposed} at the end.")


def _the(count: int, noun: str) -> str:
    return f"the {noun}" if count == 1 else f"the {counted(count, noun)}"


def _distances(shift: Shift) -> str:
    return "; ".join(
        f"code {code}, {counted(bays, 'bay')} and {counted(rows, 'row')}"
        for code, (bays, rows) in sorted(shift.layout.segregation.items())
    )
