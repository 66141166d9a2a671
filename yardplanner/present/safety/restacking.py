"""What restacking has gained, what it costs, and what it could not do."""

from yardplanner.model.clock import clock
from yardplanner.model.plan import Move
from yardplanner.model.words import counted, duration
from yardplanner.planning.restacking.restack import Restacked
from yardplanner.present.reports.listing import Listing
from yardplanner.present.summary.figures import AGVS, TRUCKS

_NOTICED_MIN = 1 / 60


def restacking_in_words(done: Restacked) -> list[str]:
    """A sentence or two on each of: what was found, what is left, and the cost."""
    gained = _of_rules(done) if done.wind_min is None else _of_wind(done, done.wind_min)
    return gained if done.run is done.before else [*gained, *_costs(done)]


def leftovers(done: Restacked) -> Listing:
    name = done.run.shift.layout.notation.name
    rows = [
        (left.container.label, name(left.stack, left.tier), left.cause, f"Its stack {left.trouble}")
        for left in done.left
    ]
    header = "Container", "Place", "Why it stays", "What is wrong"
    if done.wind_min is not None:
        return Listing("Still exposed", header[:3], (1, 1, 2), [row[:3] for row in rows])
    return Listing("Not put right", header, (1, 1, 2, 4), rows)


def _of_rules(done: Restacked) -> list[str]:
    if not done.found:
        return ["No container stands against a rule."]
    said = [f"{counted(done.found, 'container stands', 'containers stand')} against a rule."]
    if added := _added(done):
        shift = done.run.shift
        last = clock(shift.start, shift.crane.end_min(max(move.drop_min for move in added)))
        said.append(f"Idle cranes make {counted(len(added), 'reshuffle')}, the last by {last}.")
    still = counted(len(done.left), "still does", "still do") if done.left else "none does"
    return [*said, f"When the plan ends, {still}."]


def _of_wind(done: Restacked, wind_min: float) -> list[str]:
    when = clock(done.run.shift.start, wind_min)
    if not done.found:
        return [f"Nothing is exposed at {when}."]
    left = counted(len(done.left), "is", "are") if done.left else "none is"
    said = [f"{counted(done.found, 'container')} would have been exposed at {when}. Now {left}."]
    if added := _added(done):
        said.append(f"The cranes make {counted(len(added), 'reshuffle')} for that.")
    if (later := round(done.run.plan.figures.exposed)) > len(done.left):
        said.append(f"Later moves leave {later:,} exposed when the plan ends.")
    return said


def _added(done: Restacked) -> list[Move]:
    earlier = set(done.before.plan.requests)
    return [move for move, request in done.run.plan.requested.items() if request not in earlier]


def _costs(done: Restacked) -> list[str]:
    said = []
    for vehicles in (TRUCKS, AGVS):
        before, after = (vehicles.waits(run.shift, run.plan) for run in (done.before, done.run))
        more = sum(after.values()) - sum(before.values())
        if more > _NOTICED_MIN:
            worst = max(after[job] - before[job] for job in after)
            who = f"{vehicles.name[0].upper()}{vehicles.name[1:]}s"
            most = f"at most {duration(worst)} for any one"
            said.append(f"{who} wait {duration(more)} longer in all, and {most}.")
    before_end, end = (run.plan.figures.makespan_min for run in (done.before, done.run))
    said = said or ["It adds nothing to the waits of trucks or AGVs."]
    return said + [f"The work ends {duration(end - before_end)} later."] * (end - before_end > 0.5)
