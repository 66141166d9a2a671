import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import sample, sample_plan
from tests.stack_shifts import stack_cases
from yardplanner import check
from yardplanner.model.cargo import ContainerType
from yardplanner.model.checker import check_so_far
from yardplanner.model.containers import Container
from yardplanner.model.geometry import Side
from yardplanner.model.objective import Figures
from yardplanner.model.plan import Move
from yardplanner.model.shift import Closure, Job, Kind, Shift
from yardplanner.model.yard import BayRule, Layout

SHIFT, STATED = sample("stacks-tiny-1"), sample_plan("stacks-tiny-1")
PLAN = replace(STATED, figures=Figures(reshuffles=math.nan, blockers=math.nan))
FIRST_RESHUFFLE, DELIVERY, INBOUND, DISCHARGE, LOAD = 0, 1, 6, 7, 9


def test_the_sample_plan_has_the_figures_that_it_states():
    verdict = check(SHIFT, STATED)
    assert verdict.passed
    assert (verdict.figures.reshuffles, verdict.figures.blockers) == (2, 0)
    assert verdict.figures.objective == pytest.approx((17.036 + 0.464 + 2) / 20)


def moved(index, **changes):
    moves = list(PLAN.moves)
    moves[index] = moves[index]._replace(**changes)
    return replace(PLAN, moves=tuple(moves))


def with_job(index, **changes):
    job_id = PLAN.moves[index].job
    jobs = (replace(job, **changes) if job.id == job_id else job for job in SHIFT.jobs)
    return replace(SHIFT, jobs=tuple(jobs))


def with_layout(**changes):
    return replace(SHIFT, layout=replace(SHIFT.layout, **changes))


def with_container(*place):
    return replace(SHIFT, containers=(*SHIFT.containers, Container("more", "B01", *place)))


def closed(*closure):
    return replace(SHIFT, closed=(Closure("B01", *closure),))


BREACHES = [
    ("route", SHIFT, moved(DELIVERY, container="YPCU1118670")),
    ("route", SHIFT, moved(INBOUND, to_row=None)),
    ("route", SHIFT, moved(INBOUND, to_row=4)),
    ("route", SHIFT, moved(INBOUND, from_row=1)),
    ("buried", with_container(7, 1, 3), PLAN),
    ("stock", SHIFT, moved(LOAD, from_row=2)),
    ("tier", SHIFT, moved(LOAD, from_tier=3)),
    ("tier", SHIFT, moved(INBOUND, to_tier=3)),
    ("height", SHIFT, moved(DISCHARGE, to_row=1, to_tier=4)),
    ("length", with_job(DISCHARGE, length_ft=45), PLAN),
    ("length", with_job(DISCHARGE, length_ft=20), moved(DISCHARGE, to_half=1, to_tier=1)),
    ("half", with_job(DISCHARGE, length_ft=20), moved(DISCHARGE, to_row=2, to_tier=1)),
    ("half", SHIFT, moved(DISCHARGE, to_row=2, to_tier=1, to_half=2)),
    ("pin", with_job(INBOUND, block="B01", bay=2), PLAN),
    ("pin", with_job(DISCHARGE, block="B01", to_bay=8, to_row=2), PLAN),
    ("closed", closed(8), PLAN),
    ("closed", closed(2, 0, 1), PLAN),  # to the first reshuffle
    (
        "bay rule",
        with_layout(bay_rules=(BayRule(8, 8, 40, frozenset({ContainerType.REEFER})),)),
        PLAN,
    ),
    ("bay rule", with_layout(bay_rules=(BayRule(2, 2, max_tier=2),)), PLAN),
    ("carry", SHIFT, moved(FIRST_RESHUFFLE, drop_min=0.7)),
    ("travel", SHIFT, moved(FIRST_RESHUFFLE, pick_min=0.1, drop_min=0.708)),
    ("figure", SHIFT, replace(PLAN, figures=replace(STATED.figures, blockers=1))),
    ("figure", SHIFT, replace(PLAN, figures=replace(STATED.figures, reshuffles=1))),
]


@pytest.mark.parametrize(("rule", "shift", "plan"), BREACHES, ids=[b[0] for b in BREACHES])
def test_a_plan_broken_in_one_rule_fails_in_that_rule(rule, shift, plan):
    assert {breach.rule for breach in check(shift, plan).breaches} == {rule}


@pytest.mark.parametrize(
    ("to_bay", "to_row", "to_tier", "cause"),
    [(8, 1, 3, "it ends on the stack that it came from"), (1, 2, 3, "from one seaside bay to")],
)
def test_a_reshuffle_goes_to_another_stack_of_its_side(to_bay, to_row, to_tier, cause):
    drop_min = 20.58 + 0.028 * (8 - to_bay)
    ends = 1, 3, None, to_row, to_tier
    extra = Move(None, "B01", Side.SEASIDE, 8, to_bay, 20, drop_min, "YPAU7325925", *ends)
    (breach,) = check(SHIFT, replace(PLAN, moves=(*PLAN.moves, extra))).breaches
    assert str(breach).startswith("reshuffle of YPAU7325925, B01 seaside crane, minute 20.000: ")
    assert cause in breach.cause


def test_a_closure_binds_neither_other_times_nor_what_had_happened_by_a_replan():
    assert check(closed(2, 0.8, 3.1), PLAN).passed
    assert check(closed(8), replace(PLAN, replanned_at=(10,))).passed


def test_a_containers_jobs_keep_their_order():
    layout = Layout(("A",), 1, 1, 1, rows=1, tiers=1)
    comes = Job("comes", Kind.DISCHARGE, 1, container="X")
    jobs = Job("goes", Kind.DELIVERY, 0, container="X"), comes
    shift = Shift("back", layout, containers=(Container("X", "A", 1, 1, 1),), jobs=jobs)

    def breaches(goes_min):
        goes = Move("goes", "A", Side.LANDSIDE, 1, 0, goes_min, goes_min + 0.608, "X", 1, 1)
        back = Move("comes", "A", Side.SEASIDE, 4, 3, 5, 5.608, "X", to_row=1, to_tier=1)
        return [(b.rule, b.job) for b in check(shift, replace(PLAN, moves=(goes, back))).breaches]

    assert breaches(1) == []
    assert breaches(4.5) == breaches(9) == [("chain", "comes")]


def test_a_blocker_is_anywhere_above_one_that_leaves_sooner_or_is_heavier():
    def blockers(*cargoes):
        containers = (
            Container(f"C{tier}", "A", 1, 1, tier, leaves_min=leaves_min, weight_kg=weight_kg)
            for tier, (leaves_min, weight_kg) in enumerate(cargoes, 1)
        )
        shift = Shift("one", Layout(("A",), rows=1, tiers=4), containers=tuple(containers))
        return check(shift, replace(PLAN, moves=())).figures.blockers

    assert blockers((100, None), (300, None), (200, None)) == 2
    assert blockers((100, 14000), (100, 10000), (100, 9999)) == 1
    assert blockers((5761, None), (None, None), (5759, None), (None, None)) == 1


@given(stack_cases(), st.data())
def test_any_first_part_of_a_sound_plan_is_sound(case, data):
    shift, plan = case
    assert check(shift, plan).passed
    so_far = plan.moves[: data.draw(st.integers(0, len(plan.moves)))]
    assert check_so_far(shift, replace(plan, moves=so_far)) == []


@given(stack_cases(), st.data())
def test_no_move_among_stacks_can_go_astray(case, data):
    shift, plan = case
    if not plan.moves:
        return
    index = data.draw(st.integers(0, len(plan.moves) - 1))
    move, others = plan.moves[index], plan.moves[:index] + plan.moves[index + 1 :]
    for broken in (
        [move._replace(container="another")],
        [move._replace(crane=move.crane.other)],
        [move._replace(drop_min=move.drop_min + 0.01)],
        [move._replace(from_row=(move.from_row or 0) + 1)],
        [move._replace(from_tier=(move.from_tier or 0) + 1)],
        [move._replace(to_tier=(move.to_tier or 0) + 1)],
        [move._replace(to_half=None if move.to_half else 1)],
        [move, move],
        [],
    ):
        assert not check(shift, replace(plan, moves=(*others, *broken))).passed
