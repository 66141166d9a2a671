"""The model's rules of safe stacks, and the checker's own copy, on the same small yards."""

import math
from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.stack_shifts import stack_cases
from yardplanner import (
    BayRule,
    Container,
    ContainerType,
    Job,
    Kind,
    Layout,
    Shift,
    Side,
    check,
)
from yardplanner.model.checker import check_so_far
from yardplanner.model.containers import Stack
from yardplanner.model.objective import Figures, Weights
from yardplanner.model.plan import Move, Plan
from yardplanner.model.playback.playback import Playback
from yardplanner.model.rules import Rules
from yardplanner.model.stacks.audit import audit
from yardplanner.model.stacks.exposure import exposed
from yardplanner.model.stacks.refusals import refusal
from yardplanner.model.stacks.segregation import DIVISIONS, TABLE, code_between, divisions_of
from yardplanner.model.stacks.state import StackState

DRY, EMPTY, REEFER, HAZARDOUS = ContainerType
SMALL = Layout(("A",), 6, 1, 3, rows=4, tiers=5)
ONLY_HAZARDOUS = (BayRule(1, 10, types=frozenset({HAZARDOUS})),)
RULES_OF_A_DROP = {
    "closed",
    "bay rule",
    "power",
    "length",
    "height",
    "top only",
    "laden on empty",
    "segregation",
}


def yard(*containers, jobs=(), **layout):
    return Shift("yard", replace(SMALL, **layout), containers=containers, jobs=jobs)


def there(bay=2, row=2, tier=1, name="THERE", **cargo):
    return Container(name, "A", bay, row, tier, **cargo)


def plan_of(*moves, **more):
    unstated = Figures(reshuffles=math.nan, blockers=math.nan)
    return Plan(moves, Rules.SAFE, Weights(), unstated, has_stacks=True, **more)


def carry_min(from_bay, to_bay):
    return 0.58 + 0.028 * abs(to_bay - from_bay)


def arrival(job, stack, tier, crane=Side.LANDSIDE, pick_min=5.0):
    lane = SMALL.lane(crane)
    place = {"to_row": stack.row, "to_tier": tier, "to_half": stack.half}
    drop_min = pick_min + carry_min(lane, stack.bay)
    return Move(job.id, "A", crane, lane, stack.bay, pick_min, drop_min, job.label, **place)


def verdicts(shift, stack, **cargo):
    """What the model says of a truck's container for a stack, and the checker of that drop."""
    job = Job("NEW", Kind.INBOUND, 0, **cargo)
    shift = replace(shift, jobs=(job,))
    state = StackState(shift)
    plan = plan_of(arrival(job, stack, len(state[stack]) + 1))
    return refusal(state, job, stack), check(shift, plan).breaches


@pytest.mark.parametrize(
    ("shift", "place", "cargo", "rule"),
    [
        (yard(there(top_only=True)), (2, 2), {}, "top only"),
        (yard(there(top_only=True)), (2, 3), {}, None),
        (yard(there()), (2, 2), {"top_only": True}, None),
        (yard(there(type=EMPTY), laden_on_empty=False), (2, 2), {}, "laden on empty"),
        (yard(there(type=EMPTY), laden_on_empty=False), (2, 2), {"type": EMPTY}, None),
        (yard(there(type=EMPTY)), (2, 2), {}, None),
        (yard(there(length_ft=45)), (2, 2), {}, "length"),
        (yard(there(), tiers=1), (2, 2), {}, "height"),
        (yard(there(imdg=("3",))), (2, 2), {"imdg": ("5.1",)}, "segregation"),
        (yard(there(imdg=("3",))), (3, 3), {"imdg": ("9", "5.1")}, "segregation"),
        (yard(there(imdg=("3",))), (4, 2), {"imdg": ("5.1",)}, None),
        (yard(there(imdg=("3",))), (2, 4), {"imdg": ("5.1",)}, None),
        (yard(there(imdg=("3",))), (2, 4), {"imdg": ("6.2",)}, "segregation"),
        (yard(there(imdg=("3",))), (6, 4), {"imdg": ("1.1D",)}, "segregation"),
        (yard(there(imdg=("4.1",))), (2, 2), {"imdg": ("8",)}, None),
        (
            yard(there(imdg=("3",)), segregation={2: (2, 0)}),
            (4, 2),
            {"imdg": ("7",)},
            "segregation",
        ),
        (yard(there(imdg=("3",)), segregation={2: (2, 0)}), (2, 3), {"imdg": ("7",)}, None),
    ],
)
def test_a_broken_rule_is_named_with_the_container_in_the_way(shift, place, cargo, rule):
    refused, breaches = verdicts(shift, Stack("A", *place), **cargo)
    assert [breach.rule for breach in breaches] == ([rule] if rule else [])
    assert (refused and refused.rule) == rule
    if refused:
        assert refused.in_the_way == "THERE"
        assert "THERE" in refused.reason
        assert rule == "height" or "THERE" in breaches[0].cause


def test_a_hazardous_reefer_needs_a_bay_that_takes_both():
    both = BayRule(2, 2, types=frozenset({HAZARDOUS, REEFER}))
    shift = yard(bay_rules=(*ONLY_HAZARDOUS, both))
    refused, (breach,) = verdicts(shift, Stack("A", 1, 1), type=HAZARDOUS, needs_power=True)
    assert refused.rule == breach.rule == "power"
    assert verdicts(shift, Stack("A", 2, 1), type=HAZARDOUS, needs_power=True) == (None, ())
    assert verdicts(yard(), Stack("A", 1, 1), type=HAZARDOUS, needs_power=True) == (None, ())


def test_the_table_is_the_same_both_ways():
    assert len(DIVISIONS) == 20
    assert all(cell == TABLE[other, one] for (one, other), cell in TABLE.items())


@pytest.mark.parametrize(
    ("one", "other", "code"),
    [
        *[("3", "5.1", 2), ("3", "6.2", 3), ("1.5D", "8", 4), ("4.1", "8", 0), ("9", "1.1", 0)],
        *[("1.4S", "3", 2), ("2", "3", 2), ("2.2", "3", 0), ("1", "4", 4)],
        *[("1.1D", "1.2D", 0), ("1.1D", "1.4S", 0), ("1.1D", "1.3G", 2), ("1.1", "1.3", 0)],
    ],
)
def test_codes(one, other, code):
    assert code_between((one,), (other,)) == code_between((other,), (one,)) == code


def test_what_is_no_class():
    assert not any(map(divisions_of, ["", "0", "10", "3.1", "2.4", "1.7", "5.1S", "1.4s", "3\n"]))


def test_the_model_and_the_checker_agree_on_every_pair_of_classes():
    for one, other in product([*DIVISIONS, "1", "2", "6", "1.4S", "1.1D", "1.3G"], repeat=2):
        for row in (3, 4):
            refused, breaches = verdicts(
                yard(there(imdg=(one,))), Stack("A", 2, row), imdg=(other,)
            )
            assert bool(refused) == bool(breaches), (one, other, row)


@pytest.mark.parametrize(("leaves_min", "is_safe"), [(5.7, True), (5.748, True), (5.8, False)])
def test_segregation_holds_in_time_across_the_zone(leaves_min, is_safe):
    load = Job("load", Kind.OUTBOUND, 0, container="THERE")
    truck = Job("NEW", Kind.INBOUND, 0, imdg=("1.1",))
    shift = yard(there(bay=8, imdg=("3",)), jobs=(load, truck))
    times = leaves_min, leaves_min + carry_min(8, 11)
    leaves = Move("load", "A", Side.SEASIDE, 8, 11, *times, "THERE", 2, 1)
    assert check(shift, plan_of(leaves, arrival(truck, Stack("A", 6, 1), 1))).passed == is_safe


def test_of_two_arrivals_the_later_drop_is_at_fault_unless_it_has_happened():
    ship = Job("SHIP", Kind.DISCHARGE, 0, imdg=("3",))
    truck = Job("TRUCK", Kind.INBOUND, 0, imdg=("1.1",))
    first = arrival(ship, Stack("A", 8, 1), 1, Side.SEASIDE, pick_min=4.5)
    moves = first, arrival(truck, Stack("A", 6, 1), 1)
    shift = yard(jobs=(ship, truck))
    assert [breach.job for breach in check(shift, plan_of(*moves)).breaches] == ["TRUCK"]
    assert check_so_far(shift, plan_of(*moves, replanned_at=(4.8,)))
    assert not check_so_far(shift, plan_of(*moves, replanned_at=(5.5,)))


def test_the_audit_lists_what_stands_badly_and_a_plan_may_leave_it_there():
    shift = yard(
        there(1, 1, name="FLAT", top_only=True),
        there(1, 1, 2, name="ON FLAT"),
        there(3, 1, name="FUEL", imdg=("3",)),
        there(4, 2, name="OXIDISER", imdg=("5.1",)),
        there(6, 1, name="COLD", needs_power=True),
        there(6, 2, name="FINE"),
        bay_rules=(BayRule(1, 10),),
    )
    found = audit(StackState(shift))
    assert [(m.container.label, m.refusal.rule, m.refusal.in_the_way) for m in found] == [
        ("ON FLAT", "top only", "FLAT"),
        ("FUEL", "segregation", "OXIDISER"),
        ("COLD", "power", None),
    ]
    assert found[0].in_words(shift.layout).startswith("ON FLAT stands at A bay 1 row 1 tier 2")
    assert check(shift, plan_of()).passed


@pytest.mark.parametrize(
    ("rows", "step_tiers", "count"),
    [
        ([5, 0, 0, 3], 2, 4),
        ([5, 3, 0, 2], 2, 0),
        ([1, 5, 2, 0], 2, 1),
        ([1, 5, 2, 0], 0, 3),
        ([5, (3, 1)], 2, 2),  # the lower half shelters a long stack
        ([(5, 5), (3, 1)], 2, 2),
        ([(0, 5), 2], 2, 1),
        ([(4, 0), 5, (0, 4)], 2, 3),
    ],
)
def test_exposed_containers(rows, step_tiers, count):
    containers = [
        there(1, row, tier, f"{row}.{half}.{tier}", half=half, length_ft=20 if half else 40)
        for row, heights in enumerate(rows, 1)
        for half, height in (enumerate(heights, 1) if type(heights) is tuple else [(None, heights)])
        for tier in range(1, height + 1)
    ]
    shift = yard(*containers, step_tiers=step_tiers)
    assert sum(map(len, exposed(StackState(shift)).values())) == count
    assert check(shift, plan_of()).figures.exposed == count


@given(stack_cases())
def test_the_state_the_playback_and_the_checker_agree_on_how_a_plan_ends(case):
    shift, plan = case
    shift = replace(shift, layout=replace(shift.layout, step_tiers=1))
    state, stacks = StackState.at(shift, plan), Playback(shift, plan).stacks
    assert all(
        state.labels_in(stack) == stacks.in_stack(stack, math.inf) for stack, _ in state.items()
    )
    labels = [container.label for some in exposed(state).values() for container in some]
    grid = stacks.at(math.inf)
    assert sorted(labels) == sorted(stacks.names[number] for number in grid[stacks.exposed(grid)])
    assert len(labels) == check(shift, plan).figures.exposed


@given(stack_cases(), st.randoms(use_true_random=False))
def test_the_model_refuses_a_drop_exactly_when_the_checker_does(case, rng):
    shift, plan = case
    shift = replace(shift, closed=tuple(closure for closure in shift.closed if not closure.period))
    assert check(shift, plan).passed
    for turn, move in enumerate(plan.moves):
        if move.to_stack is None or move.job is None:
            continue
        shape, state = shift.layout.shape(move.block), StackState.at(shift, plan, move.pick_min)
        bay, row = rng.choice(shape.bays_of(move.crane)), rng.randint(1, shape.rows)
        stack = move.to_stack._replace(bay=bay, row=row)
        elsewhere = move._replace(to_bay=bay, to_row=row, to_tier=len(state[stack]) + 1)
        breaches = check_so_far(shift, replace(plan, moves=(*plan.moves[:turn], elsewhere)))
        broken = {breach.rule for breach in breaches} & RULES_OF_A_DROP
        refused = refusal(state, state.carried_by(move), stack)
        assert bool(refused) == bool(broken)
        assert not refused or refused.rule in {*broken, "height"}
