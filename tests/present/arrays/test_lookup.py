from hypothesis import given

from tests.shifts import quick_run, shifts, small_shift
from yardplanner.model.shift import Job, Kind
from yardplanner.present.arrays.lookup import find_container, room_left


@given(shifts(frozenset({"classes", "closures", "pins"})))
def test_a_plan_takes_one_place_for_each_container_whose_bay_it_chose(shift):
    plan = quick_run(shift, "rule").plan
    before, after = (sum(room.places for room in room_left(shift, p)) for p in (None, plan))
    assert before - after == sum(j.kind is Kind.INBOUND and j.bay is None for j in shift.jobs)


def test_a_container_is_found_as_people_type_it():
    shift = small_shift(
        Job("1", Kind.INBOUND, 0, container="ABCU1234560X", truck="HH-7"),
        Job("2", Kind.RELAY, 0, "A", 1, 9, container="ABCU1234560"),
        Job("3", Kind.OUTBOUND, 0, "A", 9, container="ABCU1234560", after="2"),
    )
    found = [find_container(shift, text) for text in ("abcu 123456-0", "hh7", "60x", " ", "none")]
    assert found == ["ABCU1234560", "ABCU1234560X", "ABCU1234560X", None, None]
