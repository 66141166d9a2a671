"""What a plan prepares for later shifts, and what preparing saves, in sentences."""

from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted, duration, listed
from yardplanner.planning.ahead.preparation import digs_ahead, relays_ahead
from yardplanner.planning.ahead.totals import Totals


def prepared_in_words(shift: Shift, plan: Plan | None) -> str:
    """Empty for a shift that has no later jobs."""
    if not shift.later:
        return ""
    relays, digs = len(relays_ahead(shift)), len(digs_ahead(shift, plan)) if plan else 0
    work = [
        *[f"relays {counted(relays, 'container')} ahead"] * bool(relays),
        *[f"makes {counted(digs, 'reshuffle')} ahead"] * bool(digs),
    ]
    later = counted(len(shift.later), "later job")
    return f"For its {later}, this shift {listed(work) or 'prepares nothing'}."


def saving_in_words(prepared: Totals, unprepared: Totals) -> str:
    """Both are of the same days and the same method."""
    waits = [
        f"{whose} from {duration(other / 60)} to {duration(one / 60)}"
        for whose, vehicles, one, other in (
            ("a truck's wait", prepared.trucks, prepared.truck_wait_s, unprepared.truck_wait_s),
            ("an AGV's wait", prepared.agvs, prepared.agv_wait_s, unprepared.agv_wait_s),
        )
        if vehicles and round(one) != round(other)
    ]
    if not waits:
        return "Preparing makes no difference to the waits of these days."
    return f"For a dispatcher, preparing takes {listed(waits)}."
