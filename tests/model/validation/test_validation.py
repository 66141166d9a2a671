from dataclasses import replace
from datetime import datetime, timedelta
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import quick_run, small_shift
from yardplanner import InputError, NoPlanError
from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import Container
from yardplanner.model.geometry import BlockShape, CraneTimes, Side
from yardplanner.model.shift import Closure, Job, Kind, Outage
from yardplanner.model.support.flow import share_out
from yardplanner.model.validation import require_plannable
from yardplanner.model.yard import BayRule

REEFER = ContainerType.REEFER
REEFER_BAY = {"bay_rules": (BayRule(1, 1, 40, frozenset({REEFER})),)}
SHORT_B = {"shapes": {"B": BlockShape(2, 1, 2, 4)}}


def trucks(count, **fields):
    return [Job(f"T{n}", Kind.INBOUND, n, **fields) for n in range(count)]


def test_all_problems_are_named_at_once():
    shift = small_shift(
        Job("lost", Kind.OUTBOUND, 0, "Z", 9),
        Job("dry", Kind.OUTBOUND, 0, "A", 2),
        Job("twin", Kind.OUTBOUND, 0, "A", 9),
        Job("twin", Kind.OUTBOUND, float("nan"), "A", 10),
        *trucks(7),
    )
    shift = replace(shift, inventory={"A": (5, *shift.inventory["A"][1:])})
    with pytest.raises(InputError) as error:
        require_plannable(shift, "early.json")
    assert error.value.problems == (
        "A bay 1: its stock is 5, over its capacity of 4",
        "job lost: block Z is not in the yard, which has A",
        "job dry: bay is 2, but this outbound job needs a seaside bay (9 to 12)",
        "job twin: ready_min is nan; use 0 to 100,000",
        "job twin: 2 jobs have this id; each needs its own",
        "7 inbound containers arrive, and open landside bays have room for 6",
    )
    assert str(error.value).startswith("early.json: 6 problems\n")


@pytest.mark.parametrize(
    ("shift", "message"),
    [
        (small_shift(Job("J", Kind.RELAY, 0, "A", 1, 2)), "job J: to_bay is 2, .* seaside bay"),
        (small_shift(Job("J", Kind.RELAY, 0, "A", 6, 9)), "job J: bay is 6"),
        (small_shift(Job("J", Kind.DISCHARGE, 0, "A", 9, 9)), "discharge jobs have no bay"),
        (small_shift(Job("J", Kind.DELIVERY, 0, "A")), "job J: .* needs a bay"),
        (small_shift(Job("J", Kind.INBOUND, 0, bay=1)), "job J: .* needs a block"),
        (small_shift(*trucks(1, length_ft=30)), "job T0: length_ft is 30"),
        (small_shift(*trucks(1, after="X")), "job T0: it is after X, but no job has that id"),
        (
            small_shift(Job("J", Kind.INBOUND, 0, after="K"), Job("K", Kind.INBOUND, 0, after="J")),
            "job J: it waits for itself, in a cycle of J and K",
        ),
        (small_shift(closed=(Closure("A", 13),)), "A has no bay 13"),
        (small_shift(outages=(Outage("A", Side.SEASIDE, 5, 5),)), "must end after it starts"),
        (small_shift(crane=CraneTimes(handle_min=0)), "handle_min is 0"),
        (small_shift(layout={"bay_rules": (BayRule(3, 2),)}), "bay rule 1: bays 3 to 2"),
        (small_shift(layout=SHORT_B), "shape: block B is not in the yard"),
        (small_shift(blocks="AB", layout=SHORT_B), "block B has stock for 12 bays, not for 5"),
        (
            small_shift(layout={"shapes": {"A": BlockShape(0, 4, 4)}}),
            "the shape of block A: landside_bays is 0",
        ),
        (
            small_shift(closed=(Closure("A", 2, 9, 3),)),
            "closure of A bay 2 runs from minute 9 to 3",
        ),
        (small_shift(*trucks(1, window_min=-1)), "job T0: window_min is -1"),
        (
            small_shift(*trucks(1, to_row=1)),
            "job T0: it states to_row, which only a yard with rows",
        ),
        (small_shift(containers=(Container("X", "A", 1, 1, 1),)), "only a yard with rows"),
        (small_shift(layout={"bay_rules": (BayRule(1, 2, max_tier=2),)}), "it has a max_tier"),
        (small_shift(time_zone="Europe/Atlantis"), "'Europe/Atlantis', which is not known"),
        (small_shift(time_zone="Europe"), "'Europe', which is not known"),
        (small_shift(blocks=[f"B{n}" for n in range(2001)]), "2,001 blocks; use 1 to 2,000"),
    ],
)
def test_a_malformed_shift_is_refused(shift, message):
    with pytest.raises(InputError, match=message):
        require_plannable(shift)


@pytest.mark.parametrize(
    ("shift", "message"),
    [
        (
            small_shift(*trucks(3, type=REEFER), layout=REEFER_BAY),
            "3 reefers arrive, and reefer bays have room for 2",
        ),
        (
            small_shift(*trucks(1, length_ft=20), layout=REEFER_BAY),
            "1 container of 20 ft dry arrives, and bays that take them have room for 0",
        ),
        (
            small_shift(*trucks(3, block="A", bay=1)),
            "A bay 1 has room for 2, but 3 containers are sent there: jobs T0, T1 and T2",
        ),
        (
            small_shift(*trucks(1, block="B"), blocks="AB", closed=(Closure("B"),)),
            "1 inbound container is pinned to B, where open landside bays have room for 0: job T0",
        ),
        (
            small_shift(*trucks(1, block="A", bay=1), closed=(Closure("A", 1),)),
            "job T0 is pinned to A bay 1, which is closed",
        ),
        (
            small_shift(Job("J", Kind.RELAY, 0, "A", 1, 9, type=REEFER), layout=REEFER_BAY),
            "job J is a relay to A bay 9, which takes 40 ft dry or empty, not 40 ft reefer",
        ),
        (
            small_shift(Job("J", Kind.DELIVERY, 0, "A", 1), stock=0),
            "A bay 1 holds 0 containers, but 1 is taken out: job J",
        ),
        (
            small_shift(Job("J", Kind.DISCHARGE, 0, "A", None, 9), stock=4),
            "A bay 9 has room for 0, but 1 container is sent there: job J",
        ),
    ],
)
def test_too_little_room_is_put_in_the_planners_terms(shift, message):
    with pytest.raises(NoPlanError) as error:
        require_plannable(shift)
    assert error.value.problems == (message,)


def test_jobs_that_are_stopped_by_one_cause_are_told_of_once():
    relays = [Job(f"R{n}", Kind.RELAY, 0, "A", n, 8 + n, length_ft=20) for n in (1, 2, 3)]
    with pytest.raises(NoPlanError) as error:
        require_plannable(small_shift(*relays, layout=REEFER_BAY))
    assert error.value.problems == (
        "3 jobs go to a bay that takes 40 ft dry or empty, not 20 ft dry: R1, R2 and R3, to "
        "A bay 9, A bay 10 and A bay 11. Change the rule of those bays, or send the jobs elsewhere",
    )


def test_a_bay_rule_ends_with_a_shorter_block_but_must_fit_one_that_it_names():
    def shift(blocks):
        yard = SHORT_B | {"bay_rules": (BayRule(4, 12, None, blocks=blocks),)}
        both = small_shift(blocks="AB", layout=yard)
        return replace(both, inventory=both.inventory | {"B": (1, 1, 0, 1, 1)})

    require_plannable(shift(None))
    require_plannable(shift(("A", "B")))
    with pytest.raises(InputError, match="bay rule 1: bays 4 to 12 are not in 1 to 5"):
        require_plannable(shift(("B",)))


def test_the_start_carries_the_time_zone_and_no_other():
    shift = small_shift(start=datetime(2026, 7, 1, 6), time_zone="Europe/Berlin")
    assert (shift.start.tzinfo.key, shift.start.hour) == ("Europe/Berlin", 6)
    assert replace(shift, time_zone="Europe/London").start.hour == 5
    fixed = replace(shift, time_zone=None).start
    assert (fixed + timedelta(days=180)).utcoffset() == timedelta(hours=2)


def test_a_relay_into_a_full_bay_waits_for_the_load_that_makes_room():
    shift = small_shift(
        Job("in", Kind.RELAY, 0, "A", 1, 9), Job("out", Kind.OUTBOUND, 6, "A", 9), stock=4
    )
    for method in ("rule", "iooa-plus", "exact"):
        assert quick_run(shift, method).plan.moves_by_job["in"][-1].pick_min > 6


def test_the_last_place_in_a_bay_is_kept_for_a_container_that_passes_through():
    shift = small_shift(
        Job("stays", Kind.DISCHARGE, 0, "A", None, 9),
        Job("passes", Kind.RELAY, 3, "A", 1, 9),
        Job("leaves", Kind.OUTBOUND, 0, "A", 9, after="passes"),
        stock=3,
    )
    assert [move.job for move in quick_run(shift, "rule").plan.moves][-2:] == ["leaves", "stays"]


def test_the_last_place_in_a_bay_is_kept_for_the_container_that_blocks_the_zone():
    shift = small_shift(
        Job("stays", Kind.DISCHARGE, 0, "A", None, 9),
        Job("blocks", Kind.RELAY, 1, "A", 1, 9, in_zone=True),
        Job("leaves", Kind.RELAY, 2, "A", 9, 1),
        stock=3,
        layout={"transfer_capacity": 1},
    )
    assert quick_run(shift, "rule").plan.moves[0].job == "blocks"


def test_jobs_that_wait_for_each_others_room_are_named():
    jobs = Job("in", Kind.RELAY, 0, "A", 1, 9), Job("out", Kind.OUTBOUND, 0, "A", 9, after="in")
    with pytest.raises(NoPlanError, match="jobs in and out"):
        quick_run(small_shift(*jobs, stock=4))


@given(
    st.lists(st.sets(st.integers(0, 2)), max_size=5),
    st.lists(st.integers(0, 2), min_size=3, max_size=3),
)
def test_room_is_shared_out_whenever_it_can_be(fits, room):
    possible = any(all(choice.count(p) <= room[p] for p in range(3)) for choice in product(*fits))
    wanted = dict.fromkeys(range(len(fits)), 1)
    sharing = share_out(wanted, dict(enumerate(room)), dict(enumerate(map(sorted, fits))))
    assert (not sharing.bottlenecks) == possible
    for rivals in sharing.bottlenecks:
        assert len(rivals) > sum(room[p] for p in set().union(*(fits[d] for d in rivals)))
