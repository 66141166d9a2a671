"""Re-timing a plan for a planner's edit, and what each bay would cost before they make it."""

import time
from collections import Counter
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from yardplanner.engine.bounds import lower_bound
from yardplanner.engine.methods import carried_over, problem_for
from yardplanner.engine.problem import Problem
from yardplanner.engine.repair.carry_over import carry_over
from yardplanner.engine.repair.slot_trial import SlotTrial
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.containers import Stack
from yardplanner.model.errors import InputError, NoPlanError, YardplannerError
from yardplanner.model.geometry import Side
from yardplanner.model.plan import Move, Plan
from yardplanner.model.room.shortages import refusal
from yardplanner.model.run import Run
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.model.words import listed
from yardplanner.model.yard import Slot
from yardplanner.planning.changes import edits, requests
from yardplanner.planning.covering import with_cover_settled
from yardplanner.planning.replanning.best_time import harm, sooner_drafts
from yardplanner.planning.replanning.continuation import require_continuable
from yardplanner.planning.replanning.past_at import past_at
from yardplanner.planning.replanning.refused import refused_pins
from yardplanner.planning.replanning.stack_costs import (
    reshuffle_costs,
    stack_costs,
    stack_for_reshuffle,
)
from yardplanner.planning.solve import finish


class SlotCost(NamedTuple):
    slot: Slot | Stack
    cost_min: float | None  # the change in the objective, times the horizon
    refusal: str = ""  # why the bay cannot take it, where there is no cost


def adapt(run: Run, shift: Shift) -> Run:
    """The run's plan, re-timed and checked for an edited shift, without a search.

    Every slot that is still allowed stays, and so does all that had happened at the last replan.
    Raises InputError or NoPlanError if the edit leaves no plan.
    """
    require_well_formed(shift, edit_of=run.shift)
    problem = _problem(shift, run.plan)
    require_continuable(shift, problem.past, run.plan.rules)
    try:
        return _repaired(run, problem, run.plan)
    except NoPlanError as error:
        reasons = refused_pins(run, shift) if isinstance(problem, StackProblem) else []
        raise NoPlanError(reasons or error.problems) from None


def repaired(run: Run, draft: Plan) -> Run:
    """A draft of the run's plan, with other requested reshuffles, made whole and checked."""
    return _repaired(run, _stack_problem(run), draft)


def _repaired(run: Run, problem: Problem, draft: Plan) -> Run:
    began = time.perf_counter()
    before, after, bound = run.shift, problem.shift, lower_bound(problem)
    keeps = before.outages == after.outages and after.job_by_id.keys() <= before.job_by_id.keys()

    def made_whole(draft: Plan) -> Plan:
        settled, start = with_cover_settled(problem, draft, keeps=keeps)
        return finish(settled, carried_over(settled, start or draft), bound)

    plan = made_whole(draft)
    if unmet := requests.unmet(draft, plan):
        # The repair has sent these somewhere else, which nobody asked for.
        plan = made_whole(requests.without(draft, unmet))
    plan = requests.taken_over(plan, draft, problem.shift.layout.notation)
    seconds = round(time.perf_counter() - began, 3)
    plan = replace(plan, method=draft.method, seed=draft.seed, seconds=seconds)
    return Run(problem.shift, run.settings, plan)


def _problem(shift: Shift, plan: Plan) -> Problem:
    """Once a shift is under way, its times have been announced, and none is brought forward."""
    if not plan.replanned_at:
        return problem_for(shift, plan.rules, plan.weights)
    return problem_for(
        shift, plan.rules, plan.weights, past_at(shift, plan, plan.settled_min), plan
    )


def override(
    run: Run,
    job_ids: Collection[str],
    block: str,
    bay: int | None = None,
    note: str = "",
    *,
    row: int | None = None,
) -> Run:
    """Pin jobs as `edits.pin` does, and re-time the plan. Every other slot stays, and a job takes
    the best time for its new place.

    Among stacks, a container that the pin leaves with no stack gets another in the same bay.
    """
    changed = adapt(run, edits.pin(run.shift, job_ids, block, bay, note, row=row))
    if pushed_out := _pushed_out(run, changed, job_ids):
        place = block if bay is None else run.shift.layout.notation.name(Slot(block, bay))
        raise NoPlanError(
            f"{place} has no room for {listed(list(job_ids))} unless {listed(pushed_out)} "
            "would go elsewhere; move that first"
        )
    return _at_the_best_time(run, changed, job_ids) if run.shift.layout.has_stacks else changed


def _pushed_out(run: Run, changed: Run, job_ids: Collection[str]) -> list[str]:
    """The jobs that have lost their slots. A container's own further jobs go where it goes."""
    shift, old, new = run.shift, run.plan, changed.plan
    own = {shift.job_by_id[job_id].label for job_id in job_ids}
    others = (j for j in shift.jobs if j.label not in own and shift.plans_place_of(j))
    return sorted(job.id for job in others if old.slot_of(job.id) != new.slot_of(job.id))


def _at_the_best_time(run: Run, changed: Run, job_ids: Collection[str]) -> Run:
    tried, problem = [changed], _problem(changed.shift, run.plan)
    for draft in sooner_drafts(changed.shift, run.plan, changed.plan, job_ids):
        with suppress(NoPlanError):
            tried.append(_repaired(run, problem, draft))
    kept = (one for one in tried if not _pushed_out(run, one, job_ids))
    return min(kept, key=lambda one: harm(run.plan, one.plan))


def override_reshuffle(run: Run, reshuffle: Move, row: Stack) -> Run:
    """Send one of the plan's reshuffles to another row, or add a new one, and repair the plan.

    A new one has no end yet, and is made as soon after its `pick_min` as its crane is free.
    """
    problem = _stack_problem(run)
    stack = stack_for_reshuffle(problem, run.plan, reshuffle, row)
    draft = requests.with_reshuffle(run.shift, run.plan, reshuffle, stack)
    changed = _repaired(run, problem, draft)
    if draft.requests[-1] not in changed.plan.requests:
        place = run.shift.layout.notation.name(row)
        raise NoPlanError(f"no plan was found in which {reshuffle.container} goes to {place}")
    return changed


def release_reshuffles(run: Run, container: str) -> Run:
    """Take back those that were asked for. It is still moved if it is in a job's way."""
    problem = _stack_problem(run)
    return _repaired(run, problem, requests.withdrawn(run.plan, container, problem.past))


def _stack_problem(run: Run) -> StackProblem:
    problem = _problem(run.shift, run.plan)
    if not isinstance(problem, StackProblem):
        raise InputError("only a yard with rows and tiers has reshuffles")
    return problem


def slot_costs_of_reshuffle(run: Run, reshuffle: Move) -> list[SlotCost]:
    """As `slot_costs`, for `override_reshuffle`."""
    return [*map(SlotCost._make, reshuffle_costs(_stack_problem(run), run.plan, reshuffle))]


def slot_costs(run: Run, job_id: str) -> list[SlotCost]:
    """Every bay that `override` could be asked for: those that can take the job, cheapest first,
    and then those that cannot."""
    shift, plan = run.shift, run.plan
    if job_id not in shift.job_by_id:
        raise InputError(f"job {job_id}: the shift has no such job")
    job, last = shift.job_by_id[job_id], plan.moves_by_job[job_id][-1]
    problem = _problem(shift, plan)
    if isinstance(problem, StackProblem):
        return [*map(SlotCost._make, stack_costs(problem, plan, job))]
    now = edits.given_slot(job) or plan.slot_of(job_id)
    blocks = (now.block,) if job.kind is Kind.RELAY else shift.layout.blocks
    slots = [
        Slot(block, bay)
        for block in blocks
        for bay in shift.layout.shape(block).bays_of(last.crane)
    ]
    if last.pick_min < plan.settled_min:
        made = (SlotCost(slot, None, "the move has been made") for slot in slots if slot != now)
        return [SlotCost(now, 0.0), *made]

    traffic = _Traffic(run, job)
    is_under_way = any(move.job == job_id for move in problem.past.moves)
    trial = SlotTrial(problem, carry_over(problem, plan), job)
    costs = []
    for slot in slots:
        if slot == now:
            costs.append(SlotCost(slot, 0.0))
        elif reason := traffic.refusal(slot):
            costs.append(SlotCost(slot, None, f"{shift.layout.notation.name(slot)} {reason}"))
        elif is_under_way or traffic.moves_others(slot):
            costs.append(_cost_in_full(run, job, slot))
        else:
            costs.append(SlotCost(slot, trial.cost(slot)))
    return sorted(costs, key=lambda cost: (cost.cost_min is None, round(cost.cost_min or 0.0, 6)))


def _cost_in_full(run: Run, job: Job, slot: Slot) -> SlotCost:
    try:
        objective = override(run, [job.id], *slot).plan.figures.objective
    except YardplannerError as error:
        return SlotCost(slot, None, error.problems[0])
    return SlotCost(slot, (objective - run.plan.figures.objective) * run.shift.horizon_min)


class _Traffic:
    """What the plan brings to each bay and takes from it, as it bears on one job."""

    def __init__(self, run: Run, job: Job) -> None:
        self.shift, self.job = run.shift, job
        self.arrivals = Counter((move.block, move.to_bay) for move in run.plan.moves)
        self.departures = Counter((move.block, move.from_bay) for move in run.plan.moves)
        self.is_linked = job.after is not None or any(j.after == job.id for j in run.shift.jobs)
        self.is_source = job.kind in (Kind.DELIVERY, Kind.OUTBOUND)

    def refusal(self, slot: Slot) -> str | None:
        if self.is_source:
            there = self.shift.opening_stock(slot) + self.arrivals[slot]
            return "has no container left to take" if there <= self.departures[slot] else None
        room = self._room(slot)
        if self.shift.layout.shape(slot.block).side_of(slot.bay) is Side.SEASIDE:
            room += self.departures[slot] + self.is_linked
        return refusal(self.shift, self.job, slot) or ("is full" if room < 1 else None)

    def moves_others(self, slot: Slot) -> bool:
        """Whether another job may have to move or wait for room, which a quick trial cannot see."""
        if self.is_source:
            now = self.job.source
            is_short = self.shift.opening_stock(slot) <= self.departures[slot]
            return self.is_linked or is_short or (now is not None and self._room(now) < 0)
        return self.is_linked or self._room(slot) < 1

    def _room(self, slot: Slot) -> int:
        capacity = self.shift.layout.capacity(*slot)
        return capacity - self.shift.opening_stock(slot) - self.arrivals[slot]
