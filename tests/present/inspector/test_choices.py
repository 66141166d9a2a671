from tests.shifts import quick_run, small_shift
from tests.stacked_run import stacked_playback
from yardplanner.model.containers import Stack
from yardplanner.model.playback.playback import Playback
from yardplanner.model.shift import Job, Kind
from yardplanner.model.yard import Slot
from yardplanner.present.inspector.choices import best_few, contents_in_words, in_order_of_merit


def test_ties_go_block_by_block_to_the_emptiest_and_then_the_nearest():
    job = Job("in", Kind.INBOUND, 1, "A", 1)
    inventory = {"A": (0, 3, 2, 2) + (0,) * 8, "B": (2, 2, 1, 2) + (0,) * 8}
    run = quick_run(small_shift(job, blocks="AB", inventory=inventory), "rule")
    costs = {Slot(block, bay): 1.0 for block in "AB" for bay in (2, 3, 4)}
    costs |= {Slot("B", 4): 0.5, Slot("B", 1): None}
    order = in_order_of_merit(Playback(run.shift, run.plan), run.plan.moves[0], costs)
    assert [f"{block}{bay}" for block, bay in order] == ["B4", "B3", "A3", "B2", "A4", "A2", "B1"]


def test_the_best_few_are_in_different_bays():
    stacks = [Stack("A", bay, row) for bay in range(1, 9) for row in (2, 1)]
    assert best_few(dict.fromkeys(stacks, 0)) == [Stack("A", bay, 2) for bay in range(1, 6)]


def test_a_block_that_ties_with_itself_does_not_fill_the_best_few():
    costs = {Slot(block, bay): cost for cost, block in enumerate("ABCD") for bay in range(1, 9)}
    assert [f"{block}{bay}" for block, bay in best_few(costs)] == ["A1", "A2", "B1", "C1", "D1"]


def test_within_one_block_the_best_few_are_the_cheapest():
    costs = {Slot("A", bay): max(0, bay - 6) for bay in range(1, 12)}
    assert [bay for _, bay in best_few(costs)] == [1, 2, 3, 4, 5]


def test_a_stack_says_what_the_container_would_stand_on():
    playback = stacked_playback()
    (move,) = playback.plan.moves_by_job["in"]
    assert [contents_in_words(playback, move, Stack("A", 1, row)) for row in (1, 2)] == [
        "on the ground",
        "on 2; the first leaves in 10 h",
    ]
