"""Whether a plan, or a day, belongs to a shift; and if not, what differs."""

from yardplanner.model.errors import BrokenPlanError
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted, listed

FEW_JOBS = 3  # a plan that is off by no more is only broken, and the checker says how


def require_same_jobs(shift: Shift, plan: Plan, source: str | None = None) -> None:
    strange = sorted(job for job in plan.moves_by_job if job not in shift.job_by_id)
    lacking = sorted(job for job in shift.job_by_id if job not in plan.moves_by_job)
    if len(strange) + len(lacking) <= FEW_JOBS:
        return
    parts = [
        f"{words} {counted(len(jobs), 'job')} ({listed(jobs, 3)})"
        for words, jobs in (("the shift lacks its", strange), ("it has no move for", lacking))
        if jobs
    ]
    cause = f"the plan is for another shift than {shift.name}: {', and '.join(parts)}"
    raise BrokenPlanError(cause, source)


def day_differences(shift: Shift, day: Shift) -> list[str]:
    """What makes the day one of another yard. Its closures and outages may be its own."""
    ours, its = shift.layout, day.layout
    if ours.blocks != its.blocks:
        found = [f"it has blocks {listed(its.blocks)}, and the shift {listed(ours.blocks)}"]
    else:
        reshaped = [block for block in ours.blocks if ours.shape(block) != its.shape(block)]
        restocked = [
            b for b in ours.blocks if shift.inventory[b] != day.inventory[b] and not reshaped
        ]
        moved = sorted({c.container for c in {*shift.containers} ^ {*day.containers}})
        found = [
            words
            for differs, words in (
                (reshaped, f"the bays, rows or tiers of {listed(reshaped)} differ"),
                (restocked, f"the opening stock of {listed(restocked)} differs"),
                (moved and not reshaped, f"the opening containers {listed(moved, 3)} differ"),
                (ours.bay_rules != its.bay_rules, "its bay rules differ"),
                (ours.transfer_capacity != its.transfer_capacity, "its transfer capacity differs"),
            )
            if differs
        ]
    found += ["its crane times differ"] * (shift.crane != day.crane)
    problems = [f"the day {day.name} is for another yard: {words}" for words in found]
    if shift.start and day.start and shift.start != day.start:
        problems.append(f"the day starts at {day.start}, and the shift at {shift.start}")
    if shift.jobs and day.jobs and shift.job_by_id.keys().isdisjoint(day.job_by_id):
        problems.append(f"the day {day.name} is for another shift: the two have no job in common")
    return problems
