from tests.shifts import small_shift
from yardplanner import Container, read_plan, write_shift


def test_a_plan_is_put_right_and_prepared_for_wind(yardplanner):
    tall = [Container(f"T{n}", "A", 2, 2, n) for n in (1, 2, 3)]
    close = [Container(f"D{row}", "A", 9, row, 1, imdg=(c,)) for row, c in ((1, "3"), (2, "5.1"))]
    shift = small_shift(layout={"rows": 3, "tiers": 4}, containers=(*tall, *close), horizon_min=60)
    write_shift(shift, "shift.json")
    said = yardplanner("solve shift.json --method dispatch --weight exposed=0 --out plan.json")
    assert "leaves 1 container of the opening stock standing against a rule" in said
    assert "none does" in yardplanner("restack shift.json plan.json --out right.json")
    said = yardplanner("restack shift.json right.json --wind 30 --at 10 --out wind.json")
    assert "1 container would have been exposed at 0:30. Now none is." in said
    assert "against a rule" not in yardplanner("check shift.json wind.json")
    assert 10 <= read_plan("wind.json").moves_by_container["T3"][0].pick_min < 30
    said = yardplanner("restack shift.json wind.json --wind 5 --out no.json", status=2)
    assert "give a time after 0:10" in said
