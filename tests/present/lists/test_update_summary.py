from dataclasses import replace

from tests.shifts import small_shift
from yardplanner.model.cargo import Cargo
from yardplanner.model.shift import Job, Kind
from yardplanner.planning.lists.update import Update
from yardplanner.present.lists.update_summary import lines


def test_an_arrival_is_told_by_its_time():
    job = Job("I", Kind.INBOUND, 1)
    update = Update(small_shift(job), (), (), ((job, replace(job, arrived_min=3)),), ())
    assert [(line.change, line.detail) for line in lines(update)] == [("arrived", "came at 0:03")]


def test_a_change_of_any_cargo_field_is_told():
    job = Job("I", Kind.INBOUND, 1)
    other = Cargo(
        length_ft=20, type="empty", weight_kg=1, leaves_min=1, vessel="V", port="P",
        top_only=True, needs_power=True, imdg=("3",), iso_code="22G1",
    )  # fmt: skip
    for name, value in other.cargo_values().items():
        update = Update(small_shift(job), (), (), ((job, replace(job, **{name: value})),), ())
        assert "→" in next(lines(update)).detail, name
