from dataclasses import replace
from datetime import datetime

import pytest

from yardplanner import Plan, Weights
from yardplanner.model.clock import clock
from yardplanner.model.objective import Bound, Figures
from yardplanner.model.words import gap_in_words


@pytest.mark.parametrize(
    ("objective", "bound", "words"),
    [
        (2.0, 2.0, "proven the best possible for the listed times"),
        (2.00001, 2.0, "within 0.01% of the best possible"),
        (2.0062, 2.0, "within 0.4% of the best possible"),
        (2.41, 2.0, "within 21% of the best possible"),
        (6.42, 2.0, "at most 3.3 times the best possible"),
        (1.0, 0.0, "no bound on the best possible"),
    ],
)
def test_the_gap_is_never_put_as_less_than_it_is(objective, bound, words):
    assert gap_in_words(Plan((), "safe", Weights(), Figures(objective), Bound(bound))) == words


def test_among_stacks_the_gap_is_told_part_by_part():
    figures = Figures(4.25, 480, 2.01, 1, 0, 0, 0, 0, reshuffles=600, blockers=954)
    bound = Bound(4.22, 480, reshuffles=500, reshuffles_and_blockers=1545)
    assert gap_in_words(Plan((), "safe", Weights(), figures, bound, has_stacks=True)) == (
        "at most 9 reshuffles and blockers and 3.1 min of waiting more than the least possible"
    )


def test_an_empty_plan_is_not_called_the_best():
    assert "best" not in gap_in_words(Plan((), "safe", Weights(), Figures(0, 0)))


def test_the_clock_goes_across_midnight_and_works_without_a_start():
    assert clock(datetime(2026, 3, 2, 22), 150.5, seconds=True) == "00:30:30"
    assert clock(None, 1505) == "25:05"


def test_exposure_and_quay_delay_are_part_of_the_gap_if_they_have_a_weight():
    figures = Figures(4.25, 480, 0, 0, 0, 0, 0, 0, exposed=7, quay_delay_min=1.5)
    plan = Plan(
        (), "safe", Weights(exposed=1, quay_delay=10), figures, Bound(4.2, 480), has_stacks=True
    )
    assert gap_in_words(plan).startswith("at most 7 exposed containers and 1.5 min of quay delay")
    assert "exposed" not in gap_in_words(replace(plan, weights=Weights(exposed=0)))
