"""The fields that came after the second release, in files and in the workspace."""

import sqlite3
from contextlib import closing
from dataclasses import fields, replace

import pytest
from hypothesis import given

from tests.shifts import quick_run, sample
from tests.stack_shifts import stack_shifts
from yardplanner import InputError, SaveError, Settings, Weights, Workspace, next_shift, solve
from yardplanner.files.plan_json import plan_from_json, plan_to_json
from yardplanner.files.shift_json import shift_from_json, shift_to_json
from yardplanner.model.objective import PARTS, Bound, Figures
from yardplanner.store.working_copy import WorkingCopy

TINY = sample("stacks-tiny-1")
SPECIAL = {"top_only": True, "needs_power": True, "imdg": ("5.1", "8"), "iso_code": "42P1"}


def with_cargo(shift, **cargo):
    """On a container that is on top of its stack, and has no job."""
    idle = (some[-1] for some in shift.stacks.values())
    chosen = next(one for one in idle if one.label not in shift.jobs_by_container)
    containers = (replace(c, **cargo) if c is chosen else c for c in shift.containers)
    return replace(shift, containers=tuple(containers))


def with_site(**rules):
    return replace(TINY, layout=replace(TINY.layout, **rules))


@pytest.mark.parametrize(
    "shift",
    [
        *(with_cargo(TINY, **{name: value}) for name, value in SPECIAL.items()),
        replace(TINY, jobs=(replace(TINY.jobs[0], iso_code="42G1"), *TINY.jobs[1:])),
        with_site(step_tiers=0),
        with_site(laden_on_empty=False),
        with_site(segregation={2: (2, 2)}),
    ],
)
def test_each_new_field_alone_makes_version_3(shift):
    document = shift_to_json(shift)
    assert document["format"] == "yardplanner-shift/3"
    assert shift_from_json(document) == shift != TINY


@given(stack_shifts())
def test_any_shift_reads_back(shift):
    assert shift_from_json(shift_to_json(shift)) == shift


def test_a_code_that_is_left_out_keeps_its_distance():
    document = shift_to_json(TINY)
    document["layout"]["segregation"] = {"3": [2, 5]}
    assert shift_from_json(document).layout.segregation == {2: (1, 1), 3: (2, 5), 4: (4, 30)}


@pytest.mark.parametrize(
    ("record", "name", "value", "message"),
    [
        ("layout", "step_tiers", -1, "step_tiers is -1; use 0 to 12"),
        ("layout", "laden_on_empty", "no", "must be true or false"),
        ("layout", "segregation", {"2": 1}, "bays and rows for each code"),
        ("layout", "segregation", {"X": [1, 1]}, "bays and rows for each code"),
        ("layout", "segregation", {"1": [1, 1]}, "the code 1; use 2, 3 or 4"),
        ("layout", "segregation", {"2": [-1, 1]}, "code 2 is -1 bays"),
        ("containers", "imdg", "3", "container .*imdg is '3', but must be a list"),
        ("containers", "imdg", [5.1], "item 1 is 5.1"),
        ("containers", "imdg", ["3.3"], "container .*imdg has '3.3'"),
        ("containers", "imdg", ["3"] * 51, "the limit is 50"),
        ("jobs", "top_only", 1, "job .*top_only is 1"),
    ],
)
def test_a_bad_value_is_named(record, name, value, message):
    document = shift_to_json(TINY)
    (document[record] if record == "layout" else document[record][0])[name] = value
    with pytest.raises(InputError, match=message):
        shift_from_json(document)


def test_a_yard_of_counts_refuses_what_it_could_not_keep_safe():
    document = shift_to_json(sample("tiny-1"))
    document["jobs"][0]["imdg"] = ["3"]
    with pytest.raises(InputError, match="it states imdg, which only a yard with rows and tiers"):
        shift_from_json(document)


def test_the_workspace_keeps_the_new_fields_through_an_edit():
    workspace, plain = Workspace(), quick_run(TINY, "dispatch")
    special = quick_run(with_cargo(with_site(step_tiers=0), **SPECIAL), "dispatch")
    copy = workspace.open_run(workspace.add_run(WorkingCopy.of(plain).edited(special, "Correct")))
    assert (copy.run.shift, copy.run.plan.figures) == (special.shift, special.plan.figures)
    run_id = workspace.add_run(special)
    assert workspace.load_run(run_id).shift == special.shift
    assert workspace.runs()[0].figures.exposed == special.plan.figures.exposed > 0

    with closing(sqlite3.connect(workspace.path)) as db, db:
        db.execute("""UPDATE containers SET details = '{"imdg": 3}' WHERE details IS NOT NULL""")
    with pytest.raises(SaveError, match="damaged"):
        workspace.load_run(run_id)


def test_the_next_shift_keeps_them():
    shift = with_cargo(TINY, **SPECIAL)
    following = next_shift(shift, quick_run(shift, "dispatch").plan)
    assert [c.imdg for c in following.containers if c.top_only] == [SPECIAL["imdg"]]


def test_a_plan_keeps_a_recent_weight_and_one_from_before_has_none():
    plan = replace(solve(TINY, Settings("dispatch")).plan, weights=Weights(exposed=3))
    document = plan_to_json(plan)
    assert plan_from_json(document).weights.exposed == 3
    del document["weights"]["exposed"]
    assert plan_from_json(document).weights.exposed == Weights().exposed
    del document["exposed"]
    assert plan_from_json(document).weights.exposed == 0


def test_every_part_of_z_has_its_weight_figure_and_bound():
    weights, figures, bounds = ({f.name for f in fields(k)} for k in (Weights, Figures, Bound))
    assert weights == {part.weight for part in PARTS}
    assert figures - {"empty_travel_min"} == {"objective", *(part.figure for part in PARTS)}
    assert bounds - {"reshuffles_and_blockers"} == figures - {"empty_travel_min"}
