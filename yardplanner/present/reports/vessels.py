"""The vessels and the stops of their quay cranes, for the report and the commands."""

from yardplanner.model.clock import clock
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Kind, Shift
from yardplanner.model.words import duration
from yardplanner.planning.quay.calls import UNNAMED, calls_at_work, calls_of
from yardplanner.present.quay.calls import against_etd, call_title, cause_of, delay_in_words, when
from yardplanner.present.reports.listing import Listing

_LONGEST_STOPS = 5


def calls_listing(shift: Shift, plan: Plan) -> Listing:
    rows = []
    for call in calls_at_work(shift, plan):
        moves = (call.moves(kind, shift.horizon_min) for kind in (Kind.OUTBOUND, Kind.DISCHARGE))
        done, whole = map(sum, zip(*moves, strict=True))
        rows.append(
            (
                call_title(call.stated),
                f"{done:,} of {whole:,}",
                delay_in_words(call.delay_min),
                when(shift, call.finish_min),
                when(shift, call.stated.etd_min),
                against_etd(call),
            )
        )
    header = ("Vessel", f"Moves by {clock(shift.start, shift.horizon_min)}", "Delay", "Finish")
    remark = "A finish after this shift supposes that no later move stops a quay crane."
    return Listing("Vessels", (*header, "ETD", "Margin"), (20, 17, 11, 15, 15, 22), rows, remark)


def stops_listing(shift: Shift, plan: Plan) -> Listing:
    stops = [stop for call in calls_of(shift, plan) for stop in call.stops]
    stops.sort(key=lambda stop: -stop.minutes)
    rows = [
        (
            stop.job.label,
            f"{stop.job.worked_vessel or UNNAMED} {stop.job.quay_crane}",
            clock(shift.start, stop.from_min),
            duration(stop.minutes),
            cause_of(shift, plan, stop),
        )
        for stop in stops[:_LONGEST_STOPS]
    ]
    header = ("Container", "Quay crane", "From", "Stands", "Main cause")
    return Listing("Longest stops of quay cranes", header, (16, 16, 8, 10, 50), rows)
