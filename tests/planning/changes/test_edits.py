from dataclasses import replace

import pytest

from tests.shifts import sample, small_shift
from yardplanner import InputError
from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import Container
from yardplanner.model.room.shortages import shortages
from yardplanner.model.shift import Closure, Job, Kind
from yardplanner.model.yard import BayRule, BayUse, Slot
from yardplanner.planning.changes import bay_rules, edits

REEFERS = BayUse(40, frozenset({ContainerType.REEFER}))
STACKS = {"rows": 2, "tiers": 3}


def test_painting_one_bay_leaves_a_mixed_shift_plannable():
    shift = small_shift(
        Job("R", Kind.RELAY, 0, "A", 1, 9, length_ft=20, type=ContainerType.HAZARDOUS)
    )
    assert shortages(bay_rules.paint(shift, [Slot("A", 2)], REEFERS)) == []


def test_painted_reefer_bays_are_the_only_ones_that_take_reefers():
    plugs = BayUse(None, frozenset(ContainerType) - {ContainerType.HAZARDOUS})
    shift = small_shift(Job("cold", Kind.INBOUND, 0, type=ContainerType.REEFER))
    assert "1 reefer and no bays for them" in bay_rules.bay_warnings(shift)[0]
    for bay in (2, 3):
        shift = bay_rules.paint(shift, [Slot("A", bay)], plugs)
    assert bay_rules.bay_warnings(shift) == []
    shift = bay_rules.paint(shift, [Slot("A", 4)], BayUse(20, frozenset({ContainerType.HAZARDOUS})))
    assert [str(shift.layout.use("A", bay)) for bay in (1, 2, 3, 4)] == [
        "dry or empty of any length",
        *["dry or empty or reefer of any length"] * 2,
        "20 ft hazardous",
    ]


def test_painting_keeps_each_bays_height():
    shift = small_shift(layout=STACKS | {"bay_rules": (BayRule(1, 2, max_tier=2),)})
    layout = bay_rules.paint(shift, [Slot("A", 2), Slot("A", 3)], REEFERS).layout
    assert [layout.max_tier("A", bay) for bay in (1, 2, 3, 4)] == [2, 2, 3, 3]


def test_reopening_in_mid_shift_keeps_the_time_that_it_was_closed():
    shift = edits.close(edits.close(small_shift(), "A", 1, 2), "A", 2, 8, 9)
    assert edits.reopen(shift, "A", at_min=5).closed == (Closure("A", 1, 2, 5),)


def test_a_stack_is_pinned_and_released():
    shift, jobs = sample("stacks-tiny-1"), ["J00002", "J00005"]
    pinned = edits.pin(edits.pin(shift, jobs, "B01", 8, row=2), ["J00004"], "B01", 1, row=3)
    assert [(j.id, j.target.bay, j.to_row) for j in pinned.jobs if edits.is_pinned(pinned, j)] == [
        ("J00002", 8, 2),
        ("J00004", 1, 3),
        ("J00005", 8, 2),
    ]
    assert edits.release(pinned, list(shift.job_by_id)) == shift
    with pytest.raises(InputError, match="wherever that stands"):
        edits.pin(shift, ["J00001"], "B01", 1)


def test_a_late_vessels_jobs_and_leaving_times_move_together():
    boxes = [
        Container(f"C{n}", "A", 9 + n, 1, 1, leaves_min=5, vessel=v) for n, v in enumerate("VVW")
    ]
    shift = small_shift(
        Job("done", Kind.OUTBOUND, 1, container="C0"),
        Job("load", Kind.OUTBOUND, 5, container="C1", due_min=8),
        Job("other", Kind.OUTBOUND, 5, container="C2"),
        Job("off", Kind.DISCHARGE, 2, container="N", worked_vessel="V"),
        Job("across", Kind.RELAY, 4, container="N"),
        Job("export", Kind.INBOUND, 3, container="E", vessel="V", leaves_min=900),
        layout=STACKS,
        containers=tuple(boxes),
    )
    late = edits.delay_vessel(shift, "V", 60, done=["done"])
    assert [job.ready_min for job in late.jobs] == [1, 65, 5, 62, 62.01, 3]
    assert [box.leaves_min for box in late.containers] == [5, 65, 5]
    assert late.jobs[1].due_min == 68
    assert late.jobs[5] == replace(shift.jobs[5], leaves_min=960)
    with pytest.raises(InputError, match="no vessel Z"):
        edits.delay_vessel(shift, "Z", 60)
