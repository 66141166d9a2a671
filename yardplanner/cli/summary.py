"""Shifts and plans in a few lines."""

from collections import Counter

from yardplanner.cli.terminal import say, show_table
from yardplanner.model.plan import Plan
from yardplanner.model.run import Run
from yardplanner.model.shift import Kind, Shift
from yardplanner.model.stacks.audit import audit, by_gravity
from yardplanner.model.stacks.state import StackState
from yardplanner.model.words import counted, gap_in_words
from yardplanner.present.reports.vessels import calls_listing
from yardplanner.present.summary.figures import (
    BLOCKERS,
    LATENESS,
    QUAY_DELAY,
    RESHUFFLES,
    Figure,
    figures_of,
)

_MOST_MISPLACED = 3


def shift_in_words(shift: Shift) -> str:
    kinds = Counter(job.kind for job in shift.jobs)
    parts = ", ".join(f"{kinds[kind]:,} {kind}" for kind in Kind if kinds[kind])
    jobs = counted(len(shift.jobs), "job") + (f" ({parts})" if parts else "")
    return f"{shift.name}: {jobs} in {counted(len(shift.layout.blocks), 'block')}"


def show_run(run: Run) -> None:
    shift, plan = run.shift, run.plan
    ended = ", stopped early" if run.stopped else ""
    say(shift_in_words(shift))
    say(f"Planned by {plan.method} in {plan.seconds:.1f} s{ended}, with seed {plan.seed}.")
    say(f"The plan keeps all {plan.rules} rules: {gap_in_words(plan)}.")
    say()
    rows = (_beside_bound(figure, shift, plan) for figure in _figures_of(shift, plan))
    show_table(("", "This plan", "No plan beats", "Gap"), rows, aligned="lrrr")
    say()
    show_calls(shift, plan)
    show_warnings(plan.warnings)
    show_misplaced(shift, plan)


def show_figures(shift: Shift, plans: Plan | dict[str, Plan]) -> None:
    """Of one plan, or of several under their headings."""
    plans = plans if isinstance(plans, dict) else {"This plan": plans}
    rows = (
        (figure.name, *(figure.text(figure.of(plan), shift.start) for plan in plans.values()))
        for figure in _figures_of(shift, next(iter(plans.values())))
    )
    show_table(("", *plans), rows, aligned="l" + "r" * len(plans))


def show_calls(shift: Shift, plan: Plan) -> None:
    if (calls := calls_listing(shift, plan)).rows:
        show_table(calls.header, calls.rows, aligned="lrrrrl")
        say()


def show_warnings(warnings: tuple[str, ...]) -> None:
    for warning in warnings:
        say(f"Warning: {warning}")


def show_misplaced(shift: Shift, plan: Plan) -> None:
    """A container may stay where it stood at the start, so the check says nothing of these."""
    if misplaced := audit(StackState.at(shift, plan)):
        count = counted(len({one.container.label for one in misplaced}), "container")
        say(f"Warning: the plan leaves {count} of the opening stock standing against a rule.")
        for one in by_gravity(misplaced)[:_MOST_MISPLACED]:
            say(f"  {one.in_words(shift.layout)}.")
        say("  `yardplanner restack` has idle cranes put that right.")


def _figures_of(shift: Shift, plan: Plan) -> list[Figure]:
    has_deadlines = any(job.due_min is not None for job in shift.jobs)
    applies = {LATENESS: has_deadlines, QUAY_DELAY: bool(shift.queues)}
    return [figure for figure in figures_of(plan) if applies.get(figure, True)]


def _beside_bound(figure: Figure, shift: Shift, plan: Plan) -> tuple[str, ...]:
    value, bound = figure.of(plan), figure.bound_of(plan)
    row = figure.name, figure.text(value, shift.start)
    is_ignored = getattr(plan.weights, figure.field.removesuffix("_min"), None) == 0
    if bound is None or is_ignored:  # a part with no weight is no part of the gap
        return (*row, "", "")
    if plan.is_optimal or figure in (RESHUFFLES, BLOCKERS):  # the parts trade against each other
        return (*row, figure.text(bound, shift.start) if figure is not BLOCKERS else "", "")
    return (*row, figure.text(bound, shift.start), figure.amount(max(0.0, value - bound)))
