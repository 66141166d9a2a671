import random
from dataclasses import replace

import pytest

from tests.days import three_shifts
from yardplanner import BayRule, BlockShape, Closure, InputError, Settings, outlook, study
from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import Container
from yardplanner.model.geometry import Side
from yardplanner.model.later import joined, split
from yardplanner.planning.ahead.totals import Totals
from yardplanner.planning.studies.cranes import with_cranes
from yardplanner.planning.studies.maintenance import Maintenance, starting_times
from yardplanner.planning.studies.noise import Noise
from yardplanner.planning.studies.study import Study, Trial
from yardplanner.planning.studies.variants import Question
from yardplanner.planning.studies.zone import with_zone_after
from yardplanner.present.ahead.study_answers import answers


def bays_in_order(shift, block):
    shape, layout = shift.layout.shape(block), shift.layout
    return [
        (
            layout.use(block, bay),
            layout.max_tier(block, bay),
            shift.is_closed(block, bay),
            [
                (c.label, c.row, c.tier)
                for c in shift.containers
                if (c.block, c.bay) == (block, bay)
            ],
        )
        for side in Side
        for bay in shape.bays_of(side)
    ]


@pytest.mark.parametrize("landside_bays", range(1, 10))
def test_storage_bays_keep_their_order_stock_and_rules_wherever_the_zone_goes(landside_bays):
    shift = three_shifts(closed=(Closure("A", 10),))
    rules = BayRule(1, 12), BayRule(4, 8, None, frozenset(ContainerType), max_tier=2)
    shapes = {"B": BlockShape(4, 3, 6, rows=3, tiers=3)}
    shift = replace(shift, layout=replace(shift.layout, bay_rules=rules, shapes=shapes))
    moved = with_zone_after(shift, landside_bays)
    for block in "AB":
        assert moved.layout.shape(block).landside_bays == landside_bays
        assert bays_in_order(moved, block) == bays_in_order(shift, block)


def test_every_variant_does_the_same_work_and_the_present_one_is_the_outlook():
    shift, fractions = three_shifts(), []
    found = study(shift, zone=[3, 5, 8], maintain=("A", "seaside", 30), progress=fractions.append)
    assert {(one.totals.trucks, one.totals.agvs) for one in found.trials} == {(14, 18)}
    (as_now,) = (one for one in found.trials if one.is_as_now)
    assert as_now.totals == list(outlook(shift, Settings("dispatch")))[-1].totals
    assert 1 < found.wait_noise.ratio < 10
    assert max(fractions) == 1


def test_a_side_that_loses_its_reefer_bays_gets_new_ones_and_the_answer_says_so():
    shift, cold = three_shifts(), frozenset(ContainerType)
    rules = BayRule(5, 5, types=cold), BayRule(8, 8, types=cold)
    jobs = [
        replace(j, type=ContainerType.REEFER) if j.id == "E0" else j for j in joined(shift).jobs
    ]
    shift = split(replace(joined(shift), jobs=tuple(jobs)))
    shift = replace(shift, layout=replace(shift.layout, bay_rules=rules))
    (answer,) = answers(found := study(shift, zone=[3, 5]))
    assert all(trial.totals for trial in found.trials)
    assert [trial.needs for trial in found.trials] == ["new bays on the landside for reefers", ""]
    assert "With 3 landside bays, the yard was given new bays" in answer.sentence


def test_one_crane_needs_no_relays_and_a_yard_of_such_blocks_can_be_given_two():
    shift = three_shifts()
    one, two = study(shift, cranes=[1, 2]).trials
    assert (one.is_as_now, two.is_as_now) == (False, True)
    assert one.totals.moves - one.totals.reshuffles == 32 < two.totals.moves - two.totals.reshuffles
    conventional = with_cranes(shift, 1)
    stock = (*conventional.containers, Container("in the middle", "A", 6, 1, 1))
    doubled = with_cranes(replace(conventional, containers=stock), 2)
    assert doubled.container_by_name["in the middle"].bay == 5
    assert study(conventional, cranes=[2]).trials[0].totals == two.totals


def test_maintenance_is_tried_at_quiet_times_and_at_the_busiest():
    shift = three_shifts()
    assert starting_times(shift, Maintenance("A", Side.SEASIDE, 20), 180) == [0, 60, 120]
    waits = [t.totals.agv_wait_s for t in study(shift, maintain=("A", "seaside", 20)).trials]
    assert waits[2] > 2 * waits[0]


def test_a_variant_with_no_plan_is_told_and_the_others_are_still_judged():
    shift = three_shifts(blocks=("A",), closed=(Closure("A", 1),))
    (answer,) = answers(study(shift, zone=[1, 5]))
    assert [one.totals is None for one in answer.trials] == [True, False]
    assert "With 1 landside bay, a shift has no plan." in answer.sentence


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        ({}, "nothing to study"),
        ({"cranes": [3]}, "use 1 or 2"),
        ({"zone": [10]}, "use 1 to 9"),
        ({"maintain": ("Z", "seaside", 30)}, "block Z is not in the yard"),
        ({"maintain": ("A", "left", 30)}, "use landside or seaside"),
        ({"maintain": ("A", "seaside", 500)}, "use up to the 180"),
    ],
)
def test_a_question_that_cannot_be_asked_is_refused(question, cause):
    with pytest.raises(InputError, match=cause):
        study(three_shifts(), **question)


def test_equal_variants_are_told_apart_about_once_in_twenty_times():
    rng, false_alarms = random.Random(1), 0
    for _ in range(2000):
        runs = [[100 * rng.lognormvariate(0, 0.2) for _ in range(2)] for _ in range(5)]
        false_alarms += Noise.of(runs, 1.0).tells_apart(runs[0][0], runs[1][0])
    assert 0.01 < false_alarms / 2000 < 0.065


@pytest.mark.parametrize(
    ("ratio", "sentence"),
    [
        (1.1, "A vehicle waits least with a: 30 s, against 50 s with c (as now)."),
        (1.3, "With b, the wait is within the noise of the best."),
        (2.0, "No variant is clearly best: a vehicle waits from 30 s to 50 s"),
    ],
)
def test_a_difference_within_the_noise_is_called_so(ratio, sentence):
    trials = tuple(
        Trial(Question.ZONE, name, Totals(60, 0, wait), is_as_now=name == "c")
        for name, wait in (("a", 30), ("b", 36), ("c", 50))
    )
    (answer,) = answers(Study(trials, Settings(), Noise(ratio, 1), Noise(2, 5)))
    assert sentence in answer.sentence
    assert ("noise" in answer.sentence) == (ratio > 1.1)
