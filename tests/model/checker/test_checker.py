import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import quick_run, rule_sets, shifts, small_shift
from yardplanner import BrokenPlanError, Weights, check
from yardplanner.model.cargo import ContainerType
from yardplanner.model.checker import checked
from yardplanner.model.checker.figures import objective
from yardplanner.model.geometry import BlockShape, Side
from yardplanner.model.objective import Bound, Figures
from yardplanner.model.plan import Move, Plan, Resume, Waypoint
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Closure, Job, Kind, Outage
from yardplanner.model.yard import BayRule

LAND, SEA = Side


@pytest.mark.parametrize(
    ("z", "makespan", "truck_wait", "imbalance"),
    [(1.635, 482.90, 54.59, 99), (1.657, 487.33, 55.46, 101), (1.702, 494.47, 77.42, 98)],
)
def test_table_1_of_the_paper_follows_from_its_parts(z, makespan, truck_wait, imbalance):
    parts = Figures(math.nan, makespan, truck_wait, 1000, imbalance, 1000, 0)
    parts = replace(parts, exposed=0, quay_delay_min=0)
    assert objective(parts, Weights.default(Rules.PAPER), 480, 8 * 24) == pytest.approx(z, abs=5e-4)


# Worked out on paper, with h = 0.5, s = 0.08, c = 0.028, T = 6.5 and g = 0.08 + 4·0.028 = 0.192.
SHIFT = small_shift(
    Job("relay", Kind.RELAY, 0, "A", 2, 10),
    Job("truck", Kind.INBOUND, 1),
    Job("load", Kind.OUTBOUND, 2, "A", 11),
)
MOVES = (
    # From the lane: 0.08 + 2·0.028 = 0.136. To T: 0.58 + 4.5·0.028 = 0.706.
    Move("relay", "A", LAND, 2, 6.5, 0.136, 0.842),
    # Back from T: 1.342 + 0.08 + 6.5·0.028 = 1.604. To bay 2, which the relay lowered: 0.636.
    Move("truck", "A", LAND, 0, 2, 1.604, 2.240),
    # Handed over at 0.842 + 0.5 + 0.192 = 1.534. To bay 10: 0.58 + 3.5·0.028 = 0.678.
    Move("relay", "A", SEA, 6.5, 10, 1.534, 2.212),
    # 2.712 + 0.08 + 0.028 = 2.820. To the AGV: 0.58 + 2·0.028 = 0.636, and it ends at 3.956.
    Move("load", "A", SEA, 11, 13, 2.820, 3.456),
)
PLAN = Plan(MOVES, Rules.SAFE, Weights(), Figures())


def test_a_shift_worked_out_on_paper():
    figures = checked(SHIFT, PLAN).figures
    assert (
        figures.makespan_min,
        figures.truck_wait_min,
        figures.outbound_delay_min,
    ) == pytest.approx((3.956, 0.604, 0.820), abs=1e-9)
    assert (figures.imbalance, figures.relay_delay_min) == pytest.approx((0, 0.136))
    assert figures.empty_travel_min == pytest.approx(0.028 * (2 + 6.5 + 6.5 + 1))
    assert figures.objective == pytest.approx((3.956 + 0.604 + 0.820) / 10)


def test_the_engine_gives_the_times_worked_out_on_paper():
    assert sorted(quick_run(SHIFT, "rule").plan.moves) == sorted(MOVES)


def moved(index, by=0.0, **changes):
    move = MOVES[index]
    move = move._replace(pick_min=move.pick_min + by, drop_min=move.drop_min + by)._replace(
        **changes
    )
    return replace(PLAN, moves=(*MOVES[:index], move, *MOVES[index + 1 :]))


def with_job(index, **changes):
    jobs = list(SHIFT.jobs)
    jobs[index] = replace(jobs[index], **changes)
    return replace(SHIFT, jobs=tuple(jobs))


def with_stock(bay, count):
    stock = list(SHIFT.inventory["A"])
    stock[bay - 1] = count
    return replace(SHIFT, inventory={"A": tuple(stock)})


def with_outage(crane, start, end):
    return replace(SHIFT, outages=(Outage("A", crane, start, end),))


REEFERS = BayRule(2, 2, 40, frozenset({ContainerType.REEFER}))
LATE_START = Resume(1.5, "A", SEA, (Waypoint(0, 13), Waypoint(1.5, 13)))
EARLY_IN_ZONE = Resume(1.2, "A", SEA, (Waypoint(0, 13), Waypoint(1, 7), Waypoint(1.2, 7)))
BREACHES = [
    ("route", "load", SHIFT, replace(PLAN, moves=MOVES[:3])),
    ("route", "load", SHIFT, replace(PLAN, moves=(*MOVES, moved(3, 5).moves[3]))),
    ("route", "load", replace(SHIFT, jobs=SHIFT.jobs[:2]), PLAN),
    ("route", "load", with_job(2, bay=12), PLAN),
    ("route", "truck", SHIFT, moved(1, to_bay=2.01)),
    ("route", "truck", SHIFT, moved(1, block="B")),
    ("ready", "truck", with_job(1, ready_min=1.61), PLAN),
    ("carry", "load", SHIFT, moved(3, drop_min=3.46)),
    ("travel", "truck", SHIFT, moved(1, -0.01)),
    ("travel", "relay", SHIFT, moved(0, -0.01)),
    ("handover", "relay", SHIFT, moved(2, -0.01)),
    ("after", "truck", with_job(1, after="relay"), PLAN),
    ("capacity", "truck", with_stock(2, 4), PLAN),
    ("capacity", "relay", with_stock(10, 4), PLAN),
    ("stock", "load", with_stock(11, 0), PLAN),
    ("pin", "truck", with_job(1, block="A", bay=3), PLAN),
    ("closed", "truck", replace(SHIFT, closed=(Closure("A", 2),)), PLAN),
    ("closed", "truck", replace(SHIFT, closed=(Closure("A"),)), PLAN),
    ("closed", "truck", replace(SHIFT, closed=(Closure("A", 2, 2.2, 2.3),)), PLAN),
    ("closed", "truck", replace(SHIFT, closed=(Closure("A", from_min=2),)), PLAN),
    ("bay rule", "truck", replace(SHIFT, layout=replace(SHIFT.layout, bay_rules=(REEFERS,))), PLAN),
    ("outage", "load", with_outage(SEA, 3.9, 5), PLAN),
    ("outage", "relay", with_outage(SEA, 0, 1.3), PLAN),
    (
        "outage",
        "relay",
        with_outage(LAND, 1.4, 2),
        moved(1, 1),
    ),  # no time to step back from the zone
    ("replan", "relay", SHIFT, replace(PLAN, replanned_at=(1.5,), resumes=(LATE_START,))),
    ("distance", None, SHIFT, replace(PLAN, replanned_at=(1.2,), resumes=(EARLY_IN_ZONE,))),
    ("figure", None, SHIFT, replace(PLAN, figures=Figures(truck_wait_min=0.61))),
    ("figure", None, SHIFT, replace(PLAN, figures=Figures(objective=0.539))),
    ("figure", None, SHIFT, replace(PLAN, bound=Bound(0.5381))),
]


@pytest.mark.parametrize(("rule", "job", "shift", "plan"), BREACHES, ids=[b[0] for b in BREACHES])
def test_a_plan_broken_in_one_rule_fails_in_that_rule(rule, job, shift, plan):
    assert {(b.rule, b.job) for b in check(shift, plan).breaches} == {(rule, job)}


def test_a_breach_names_the_job_the_crane_and_the_time():
    with pytest.raises(BrokenPlanError) as error:
        checked(SHIFT, moved(1, -0.1), "plan.json")
    assert str(error.value) == (
        "plan.json: job truck, A landside crane, minute 1.504: "
        "after job relay the crane cannot be there before 1.604"
    )


def test_two_thousandths_of_a_minute_are_allowed():
    assert check(SHIFT, moved(1, -0.0019)).passed


def test_a_bay_that_is_closed_for_a_time_is_open_otherwise_and_counts_in_the_imbalance():
    closed = Closure("A", 2, 0, 2.24), Closure("A", 2, 2.3), Closure("A", 4, 0, 99)
    assert checked(replace(with_stock(4, 0), closed=closed), PLAN).figures.imbalance == 2


def test_a_bay_for_any_length_takes_each_and_counts_it_as_one():
    shift = with_job(1, length_ft=20)
    shift = replace(shift, layout=replace(shift.layout, bay_rules=(BayRule(1, 4, None),)))
    assert check(shift, PLAN).passed
    (breach,) = check(replace(shift, inventory=with_stock(2, 4).inventory), PLAN).breaches
    assert breach.rule == "capacity"


def test_a_short_block_has_its_own_zone_clearance_lane_and_share_of_the_imbalance():
    """B has landside bays 1 and 2, T = 3.5, g = 0.08 + 2·0.028 = 0.136, and AGVs at 7."""
    jobs = Job("relay", Kind.RELAY, 0, "B", 2, 5), Job("load", Kind.OUTBOUND, 0, "B", 6)
    shift = small_shift(*jobs, blocks="AB", layout={"shapes": {"B": BlockShape(2, 2, 2, 4)}})
    shift = replace(shift, inventory=shift.inventory | {"B": (2, 2, 0, 0, 2, 2)})
    moves = (
        Move("relay", "B", LAND, 2, 3.5, 0.136, 0.758),
        Move("relay", "B", SEA, 3.5, 5, 1.394, 2.016),
        Move("load", "B", SEA, 6, 7, 2.624, 3.232),
    )
    figures = checked(shift, replace(PLAN, moves=moves)).figures
    assert figures.objective == pytest.approx((3.732 + 2.624) / 10 + 1 / (4 + 2))


def test_a_job_is_not_done_in_two_blocks():
    shift = small_shift(Job("truck", Kind.INBOUND, 1), blocks="AB")
    twice = replace(PLAN, moves=(MOVES[1], MOVES[1]._replace(block="B")))
    assert [breach.cause for breach in check(shift, twice).breaches] == [
        "it has moves in another block too"
    ]


def two_relays(second_drop, first_pick, rules, **layout):
    jobs = Job("one", Kind.RELAY, 0, "A", 4, 9), Job("two", Kind.RELAY, 0, "A", 4, 9)
    moves = (
        Move("one", "A", LAND, 4, 6.5, 1, 1.65),
        Move("two", "A", LAND, 4, 6.5, second_drop - 0.65, second_drop),
        Move("one", "A", SEA, 6.5, 9, first_pick, first_pick + 0.65),
        Move("two", "A", SEA, 6.5, 9, 20, 20.65),
    )
    verdict = check(small_shift(*jobs, layout=layout), Plan(moves, rules, Weights(), Figures()))
    return [breach.rule for breach in verdict.breaches]


@pytest.mark.parametrize("order", [1, -1])
def test_the_cranes_take_turns_in_the_zone(order):
    assert two_relays(10, 10 + order * 0.692, Rules.SAFE) == []
    assert two_relays(10, 10 + order * 0.68, Rules.SAFE) == ["zone"]
    assert two_relays(10, 10 + order * 0.5, Rules.PAPER) == []
    assert two_relays(10, 10 + order * 0.49, Rules.PAPER) == ["zone"]


def test_only_safe_rules_limit_the_containers_in_the_zone():
    assert two_relays(10, 5, Rules.SAFE, transfer_capacity=1) == []
    assert two_relays(5, 10, Rules.SAFE, transfer_capacity=1) == ["zone capacity"]
    assert two_relays(5, 10, Rules.PAPER, transfer_capacity=1) == []


def test_a_20_ft_bay_holds_twice_as_many_which_count_half_within_their_group():
    shift = small_shift(layout={"bay_rules": (BayRule(1, 2, 20),)})
    shift = replace(shift, inventory={"A": (8, 5, 4, 1, *shift.inventory["A"][4:])})
    assert check(shift, replace(PLAN, moves=())).figures.imbalance == 1.5 + 3
    assert (
        check(replace(shift, closed=(Closure("A", 4),)), replace(PLAN, moves=())).figures.imbalance
        == 1.5
    )


@given(shifts(), rule_sets, st.data())
def test_no_move_of_a_plan_can_start_sooner_or_go_astray(shift, rules, data):
    """Each move is as early as the rules allow, so each has a rule that holds it."""
    plan = replace(quick_run(shift, "rule", rules).plan, figures=Figures(), bound=Bound())
    if not plan.moves:
        return
    index = data.draw(st.integers(0, len(plan.moves) - 1))
    move, others = plan.moves[index], plan.moves[:index] + plan.moves[index + 1 :]
    for broken in (
        [move._replace(pick_min=move.pick_min - 0.01, drop_min=move.drop_min - 0.01)],
        [move._replace(drop_min=move.drop_min + 0.01)],
        [move._replace(crane=move.crane.other)],
        [move._replace(from_bay=move.from_bay + 1)],
        [move, move],
        [],
    ):
        assert move.job in {
            b.job for b in check(shift, replace(plan, moves=(*others, *broken))).breaches
        }
