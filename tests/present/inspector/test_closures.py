import math
from dataclasses import replace

from tests.shifts import quick_run, small_shift
from yardplanner.model.shift import Closure, Job, Kind
from yardplanner.present.inspector.closures import closed_spells, spell_in_words


def test_a_closure_is_shown_for_its_period():
    closed = Closure("A"), Closure("A", 2, 60, 90), Closure("A", 3, 60), Closure("A", 4, None, 30)
    shift = small_shift(closed=closed)
    spells = closed_spells(shift, None)
    assert [spell.holds(70) for spell in spells] == [True, True, True, False]
    assert [spell_in_words(shift, spell) for spell in spells] == [
        "all shift",
        "from 1:00 until 1:30",
        "from 1:00",
        "until 0:30",
    ]


def test_one_that_came_with_a_replan_starts_after_the_drops_already_made():
    run = quick_run(small_shift(Job("in", Kind.INBOUND, 1, "A", 2)), "rule")
    shift = replace(run.shift, closed=(Closure("A", 2), Closure("A", 3)))
    used, unused = closed_spells(shift, replace(run.plan, replanned_at=(5.0,)))
    assert (used.from_min, used.to_min) == (run.plan.moves[0].drop_min + 0.5, math.inf)
    assert unused.from_min == 0
