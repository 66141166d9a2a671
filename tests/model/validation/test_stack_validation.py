from dataclasses import replace

import pytest
from hypothesis import given

from tests.shifts import sample
from tests.stack_shifts import stack_shifts
from yardplanner import InputError, NoPlanError
from yardplanner.model import limits
from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import Container
from yardplanner.model.geometry import BlockShape
from yardplanner.model.shift import Closure, Job, Kind, Shift
from yardplanner.model.validation import faults, require_plannable
from yardplanner.model.yard import BayRule, Layout

# Landside bays 1 and 2, the zone at 3, and seaside bays 4 and 5.
YARD = Layout(("A", "B"), 2, 1, 2, rows=2, tiers=3)
LOW, HIGH = Container("low", "A", 1, 1, 1), Container("high", "A", 1, 1, 2)
REEFER = ContainerType.REEFER


def stacked(*parts, layout=YARD, **fields):
    containers = LOW, HIGH, *(part for part in parts if isinstance(part, Container))
    jobs = tuple(part for part in parts if isinstance(part, Job))
    return Shift("stacked", layout, containers=containers, jobs=jobs, **fields)


def job(kind, container, ready_min=0, job_id="J", **fields):
    return Job(job_id, Kind(kind), ready_min, container=container, **fields)


def new(bay, row, tier, half=None, **fields):
    return Container("new", "A", bay, row, tier, half, **fields)


def full(bay, row, tiers=3):
    return [Container(f"C{bay}{row}{tier}", "A", bay, row, tier) for tier in range(1, tiers + 1)]


def only_problem(error_type, shift):
    with pytest.raises(error_type) as error:
        require_plannable(shift)
    (problem,) = error.value.problems
    return problem


@pytest.mark.parametrize(
    ("container", "place", "cause"),
    [
        (new(1, 2, 2), "A bay 1 row 2 tier 2", "it floats: there is no container in tier 1"),
        (new(1, 1, 2), "A bay 1 row 1 tier 2", "high is in the same place"),
        (new(1, 1, 4), "A bay 1 row 1 tier 4", "that is too high: a stack in A has at most 3"),
        (new(1, 2, 0), "A bay 1 row 2 tier 0", "the lowest tier is 1"),
        (new(1, 1, 3, length_ft=45), "A bay 1 row 1 tier 3", "it is 45 ft and low in the same"),
        (new(1, 1, 1, 2, length_ft=20), "A bay 1 row 1 half 2 tier 1", "it is 20 ft and low"),
        (new(2, 1, 1, length_ft=20), "A bay 2 row 1 tier 1", "a 20 ft container needs a half"),
        (new(2, 1, 1, 1), "A bay 2 row 1 half 1 tier 1", "it is 40 ft, and only a 20 ft"),
        (new(2, 1, 1, 4, length_ft=20), "A bay 2 row 1 half 4 tier 1", "a row has halves 1 and 2"),
        (new(3, 1, 1), "A bay 3 row 1 tier 1", "that is in the transfer zone"),
        (new(6, 1, 1), "A bay 6 row 1 tier 1", "A has bays 1 to 5"),
        (new(2, 3, 1), "A bay 2 row 3 tier 1", "A has rows 1 to 2"),
        (Container("new", "Z", 1, 1, 1), "Z bay 1 row 1 tier 1", "block Z is not in the yard"),
    ],
)
def test_a_misplaced_container_is_named_with_its_place(container, place, cause):
    problem = only_problem(InputError, stacked(container))
    assert problem.startswith(f"container new: it is at {place}, but {cause}")


AT_LOW = "at A bay 1 row 1 tier 1, on the landside"
MALFORMED = {
    "container low: it is listed 2 times, at A bay 1 row 1 tier 1 and A bay 2 row 1 tier 1": (
        stacked(replace(LOW, bay=2))
    ),
    "container new: weight_kg is -1": stacked(new(2, 1, 1, weight_kg=-1)),
    "container new: leaves_min is nan": stacked(new(2, 1, 1, leaves_min=float("nan"))),
    "job J: container ghost is not in the stock, and no job": stacked(job("relay", "ghost")),
    "job J: container new is not in the stock, and job K brings it only at minute 5": stacked(
        job("relay", "new"), job("inbound", "new", 5, "K")
    ),
    f"job J: low is {AT_LOW}, but this outbound job takes it from the seaside": stacked(
        job("outbound", "low")
    ),
    "job J: low is on the seaside after job K, but this delivery job": stacked(
        job("relay", "low", 0, "K"), job("delivery", "low", 1)
    ),
    "job J: low has left the yard by then, with job K": stacked(
        job("delivery", "low", 0, "K"), job("relay", "low", 1)
    ),
    f"job J: it brings low, which is in the yard already, {AT_LOW}": stacked(job("inbound", "low")),
    f"job J: block is B, but low is {AT_LOW}": stacked(job("relay", "low", block="B")),
    f"job J: bay is 2, but low is {AT_LOW}": stacked(job("delivery", "low", bay=2)),
    f"job J: to_bay is 2, but low is {AT_LOW}, and a relay": stacked(job("relay", "low", to_bay=2)),
    "job J: to_row is 3; use 1 to 2": stacked(job("relay", "low", to_bay=4, to_row=3)),
    "job J: it is pinned to row 1, but to no bay": stacked(job("relay", "low", to_row=1)),
    "job J: to_row is 1, but delivery jobs have no": stacked(job("delivery", "low", to_row=1)),
    "job J: this discharge job needs a block": stacked(job("discharge", "new", to_bay=4)),
    "job J: this relay job needs a bay": stacked(job("relay", "new", block="A", in_zone=True)),
    "job J: it names a bay, but new is pinned to no block": stacked(
        job("inbound", "new", 0, "K"), job("relay", "new", 1, to_bay=4)
    ),
    "job J: block is B, but new is pinned to A by an earlier job": stacked(
        job("inbound", "new", 0, "K", block="A"), job("relay", "new", 1, block="B")
    ),
    "it waits for itself, in a cycle of": stacked(
        job("relay", "low", after="K"), job("outbound", "low", 1, "K")
    ),
    "tiers is missing": stacked(layout=replace(YARD, tiers=None)),
    "rows is 31; use 1 to 30": stacked(layout=replace(YARD, rows=31)),
    "the shape of block B: tiers is 13": stacked(
        layout=replace(YARD, shapes={"B": BlockShape(2, 1, 2, rows=2, tiers=13)})
    ),
    "bay rule 1: max_tier is 0": stacked(
        layout=replace(YARD, bay_rules=(BayRule(1, 1, max_tier=0),))
    ),
    "the limit is 10,000,000": stacked(
        layout=Layout(tuple(f"B{n}" for n in range(600)), rows=30, tiers=12)
    ),
}


@pytest.mark.parametrize("message", MALFORMED)
def test_a_malformed_yard_of_stacks_is_refused(message):
    assert message in only_problem(InputError, MALFORMED[message])


def test_too_many_containers_are_refused_before_they_are_looked_at(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CONTAINERS", 2)
    assert only_problem(InputError, stacked(LOW)) == "there are 3 containers; the limit is 2"


TOP = Container("top", "A", 1, 1, 3)
REEFERS_IN_BAY_2 = replace(YARD, bay_rules=(BayRule(2, 2, 40, frozenset({REEFER}), max_tier=1),))
WITHOUT_A_PLAN = {
    "the landside of A is too full to dig out low at A bay 1 row 1 tier 1: 2 containers on top "
    "of it must move, and other stacks have room for 1": stacked(
        TOP, *full(1, 2), *full(2, 1), *full(2, 2, 2), job("delivery", "low")
    ),
    "the landside of A is too full to dig out low": stacked(
        job("delivery", "low"), closed=(Closure("A"),)
    ),
    "1 container on top of it must move, and other stacks have room for 0": stacked(
        *full(1, 2), job("delivery", "low"), layout=REEFERS_IN_BAY_2
    ),
    "the seaside of A has room for 0 TEU, but 2 TEU more come than leave, with high": stacked(
        *full(4, 1), *full(4, 2), *full(5, 1), *full(5, 2), job("relay", "high")
    ),
    "the landside of the yard has room for 8 TEU in bays for 40 ft reefer, but 10 TEU": stacked(
        *(job("inbound", f"R{n}", 0, f"J{n}", type=REEFER) for n in range(5)),
        layout=REEFERS_IN_BAY_2,
    ),
    "no open bay on the seaside of the yard takes 40 ft reefer, for cold": stacked(
        job("discharge", "cold", type=REEFER), layout=REEFERS_IN_BAY_2
    ),
    "job J is pinned to A bay 4, which is closed": stacked(
        job("relay", "high", to_bay=4), closed=(Closure("A", 4),)
    ),
}


@pytest.mark.parametrize("message", WITHOUT_A_PLAN)
def test_too_little_room_names_the_container_and_the_place(message):
    assert message in only_problem(NoPlanError, WITHOUT_A_PLAN[message])


def test_room_that_another_job_frees_is_room_to_dig():
    crowd = TOP, *full(1, 2), *full(2, 1), *full(2, 2, 2)
    shift = stacked(*crowd, job("delivery", "low"), job("delivery", "C123", 9, "K"))
    require_plannable(shift)
    assert only_problem(NoPlanError, replace(shift, jobs=shift.jobs[:1]))


def test_an_edit_of_the_jobs_is_still_held_against_the_stock():
    shift = sample("stacks-tiny-1")
    edited = replace(shift, jobs=(*shift.jobs, job("relay", "YPBU3534591", 9)))
    assert edited.stacks is shift.stacks
    assert [fault.job for fault in faults(edited, shift)] == ["J"]


@given(stack_shifts())
def test_a_shift_that_has_a_plan_is_never_refused(shift):
    require_plannable(shift)
