"""Planning the rest of a shift again, from a minute in the middle of it."""

import math
import threading
from collections.abc import Collection, Iterator
from dataclasses import replace

from yardplanner.engine.problem import Problem
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import Side
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.motion import resume_at
from yardplanner.model.past import Past
from yardplanner.model.plan import Move, Plan, Resume
from yardplanner.model.rules import Rules
from yardplanner.model.run import Run, Settings
from yardplanner.model.shift import Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.model.words import counted, listed
from yardplanner.planning.continuation import require_continuable
from yardplanner.planning.solve import Listener, search_problem

KEEP_MIN = 1.0
_SLACK_MIN = 1e-3  # for the rounding of a plan's times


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
    An announced slot is changed only to gain `keep_min` minutes or more. The plan's own rules and
    weights hold, unless `settings` has other weights.
    """
    require_well_formed(shift)
    _require_sense(shift, plan, at_min, keep_min, [*not_done, *still_in_zone])
    settings = settings or Settings()
    settings = replace(settings, rules=plan.rules, weights=settings.weights or plan.weights)
    undone = _undone(shift, plan, at_min, set(not_done), set(still_in_zone))
    past = _past(shift, plan, at_min, undone)
    problem = Problem(
        shift, plan.rules, settings.weights_in_force, past, plan.inbound_slots, keep_min
    )
    run = search_problem(
        problem,
        settings,
        lambda: require_continuable(shift, past, plan.rules),
        plan,
        progress,
        stop,
        threads,
    )
    begun = {move.job for move in plan.moves if move.pick_min < at_min}
    if vanished := sorted(begun - shift.job_by_id.keys()):
        warning = (
            f"{counted(len(vanished), 'cancelled job was', 'cancelled jobs were')} to begin before "
            f"the replan, and taken as never begun: {listed(vanished)}."
        )
        run = replace(run, plan=replace(run.plan, warnings=(*run.plan.warnings, warning)))
    return run


def _require_sense(
    shift: Shift, plan: Plan, at_min: float, keep_min: float, marked: list[str]
) -> None:
    problems = [
        f"job {job}: the shift has no such job" for job in marked if job not in shift.job_by_id
    ]
    if not 0 <= at_min <= MAX_MINUTES:
        problems.append(f"the minute of the replan is {at_min}; use 0 to {MAX_MINUTES:,}")
    if not 0 <= keep_min <= MAX_MINUTES:
        problems.append(
            f"the gain that a changed slot needs is {keep_min}; use 0 to {MAX_MINUTES:,}"
        )
    if strange := sorted({move.block for move in plan.moves} - set(shift.layout.blocks)):
        problems.append(f"the plan works in {listed(strange)}, which the shift does not have")
    if plan.moves and shift.jobs and shift.job_by_id.keys().isdisjoint(plan.moves_by_job):
        problems.append("the plan is for another shift: the two have no job in common")
    if problems:
        raise InputError(problems)


def _undone(
    shift: Shift, plan: Plan, at_min: float, not_done: set[str], still_in_zone: set[str]
) -> set[Move]:
    """The moves of the plan that did not happen, or will not, as planned."""
    undone: set[Move] = set()
    unfinished: set[str] = set()
    last: dict[tuple[str, Side], Move] = {}
    for move in sorted(plan.moves, key=lambda move: move.pick_min):
        job, crane = shift.job_by_id.get(move.job), (move.block, move.crane)
        is_second = move.from_bay == shift.layout.transfer_point
        if (
            job is None
            or job.id in not_done
            or (is_second and job.id in still_in_zone)
            or job.ready_min > move.pick_min + _SLACK_MIN
            or job.id in unfinished
            or job.after in unfinished
            or _is_out(shift, plan, move, last.get(crane), at_min)
        ):
            undone.add(move)
            unfinished.add(move.job)
        else:
            last[crane] = move
    return undone


def _is_out(shift: Shift, plan: Plan, move: Move, last: Move | None, at_min: float) -> bool:
    """Whether an outage keeps the crane from a move. One that fails in mid-move finishes it."""
    layout, handle = shift.layout, shift.crane.handle_min
    free, bay = 0.0, layout.lane(move.crane) if plan.rules is Rules.SAFE else move.from_bay
    if last:
        free, bay = last.drop_min + handle, last.to_bay
        if bay == layout.transfer_point:
            bay = layout.zone_edge(move.crane)
    busy_until = move.pick_min if move.pick_min < at_min else move.drop_min + handle - _SLACK_MIN
    for outage in shift.outages_of(move.block, move.crane):
        if outage.from_min > busy_until or outage.to_min <= free:
            continue
        stood = [
            resume.path[-1].bay
            for resume in plan.resumes
            if (resume.block, resume.crane) == (move.block, move.crane)
            and free < resume.at_min <= min(move.pick_min, outage.to_min)
        ]
        there = outage.to_min + shift.crane.travel_min([bay, *stood][-1], move.from_bay)
        if move.pick_min < there - _SLACK_MIN:
            return True
    return False


def _past(shift: Shift, plan: Plan, at_min: float, undone: set[Move]) -> Past:
    kept = tuple(move for move in plan.moves if move not in undone)
    earlier = tuple(resume for resume in plan.resumes if _still_holds(resume, plan, undone))
    as_it_went = replace(plan, moves=kept, resumes=earlier)
    return Past(
        replanned_at=(*(minute for minute in plan.replanned_at if minute < at_min), at_min),
        moves=tuple(move for move in kept if move.pick_min < at_min),
        resumes=(*(r for r in earlier if r.at_min < at_min), *_resumes(shift, as_it_went, at_min)),
    )


def _still_holds(resume: Resume, plan: Plan, undone: set[Move]) -> bool:
    """An earlier replan's path starts at the crane's last move, so it falls with that move."""
    moves = plan.moves_by_crane.get((resume.block, resume.crane), [])
    last = max(
        moves, key=lambda m: m.pick_min if m.pick_min < resume.at_min else -math.inf, default=None
    )
    return last is None or last.pick_min >= resume.at_min or last not in undone


def _resumes(shift: Shift, plan: Plan, at_min: float) -> Iterator[Resume]:
    for block in shift.layout.blocks:
        for crane in Side:
            if resume := resume_at(shift, plan, block, crane, at_min):
                yield resume
