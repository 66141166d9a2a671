from dataclasses import replace

from tests.shifts import small_shift
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Job, Kind, Outage
from yardplanner.model.vessels import VesselCall
from yardplanner.planning.changes.deviations import Deviations, ReplanOrder
from yardplanner.planning.changes.edits import delay_vessel
from yardplanner.present.summary.run_names import replan_name

SHIFT = replace(
    small_shift(Job("IN", Kind.INBOUND, 20), Job("OUT", Kind.OUTBOUND, 25, "A", 10, vessel="Ada")),
    vessels=(VesselCall("Ada", etd_min=60),),
)


def name(shift=SHIFT, **noted):
    return replan_name(SHIFT, ReplanOrder(shift, 10, Deviations(**noted)), 10).partition(" ")[2]


def test_a_replan_is_named_by_what_was_noted_for_it():
    assert name() == "Replan, nothing reported"
    assert name(late={"IN": 5}, cancelled={"OUT"}) == "1 job late and 1 job cancelled"
    assert name(outages=[Outage("A", Side.SEASIDE, 10, 40)]) == "A seaside crane out"


def test_or_by_how_the_shift_has_changed():
    assert name(delay_vessel(SHIFT, "Ada", 30)) == "Ada late"
    assert name(replace(SHIFT, jobs=SHIFT.jobs[:1])) == "1 job cancelled"
