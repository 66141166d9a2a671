from hypothesis import given

from tests.stack_shifts import stack_cases
from tests.stacked_run import stacked_playback
from yardplanner.model.containers import Stack
from yardplanner.model.playback.playback import Playback
from yardplanner.present.inspector.container_details import (
    containers_in,
    found_in_words,
    reshuffle_in_words,
    stack_in_words,
)


def test_a_search_says_what_is_on_top_and_when_that_moves():
    playback = stacked_playback()
    assert found_in_words(playback, "WANTED", 0) == (
        "WANTED: in A bay 6 row 1 tier 1. 1 container on top: TOP is reshuffled at 06:04"
    )
    assert found_in_words(playback, "WANTED", 6).endswith("Nothing is on top.")
    assert found_in_words(playback, "WANTED", 20) == "WANTED: gone with its AGV."
    assert found_in_words(playback, "LOW", 0).endswith("HIGH stays all shift")
    assert found_in_words(playback, "HIGH", 0).endswith("It blocks LOW, which leaves sooner.")


def test_without_a_plan_nothing_is_said_to_stay():
    unplanned = Playback(stacked_playback().shift)
    assert found_in_words(unplanned, "WANTED", 0).endswith("1 container on top: TOP")
    assert found_in_words(unplanned, "NEW", 0) == "NEW: its truck has not come yet."


def test_a_reshuffle_names_the_job_that_it_serves():
    playback = stacked_playback()
    assert reshuffle_in_words(playback, playback.plan.moves[0]).splitlines() == [
        "Reshuffled to dig out WANTED, for outbound job load at 06:08",
        "bay 6 row 1 → bay 6 row 3",
    ]


def test_a_stack_is_told_from_the_top_down():
    assert stack_in_words(stacked_playback(), Stack("A", 1, 2, 2), 0).splitlines() == [
        "A bay 1 row 2: 2 high",
        "2  HIGH · leaves Mon 16 Mar 03:20 · blocker",
        "1  LOW · leaves Mon 02 Mar 16:00 · Ada",
    ]


@given(stack_cases())
def test_every_container_is_found_in_its_own_stack(case):
    shift, _ = case
    playback = Playback(*case)
    for stack, containers in shift.stacks.items():
        found = containers_in(playback, stack, -1)
        assert [one.label for one in found] == [container.container for container in containers]


def test_the_empty_half_of_a_row_is_not_called_an_empty_row():
    said = stack_in_words(stacked_playback(), Stack("B", 4, 2, 1), 0)
    assert said == "B bay 4 row 2 half 1: empty"
