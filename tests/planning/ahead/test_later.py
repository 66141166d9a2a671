"""A shift's later jobs, through all that can happen to the shift."""

from dataclasses import replace

import pytest

from tests.days import HORIZON_MIN, three_shifts
from yardplanner import InputError, Settings, Workspace, next_shift, solve
from yardplanner.editing.draft.shift_draft import Draft
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.importer import read_files
from yardplanner.files.importing.parse.profile import Profile
from yardplanner.files.importing.parse.start import read_start
from yardplanner.files.importing.read.sheets import Pasted
from yardplanner.files.shift_json import shift_from_json, shift_to_json
from yardplanner.model.later import in_step, joined
from yardplanner.model.shift import Job, Kind
from yardplanner.model.validation import require_well_formed
from yardplanner.planning.changes import edits
from yardplanner.planning.corrections.correction import correct
from yardplanner.planning.corrections.stocktake import Stocktake
from yardplanner.planning.lists.from_lists import Merge, Purpose, RelayChoice, complete
from yardplanner.store.difference import difference, with_differences

STOCK = Pasted("stock", "Container,Block,Bay,Row,Tier\nS1,K,3,1,1\nS2,K,40,1,1\nS3,K,5,1,1")
TRUCKS = """Container,Move,Time
S1,Gate out,2026-03-02 07:00
N1,Gate in,2026-03-02 08:00
N1,Gate out,2026-03-02 20:00
S2,Gate out,2026-03-03 09:00
S3,Gate out,2026-03-04 09:00"""


def imported(trucks=TRUCKS):
    request = Request(start=read_start("2026-03-02T06:00", None), profile=Profile(stacks=True))
    reading = read_files([Pasted("trucks", trucks), STOCK], None, request)
    return complete(reading, RelayChoice()).reading


def updated(text, purpose):
    merge = Merge(purpose, imported().shift)
    reading = read_files([Pasted("trucks", text)], None, merge.suited(Request()))
    return complete(reading, RelayChoice(), merge).reading.accepted().shift


def vehicles(jobs):
    return {(job.label, job.kind): job.ready_min for job in jobs if job.kind is not Kind.RELAY}


def test_the_import_keeps_rows_past_the_end_and_leaves_none_out():
    reading = imported()
    assert [(job.label, job.ready_min) for job in reading.shift.later] == [
        ("N1", 840),
        ("S2", 1620),
        ("S3", 3060),
    ]
    assert reading.count(Level.LEFT_OUT) == 0
    assert reading.shift.container_by_name["S2"].leaves_min == 1620


def test_a_bad_later_row_is_left_out_with_its_cause_and_stops_nothing():
    reading = imported(TRUCKS + "\nGHOST,Gate out,2026-03-03 10:00")
    (finding,) = [one for one in reading.findings if one.level is Level.LEFT_OUT]
    assert finding.row == 7
    assert "not in the stock" in finding.cause
    assert len(reading.accepted().shift.later) == 3


def test_a_change_of_time_moves_a_job_across_the_horizon_either_way():
    shift = updated("Container,Time\nS1,2026-03-02 18:00\nS2,2026-03-02 12:00", Purpose.CHANGES)
    assert vehicles(shift.jobs) == {("N1", "inbound"): 120, ("S2", "delivery"): 360}
    assert vehicles(shift.later)["S1", "delivery"] == 720
    assert [one.leaves_min for one in shift.containers if one.label != "S3"] == [720, 360]
    assert [job.kind for job in shift.jobs_by_container["S2"]] == ["relay", "delivery"]


def test_a_full_list_drops_later_jobs_only_as_far_as_it_reaches():
    rows = TRUCKS.splitlines()
    shift = updated("\n".join([*rows[:3], rows[4]]), Purpose.UPDATE)
    assert [job.label for job in shift.later] == ["S2", "S3"]


def test_a_cancelled_arrival_takes_its_later_job_with_it():
    assert "N1" not in {job.label for job in edits.cancel(imported().shift, ["N1"]).later}
    assert (
        "N1"
        not in joined(
            updated("Container,Move,Status\nN1,Gate in,Cancelled", Purpose.CHANGES)
        ).jobs_by_container
    )


def test_tomorrows_list_can_be_added_by_itself():
    shift = updated("Container,Move,Time\nN2,Gate in,2026-03-03 07:00", Purpose.ADD)
    assert vehicles(shift.later).keys() - vehicles(imported().shift.later).keys() == {
        ("N2", "inbound")
    }


def test_a_late_vessel_moves_its_later_jobs_and_their_containers_leaving():
    shift = three_shifts()
    late = edits.delay_vessel(shift, "V", 45)
    require_well_formed(late)
    whole = joined(late)
    for was in (job for job in shift.later if job.kind is Kind.OUTBOUND):
        job = whole.job_by_id[was.id]
        assert job.ready_min == was.ready_min + 45 == whole.cargo_of(job).leaves_min


def test_a_stock_list_shows_later_jobs_to_be_done():
    shift = imported().shift
    found = Stocktake(tuple(one for one in shift.containers if one.label != "S3"))
    rest = correct(shift, None, 0.0, found).rest
    assert [job.label for job in rest.done] == ["S3"]
    assert [job.label for job in rest.later] == ["N1", "S2"]


def test_the_next_shift_takes_in_its_own_jobs_and_can_be_planned():
    shift = three_shifts()
    following = next_shift(shift, solve(shift, Settings("dispatch")).plan)
    expected = {key: minute - HORIZON_MIN for key, minute in vehicles(shift.later).items()}
    assert vehicles(following.later) == {k: m for k, m in expected.items() if m >= HORIZON_MIN}
    assert vehicles(following.jobs).items() >= {
        (key, minute) for key, minute in expected.items() if minute < HORIZON_MIN
    }
    require_well_formed(following)


def test_files_the_workspace_and_its_edits_keep_them():
    shift = three_shifts()
    assert shift_from_json(document := shift_to_json(shift)) == shift
    assert document["format"] == "yardplanner-shift/3"
    run, workspace = solve(shift, Settings("dispatch")), Workspace()
    other = replace(run, shift=replace(shift, later=shift.later[:-1]))
    ids = [workspace.add_run(one) for one in (run, other)]
    assert [workspace.load_run(one).shift for one in ids] == [run.shift, other.shift]
    assert with_differences(run, [difference(run, other)]).shift == other.shift


def test_the_editor_keeps_them_and_a_longer_shift_takes_them_in():
    shift = imported().shift
    assert Draft(shift).shift() == shift
    longer = in_step(replace(shift, horizon_min=900))
    assert ("N1", "delivery") in vehicles(longer.jobs)
    assert len(longer.later) == 2


@pytest.mark.parametrize(
    ("job", "cause"),
    [
        (Job("x", Kind.DELIVERY, 900, container="Q"), "container Q is not in the stock"),
        (Job("x", Kind.OUTBOUND, 900, container="S1"), "S1 has left the yard by then"),
        (Job("x", Kind.INBOUND, 900, container="S3"), "it brings S3, which is in the yard"),
        (Job("x", Kind.INBOUND, 100), "ready_min is 100, before the horizon"),
        (Job("x", Kind.INBOUND, 900, length_ft=30), "length_ft is 30"),
        (Job("x", Kind.INBOUND, 900, after="y"), "it is after y"),
    ],
)
def test_an_impossible_later_job_is_named(job, cause):
    shift = imported().shift
    with pytest.raises(InputError, match=f"later job x: {cause}"):
        require_well_formed(replace(shift, later=(*shift.later, job)))
