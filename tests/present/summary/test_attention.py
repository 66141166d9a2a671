from tests.shifts import quick_run, small_shift
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Job, Kind, Outage
from yardplanner.present.summary.attention import concerns


def test_each_kind_of_trouble_is_listed_with_its_place_until_it_is_over():
    shift = small_shift(
        Job("in", Kind.INBOUND, 1, due_min=3),
        Job("out", Kind.OUTBOUND, 9.5, "A", 9),
        inventory={"A": (4, 4, 4, 3) + (0,) * 4 + (2,) * 4},
        outages=(Outage("A", Side.LANDSIDE, 0, 7),),
    )
    plan = quick_run(shift, "rule").plan
    assert [(c.what, c.block, c.jobs) for c in concerns(shift, plan)] == [
        ("A job is 5.3 min late", "A", ("in",)),
        ("A truck waits 6.1 min", "A", ("in",)),
        ("The landside is nearly full", "A", ()),
        ("1 job ends after 0:10", "A", ("out",)),
    ]
    assert len(concerns(shift, plan, wait_limit_min=7)) == 3
    assert [c.jobs for c in concerns(shift, plan, present_min=9)] == [("out",)]


def test_the_list_stays_short():
    trucks = [Job(f"T{n}", Kind.INBOUND, 0) for n in range(12)]
    shift = small_shift(*trucks, stock=0, horizon_min=60)
    found = concerns(shift, quick_run(shift, "rule").plan, wait_limit_min=0.5)
    assert [len(concern.jobs) for concern in found] == [1, 1, 1, 8]
    assert found[-1].what == "8 more trucks wait long"
