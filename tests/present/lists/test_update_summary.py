from dataclasses import replace

from tests.shifts import small_shift
from yardplanner.model.shift import Job, Kind
from yardplanner.planning.lists.update import Update
from yardplanner.present.lists.update_summary import lines


def test_an_arrival_is_told_by_its_time():
    job = Job("I", Kind.INBOUND, 1)
    update = Update(small_shift(job), (), (), ((job, replace(job, arrived_min=3)),), ())
    assert [(line.change, line.detail) for line in lines(update)] == [("arrived", "came at 0:03")]
