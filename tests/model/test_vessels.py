"""Queues at the quay: in the model, the checker and the files."""

from dataclasses import replace

import pytest

from tests.model.stacks.test_rules import SMALL, arrival, plan_of
from yardplanner import Job, Kind, Shift, Side, check
from yardplanner.files.shift_json import shift_from_json, shift_to_json
from yardplanner.model.containers import Stack
from yardplanner.model.objective import Weights
from yardplanner.model.validation import faults
from yardplanner.model.vessels import Queue, VesselCall


def discharge(name, ready_min, vessel="Ada", crane="QC1"):
    return Job(name, Kind.DISCHARGE, ready_min, worked_vessel=vessel, quay_crane=crane)


JOBS = (
    discharge("b", 7),
    discharge("a", 0),
    discharge("c", 12, crane="QC2"),
    discharge("d", 19, vessel="Bea"),
    discharge("e", 1, crane=None),
)
SHIFT = Shift("quay", SMALL, jobs=JOBS, vessels=(VesselCall("Ada", "019N", 600, loaded=3),))
# They wait 5, 3, 3, 1 and 24 minutes.
PLAN = plan_of(
    *(
        arrival(SHIFT.job_by_id[name], Stack("A", 9, 1), tier, Side.SEASIDE, 5.0 * tier)
        for tier, name in enumerate("abcde", 1)
    )
)


def test_a_queue_is_the_jobs_of_one_vessel_and_quay_crane_in_order():
    assert {queue: [job.id for job in jobs] for queue, jobs in SHIFT.queues.items()} == {
        Queue("Ada", "QC1"): ["a", "b"],
        Queue("Ada", "QC2"): ["c"],
        Queue("Bea", "QC1"): ["d"],
    }


@pytest.mark.parametrize(("buffer_min", "delay_min"), [(2, 3 + 1), (0, 5 + 3 + 1), (5, 0)])
def test_the_quay_delay_sums_each_queues_longest_wait_less_the_buffer(buffer_min, delay_min):
    shift = replace(SHIFT, layout=replace(SMALL, quay_buffer_min=buffer_min))
    free, priced = (check(shift, replace(PLAN, weights=Weights(quay_delay=w))) for w in (0, 10))
    assert not priced.breaches
    assert priced.figures.quay_delay_min == pytest.approx(delay_min)
    assert priced.figures.objective - free.figures.objective == pytest.approx(10 * delay_min / 480)


def test_a_shift_file_keeps_calls_queues_and_the_buffer():
    shift = replace(SHIFT, layout=replace(SMALL, quay_buffer_min=3.5))
    document = shift_to_json(shift)
    assert document["format"] == "yardplanner-shift/3"
    assert shift_from_json(document) == shift


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"vessels": (VesselCall("Ada"),) * 2}, "vessel Ada is listed 2 times"),
        ({"vessels": (VesselCall(" "),)}, "a vessel has no name"),
        ({"vessels": (VesselCall("Ada", etd_min=1e99),)}, "vessel Ada: etd_min is 1e+99"),
        ({"layout": replace(SMALL, quay_buffer_min=-1)}, "quay_buffer_min is -1"),
        ({"jobs": (Job("t", Kind.INBOUND, 0, quay_crane="QC1"),)}, "job t: it states quay_crane"),
        ({"jobs": (discharge("a", 0, crane=""),)}, "job a: its quay_crane is empty"),
    ],
)
def test_faults(change, cause):
    [fault] = faults(replace(SHIFT, **change))
    assert cause in str(fault)
