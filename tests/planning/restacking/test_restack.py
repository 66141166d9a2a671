from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import quick_run, small_shift
from tests.stack_shifts import SAFETY_FEATURES, STACK_FEATURES, stack_shifts
from yardplanner import BayRule, Container, ContainerType, InputError, Job, Kind, check
from yardplanner.model.stacks.audit import audit
from yardplanner.model.stacks.exposure import exposed
from yardplanner.model.stacks.state import StackState
from yardplanner.planning.replanning.replan import locked_at
from yardplanner.planning.restacking.restack import prepare_for_wind, put_right
from yardplanner.present.safety.restacking import leftovers, restacking_in_words

EMPTY, REEFER = ContainerType.EMPTY, ContainerType.REEFER


def stack(name, bay, row, height, **cargo):
    return [Container(f"{name}{n}", "A", bay, row, n, **cargo) for n in range(1, height + 1)]


def planned(containers, *jobs, **layout):
    """The plan does not mind exposure, so that it leaves something to do."""
    layout = {"rows": 3, "tiers": 4} | layout
    shift = small_shift(*jobs, layout=layout, containers=tuple(containers), horizon_min=60)
    weights = replace(quick_run(shift, "dispatch").plan.weights, exposed=0)
    return quick_run(shift, "dispatch", weights=weights)


def exposed_at(run, minute):
    above = exposed(StackState.at(run.shift, run.plan, minute)).values()
    return sorted(container.label for containers in above for container in containers)


def test_exposed_stacks_come_down_in_idle_time():
    run = planned(stack("T", 2, 2, 4))
    done = prepare_for_wind(run, 30)
    assert (exposed_at(run, 30), exposed_at(done.run, 30)) == (["T3", "T4"], [])
    assert restacking_in_words(done)[0] == (
        "2 containers would have been exposed at 0:30. Now none is."
    )
    assert restacking_in_words(done)[-1].startswith(("It adds nothing", "The work ends"))


def test_where_time_is_short_the_empties_come_down_first_and_the_rest_is_told():
    run = planned([*stack("L", 1, 2, 3), *stack("E", 4, 2, 3, type=EMPTY)])
    done = prepare_for_wind(run, 2)
    assert exposed_at(done.run, 2) == ["L3"]
    assert leftovers(done).rows == [("L3", "A bay 1 row 2 tier 3", "no time was found for it")]


def test_what_the_plan_itself_uncovers_before_the_wind_is_brought_down():
    fetched = [Job(f"F{n}", Kind.DELIVERY, 20 + n, container=f"S{3 - n}") for n in (1, 2)]
    run = planned([*stack("T", 2, 2, 4), *stack("S", 2, 1, 2)], *fetched)
    assert prepare_for_wind(run, 10).run is run
    done = prepare_for_wind(run, 40)
    assert (done.found, exposed_at(done.run, 40)) == (2, [])


def test_a_crane_with_no_idle_time_keeps_trucks_waiting_and_that_is_told():
    fetched = [Job(f"F{n}", Kind.DELIVERY, 0, container=f"S{n}1") for n in (1, 2, 3)]
    waiting = [one for n in (1, 2, 3) for one in stack(f"S{n}", 1, n, 1)]
    run = planned([*stack("T", 3, 2, 3), *waiting], *fetched)
    done = prepare_for_wind(run, 3)
    assert exposed_at(done.run, 3) == []
    more = done.run.plan.figures.truck_wait_min - run.plan.figures.truck_wait_min
    assert f"Trucks wait {more:.1f} min longer in all" in " ".join(restacking_in_words(done))


def test_a_wind_that_has_come_and_a_yard_of_counts_are_refused():
    with pytest.raises(InputError, match="give a time after 0:05"):
        prepare_for_wind(locked_at(planned(stack("T", 2, 2, 4)), 5), 5)
    with pytest.raises(InputError, match="no rows and tiers"):
        put_right(quick_run(small_shift(), "rule"))


def test_idle_cranes_put_right_what_they_can_and_say_why_not_the_rest():
    containers = [
        Container("ACID", "A", 1, 1, 1, imdg=("3",)),
        Container("LID", "A", 1, 1, 2),
        Container("OXIDE", "A", 1, 2, 1, imdg=("5.1",)),
        Container("FLAT", "A", 2, 3, 1, top_only=True),
        Container("HEAVY", "A", 2, 3, 2),
        Container("COLD", "A", 3, 3, 1, type=REEFER),
        Container("ON-COLD", "A", 3, 3, 2),
        Container("FAR", "A", 10, 1, 1, type=REEFER),
    ]
    plugs = BayRule(4, 4, 40, frozenset({REEFER}))
    done = put_right(planned(containers, bay_rules=(plugs,)))
    moved = [move.container for move in done.run.plan.moves_by_crane["A", "landside"]]
    assert (done.found, moved) == (4, ["OXIDE", "HEAVY", "ON-COLD", "COLD"])
    assert [row[::2] for row in leftovers(done).rows] == [("FAR", "no stack on its side takes it")]
    assert restacking_in_words(done)[2] == "When the plan ends, 1 still does."


def test_nothing_is_dug_out_that_then_has_nowhere_to_go():
    cold = Container("COLD", "A", 10, 1, 1, type=REEFER)
    run = planned([cold, Container("LID", "A", 10, 1, 2)], bay_rules=(BayRule(1, 1),))
    assert put_right(run).run is run


@given(
    stack_shifts(STACK_FEATURES | SAFETY_FEATURES),
    st.sampled_from([0, 5]),
    st.floats(1, 40),
    st.integers(0, 1),
)
def test_restacking_keeps_the_past_and_the_rules_and_counts_truly(shift, present, ahead, step):
    shift = replace(shift, layout=replace(shift.layout, step_tiers=step))
    run = locked_at(quick_run(shift, "dispatch"), present)
    wind, right = prepare_for_wind(run, present + ahead), put_right(run)
    for done in (wind, right):
        assert check(shift, done.run.plan).passed
        past = [{m for m in one.plan.moves if m.pick_min < present} for one in (run, done.run)]
        assert past[0] == past[1]
    still = exposed_at(wind.run, present + ahead)
    assert sorted(left.container.label for left in wind.left) == still
    assert len(still) <= wind.found == len(exposed_at(run, present + ahead))
    misplaced = {one.container.label for one in audit(StackState.at(shift, right.run.plan))}
    assert {left.container.label for left in right.left} == misplaced
