"""Planning the rest of a shift again, from a minute in the middle of it."""

import threading
from collections.abc import Collection
from dataclasses import replace

from yardplanner.engine.methods import problem_for
from yardplanner.model.checker import checked
from yardplanner.model.errors import InputError
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.past import Past
from yardplanner.model.plan import Plan
from yardplanner.model.run import Run, Settings
from yardplanner.model.shift import Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.model.words import counted, listed
from yardplanner.planning.replanning.continuation import require_continuable
from yardplanner.planning.replanning.past_at import past_at, undone_moves
from yardplanner.planning.solve import Listener, search_problem

KEEP_MIN = 1.0


def replan(
    shift: Shift,
    plan: Plan,
    at_min: float,
    settings: Settings | None = None,
    *,
    not_done: Collection[str] = (),
    still_in_zone: Collection[str] = (),
    keep_min: float = KEEP_MIN,
    progress: Listener | None = None,
    stop: threading.Event | None = None,
    threads: int | None = None,
) -> Run:
    """Keep what `plan` began before `at_min`, and plan the rest of `shift` as it is now.

    Planned anew, although they were to begin earlier, are: the jobs in `not_done`; the second
    legs of the relays in `still_in_zone`; a job whose time is now after its planned pick; a move
    that was to begin while its crane is now out of service; and whatever follows one of those.
    A move's slot or time changes only where it must, or to gain `keep_min` minutes. The
    plan's own rules and weights hold, unless `settings` has other weights.
    """
    require_well_formed(shift)
    _require_sense(shift, plan, at_min, keep_min, [*not_done, *still_in_zone])
    undone = undone_moves(shift, plan, at_min, set(not_done), set(still_in_zone))
    past = past_at(shift, plan, at_min, undone, commits=keep_min > 0)
    run = replan_after(
        shift,
        plan,
        past,
        settings,
        keep_min=keep_min,
        progress=progress,
        stop=stop,
        threads=threads,
    )
    begun = {move.job for move in plan.moves if move.job and move.pick_min < at_min}
    if vanished := sorted(begun - shift.job_by_id.keys()):
        warning = (
            f"{counted(len(vanished), 'cancelled job was', 'cancelled jobs were')} to begin before "
            f"the replan, and taken as never begun: {listed(vanished)}."
        )
        run = replace(run, plan=replace(run.plan, warnings=(*run.plan.warnings, warning)))
    return run


def replan_after(
    shift: Shift,
    announced: Plan,
    past: Past,
    settings: Settings | None = None,
    *,
    keep_min: float = KEEP_MIN,
    progress: Listener | None = None,
    stop: threading.Event | None = None,
    threads: int | None = None,
) -> Run:
    """The search of `replan`, for a well-formed shift whose past is settled."""
    rules, settings = announced.rules, settings or Settings()
    settings = replace(settings, rules=rules, weights=settings.weights or announced.weights)
    problem = problem_for(
        shift, rules, settings.weights_in_force, past, announced if keep_min else None, keep_min
    )
    return search_problem(
        problem,
        settings,
        lambda: require_continuable(shift, past, rules),
        announced,
        progress,
        stop,
        threads,
    )


def locked_at(run: Run, at_min: float) -> Run:
    """The same moves, of which no edit can any longer change one that begins before a minute."""
    plan = run.plan
    if at_min <= plan.settled_min:
        return run
    past = past_at(run.shift, plan, at_min)
    plan = replace(plan, replanned_at=past.replanned_at, resumes=past.resumes)
    return replace(run, plan=checked(run.shift, plan))


def _require_sense(
    shift: Shift, plan: Plan, at_min: float, keep_min: float, marked: list[str]
) -> None:
    problems = [
        f"job {job}: the shift has no such job" for job in marked if job not in shift.job_by_id
    ]
    if not shift.opened_min <= at_min <= MAX_MINUTES:
        span = f"{shift.opened_min:g} to {MAX_MINUTES:,}"
        problems.append(f"the minute of the replan is {at_min}; use {span}")
    if not 0 <= keep_min <= MAX_MINUTES:
        problems.append(f"the gain that a change needs is {keep_min}; use 0 to {MAX_MINUTES:,}")
    if strange := sorted({move.block for move in plan.moves} - set(shift.layout.blocks)):
        problems.append(f"the plan works in {listed(strange)}, which the shift does not have")
    if plan.moves and shift.jobs and shift.job_by_id.keys().isdisjoint(plan.moves_by_job):
        problems.append("the plan is for another shift: the two have no job in common")
    if problems:
        raise InputError(problems)
