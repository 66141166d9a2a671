import numpy as np
from hypothesis import given

from tests.stack_shifts import stack_cases
from tests.stacked_run import SEA, stacked_playback
from yardplanner.model.playback.playback import Playback
from yardplanner.present.yard.spreader import spreader_at


def test_it_lifts_clear_of_the_stacks_before_it_crosses():
    playback = stacked_playback()
    path = [spreader_at(playback, "A", SEA, minute) for minute in np.arange(0, 8, 0.01)]
    assert all(one.tier > 4 for one in path if one.row not in (1, 2, 3))
    assert {one.move.container for one in path if one.move} == {"TOP"}


@given(stack_cases())
def test_it_meets_each_container_where_that_stands(case):
    playback = Playback(*case)
    for move in playback.plan.moves:
        for minute, row, tier in (
            (move.pick_min, move.from_row, move.from_tier),
            (playback.end_of(move), move.to_row, move.to_tier),
        ):
            for near in (minute - 1e-7, minute + 1e-7) if row else ():
                spreader = spreader_at(playback, move.block, move.crane, near)
                assert (round(spreader.row, 3), round(spreader.tier, 3)) == (row, tier)
