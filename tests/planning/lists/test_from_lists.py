"""Gate logs and cancellations, from their rows to the updated shift."""

import pytest

from tests.files.importing.build.test_stacks import STOCK, VESSELS, read_lists
from tests.files.importing.forms import HEADER, found, read
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.importer import read_files
from yardplanner.files.importing.read.sheets import Pasted
from yardplanner.model.validation import require_plannable
from yardplanner.planning.changes import edits
from yardplanner.planning.lists.from_lists import Merge, Purpose, RelayChoice, complete

JOBS = "A,in,07:00,,,\nB,gate out,08:00,K,3,\nC,relay,08:00,K,4,30\nC,load,09:00,K,30,"


@pytest.fixture
def shift():
    return read(HEADER + JOBS, "block,bay,count\nK,3,2\nK,4,2\nK,5,2").accepted().shift


def updated(shift, text, purpose=Purpose.CHANGES, name="log", at_min=0):
    merge = Merge(purpose, shift, at_min=at_min)
    reading = read_files([Pasted(name, text)], None, merge.suited(Request()))
    return complete(reading, RelayChoice(), merge).reading


@pytest.mark.parametrize(
    "log",
    [
        "Container,Gate in time\nb,08:20",
        "Container,Appointment,Actual arrival\nB,08:00,08:20",
        "Container,Time,Status\nB,08:20,Arrived\nA,,Booked",
    ],
)
def test_a_gate_log_needs_only_containers_and_times(shift, log):
    jobs = updated(shift, log, at_min=150).accepted().shift.job_by_id
    assert (jobs["B"].arrived_min, jobs["B"].source, len(jobs)) == (140, ("K", 3), 4)


def test_a_change_leaves_an_override_as_it_is(shift):
    pinned = edits.pin(shift, ["B"], "K", 5)
    job = updated(pinned, "Container,Time\nB,08:20").accepted().shift.job_by_id["B"]
    assert (job.ready_min, job.source, job.listed) == (140, ("K", 5), ("K", 3))


@pytest.mark.parametrize(
    ("name", "log"),
    [
        ("log", "Container,Status\nA,No-show\nZ,Cancelled"),
        ("log", "Container,Move,Time\nA,Cancelled,06:40"),
        ("cancellations", "Container\nA"),
    ],
)
def test_cancelled_rows_drop_their_jobs_and_no_others(shift, name, log):
    assert list(updated(shift, log, name=name).accepted().shift.job_by_id) == [
        "B",
        "C",
        "C-outbound",
    ]


def test_a_job_that_is_cancelled_and_booked_again_stays(shift):
    log = "Container,Kind,Time,Status\nA,in,07:00,Cancelled\nA,in,10:00,Booked"
    assert updated(shift, log, Purpose.UPDATE).accepted().shift.job_by_id["A"].ready_min == 240


def test_a_stranger_in_a_gate_log_is_named(shift):
    assert found(updated(shift, "Container,Time\nZ,08:20")) == [(2, "Container", "Z")]


def test_lists_without_rows_and_tiers_give_a_yard_of_counts_with_its_relays():
    reading = read_lists(
        stock="unit,slot,size\nS1,A-3,20\nS2,A-30,40",
        vessels=VESSELS,
        loads="Vessel,Container\nAnna,S1\nAnna,S2\nAnna,NEW",
        discharges="Vessel,Container\nAnna,D1\nAnna,D2",
        trucks="unit,kind,eta\nNEW,in,06:30\nD1,gate out,12:00",
    )
    outcome = complete(reading, RelayChoice(dropped=["new"]))
    shift = outcome.reading.accepted().shift
    require_plannable(shift)
    assert [(one.relay.label, one.serves.kind) for one in outcome.relays] == [
        *(("S1", "outbound"), ("NEW", "outbound"), ("D1", "delivery"))
    ]
    assert [len(shift.jobs_by_container[name]) for name in ("S1", "S2", "D1", "NEW")] == [
        2,
        1,
        3,
        1,
    ]
    assert {job.length_ft for job in shift.jobs_by_container["S1"]} == {20}
    assert shift.job_by_id["D1"].block != shift.job_by_id["D2"].block


def test_a_container_that_a_stock_of_counts_lacks_is_named():
    reading = read_lists(stock="unit,slot\nS1,A-3", vessels=VESSELS, loads="Vessel,unit\nAnna,Z")
    assert found(reading) == [(2, "unit", "Z")]


def test_lists_added_to_a_yard_of_stacks_tell_when_its_containers_leave():
    shift = read_lists(stock=STOCK).accepted().shift
    trucks = "unit,kind,eta\nS4,gate out,08:00\nS3,gate out,2021-07-05 16:00"
    after = updated(shift, trucks, Purpose.ADD).accepted().shift
    assert [after.container_by_name[name].leaves_min for name in ("S4", "S3")] == [120, 600]


def test_an_update_of_a_yard_of_stacks_gets_its_relays():
    first = read_lists(stock=STOCK, vessels=VESSELS, trucks="unit,kind,eta\nS3,gate out,13:00")
    shift = complete(first, RelayChoice()).reading.accepted().shift
    after = updated(shift, "unit,kind,eta\nS3,,07:00\nS2,gate out,09:00").accepted().shift
    assert [c.stack for c in after.containers] == [c.stack for c in shift.containers]
    assert after.container_by_name["S2"].leaves_min == 180
    for name in ("S2", "S3"):
        assert [job.kind for job in after.jobs_by_container[name]] == ["relay", "delivery"]
