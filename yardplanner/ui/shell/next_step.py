"""What a planner would do next, as the name of a command and a reason."""

from typing import NamedTuple

from yardplanner.model.rules import Rules
from yardplanner.model.words import counted
from yardplanner.ui.state.appraisal import Appraisal

_HAND_OVER_MIN = 30  # before the shift's end


class Step(NamedTuple):
    command: str  # its name among the window's actions
    title: str
    why: str
    is_due: bool = True  # else the shift can go on without it


def next_step(appraisal: Appraisal) -> Step | None:
    """There is none while the window is busy, or shows something other than the shift's plan."""
    view_model = appraisal.view_model
    open_shift, run = view_model.open_shift, view_model.run
    if view_model.is_busy or view_model.preview_title:
        return None
    if open_shift is None or not (open_shift.shift.jobs or open_shift.shift.later):
        return Step("Import", "Import", "the stock and the jobs")
    if run is None:
        return Step("Plan", "Plan", counted(len(open_shift.shift.jobs), "job"))
    if open_shift.is_what_if:
        return None
    if view_model.is_outdated:
        if open_shift.in_force:
            return Step("Replan from here", "Replan", "the shift has changed")
        return Step("Plan", "Plan again", "the shift has changed")
    searched = open_shift.copy.original.shift if open_shift.copy else run.shift
    if any(
        outage not in searched.outages and outage.to_min > view_model.present_min
        for outage in run.shift.outages
    ):
        command = "Replan from here" if open_shift.in_force else "Plan"
        return Step(command, "Replan" if open_shift.in_force else "Plan again", "a crane is out")
    if run.plan.rules is Rules.PAPER:
        return Step("Settings", "Choose safe rules", "then plan again")
    if appraisal.breaches and not run.plan.requested:  # once asked, what is left cannot be moved
        return Step("Put the stacks right", "Put stacks right", "in the cranes' idle time")
    if not open_shift.in_force:
        return Step("Issue", "Issue", "the yard has no orders yet")
    if open_shift.needs_reissue:
        return Step("Issue", "Reissue", "the yard has the old orders")
    if view_model.present_min >= run.shift.horizon_min - _HAND_OVER_MIN:
        return Step("Start the next shift", "Start the next shift", "this one is ending")
    return Step("Replan from here", "Nothing", "replan if things change", is_due=False)
