"""One crane for a block: while its twin is cleared away, and in a block that has no other."""

import random
from contextlib import contextmanager
from dataclasses import asdict, replace
from pathlib import Path

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from tests.shifts import quick_run
from tests.stack_shifts import SAFETY_FEATURES, STACK_FEATURES, random_stack_shift
from yardplanner import (
    Container,
    InputError,
    Job,
    Kind,
    Layout,
    NoPlanError,
    Outage,
    Settings,
    Shift,
    Side,
    drawn_day,
    generate,
    import_shift,
    next_shift,
    override,
    read_shift,
    replan,
    replay,
    stress,
)
from yardplanner.files.plan_json import plan_from_json, plan_to_json
from yardplanner.files.shift_json import shift_from_json, shift_to_json
from yardplanner.model.cover import is_covering, is_relay_in_one_move
from yardplanner.model.playback.meetings import meetings
from yardplanner.model.playback.playback import Playback
from yardplanner.model.stacks.itinerary import job_routes
from yardplanner.planning.changes import edits
from yardplanner.planning.changes.one_crane import with_one_crane
from yardplanner.planning.replanning.override import adapt, slot_costs
from yardplanner.planning.waits.explain import explain

LISTS = Path(__file__).parents[1] / "fixtures" / "terminal-lists"
BRIEF = Settings(iterations=2)
FEW = settings(max_examples=max(1, settings().max_examples // 4))
WAYS = ("cleared", "one crane", "mixed", "with relays")


def random_shift(seed, way):
    """Tight, and with every rule. It has a plan, since the shift that it is made from has one."""
    shift, rng = random_stack_shift(seed, STACK_FEATURES | SAFETY_FEATURES), random.Random(seed)
    blocks, span = shift.layout.blocks, max([5, *(job.ready_min for job in shift.jobs)])
    if way == "one crane":
        return with_one_crane(shift)
    if way == "with relays":
        relays = [job for job in shift.jobs if job.kind is Kind.RELAY]
        single = with_one_crane(shift)
        return single if any(job.in_zone for job in relays) else replace(single, jobs=shift.jobs)
    if way == "mixed":
        shift = with_one_crane(shift, blocks[:1])
    outages = []
    for block in (block for block in blocks if not shift.layout.has_one_crane(block)):
        for _ in range(rng.choice([1, 1, 2, 3])):
            start = round(rng.choice([0, rng.uniform(0, span)]), 2)
            end = start + rng.choice([0.1, 4, 10, 30, 200])
            outages.append(Outage(block, rng.choice(list(Side)), start, end, cleared=True))
    return replace(shift, outages=(*shift.outages, *outages))


shifts = st.builds(random_shift, st.integers(0, 2**32), st.sampled_from(WAYS))


@contextmanager
def room_allowing():
    """A search may find no room in so small a yard. Nothing else may stop it."""
    try:
        yield
    except NoPlanError as error:
        cause = str(error)
    else:
        return
    assert "was found" in cause or "room" in cause
    reject()


def planned(shift, method="iooa-plus"):
    with room_allowing():
        return quick_run(shift, method, iterations=2)


@pytest.mark.parametrize("method", ["iooa-plus", "dispatch"])
@given(shifts)
def test_plans_pass_the_checker_stay_above_their_bound_and_keep_the_cranes_apart(method, shift):
    plan = planned(shift, method).plan
    figures = asdict(plan.figures)
    for name, least in asdict(plan.bound).items():
        assert least <= figures.get(name, least) + 1e-5, name
    assert meetings(Playback(shift, plan)) == []
    assert all(str(explain(shift, plan, job.id)) for job in shift.jobs)
    assert shift_from_json(shift_to_json(shift)) == shift
    assert plan_from_json(plan_to_json(plan)).has_cover == plan.has_cover


@FEW
@given(shifts, st.floats(0, 1), st.floats(0, 1), st.sampled_from([0, 1]))
def test_replans_keep_the_past_and_the_next_shift_has_the_rest(shift, first, second, keep_min):
    plan = planned(shift).plan
    for share in sorted((first, second)):
        at_min, before = round(share * plan.figures.makespan_min, 2), plan
        at_min = max(at_min, plan.settled_min)
        with room_allowing():
            plan = replan(shift, plan, at_min, BRIEF, keep_min=keep_min).plan
        assert {move for move in before.moves if move.pick_min < at_min} <= set(plan.moves)
        assert meetings(Playback(shift, plan)) == []
    end = shift.horizon_min
    left = {job for job, moves in plan.moves_by_job.items() if moves[-1].pick_min >= end}
    assert {job.id for job in next_shift(shift, plan).jobs} == left


@FEW
@given(shifts, st.floats(0, 1), st.sampled_from(list(Side)), st.sampled_from([0.2, 6, 50]))
def test_a_crane_may_be_cleared_away_at_any_minute(shift, share, crane, minutes):
    plan, block = planned(shift).plan, shift.layout.blocks[-1]
    if shift.layout.has_one_crane(block):
        reject()
    at_min = round(share * plan.figures.makespan_min, 2)
    now = edits.add_outage(shift, Outage(block, crane, at_min, at_min + minutes, cleared=True))
    with room_allowing():
        assert meetings(Playback(now, replan(now, plan, at_min, BRIEF).plan)) == []


@FEW
@given(shifts, st.integers(0, 99))
def test_a_plan_can_be_worked_on_another_day(shift, seed):
    plan = planned(shift).plan
    with room_allowing():
        day = drawn_day(shift, plan, stress(shift, plan, replays=1, seed=seed), 0)
        worked = replay(shift, plan, day.shift)
    assert meetings(Playback(day.shift, day.plan)) == []
    assert meetings(Playback(worked.shift, worked.plan)) == []


@pytest.fixture(scope="module")
def yard():
    return generate("busy", blocks=3, jobs=240, stacks=True, two_way=True)


OUT = Outage("B01", Side.SEASIDE, 120, 240)


@pytest.fixture(scope="module")
def covered(yard):
    return quick_run(edits.add_outage(yard, replace(OUT, cleared=True)), iterations=20)


def covering(run):
    return [m for m in run.plan.moves if is_covering(run.shift.layout.shape(m.block), m)]


def test_covering_spares_the_agvs_most_of_their_wait(yard, covered):
    standing = quick_run(edits.add_outage(yard, OUT), iterations=20).plan
    assert covered.plan.figures.outbound_delay_min < 0.1 * standing.figures.outbound_delay_min
    assert any(map(is_relay_in_one_move, covering(covered)))
    formats = [plan_to_json(plan)["format"][-1] for plan in (standing, covered.plan)]
    assert formats == ["2", "3"]


def test_the_search_still_improves_the_blocks_with_both_cranes(covered):
    def waits_elsewhere(plan):
        moves = (move for move in plan.moves if move.job and move.block != OUT.block)
        jobs = ((move, covered.shift.job_by_id[move.job]) for move in moves)
        return sum(m.pick_min - job.called_min for m, job in jobs if job.kind is not Kind.RELAY)

    dispatched = quick_run(covered.shift, "dispatch").plan
    assert covered.plan.figures.objective < dispatched.figures.objective
    assert waits_elsewhere(covered.plan) < waits_elsewhere(dispatched)


def test_an_override_elsewhere_leaves_the_cover_as_it_is(covered):
    job = next(m.job for m in covered.plan.moves if m.is_from_truck and m.block == "B02")
    row = next(c.slot for c in slot_costs(covered, job)[1:] if c.slot.block != "B01")
    assert covering(override(covered, [job], row.block, row.bay, row=row.row)) == covering(covered)


def test_a_pin_on_a_covering_move_changes_no_other_stack(covered):
    move = [m for m in covering(covered) if m.job and m.to_row][-1]
    used = {stack[:3] for m in covered.plan.moves for stack in (m.from_stack, m.to_stack) if stack}
    row = next(c.slot for c in slot_costs(covered, move.job) if c.slot[:3] not in used)
    changed = override(covered, [move.job], row.block, row.bay, row=row.row)
    before, after = ({(m.container, m.to_stack) for m in covering(r)} for r in (covered, changed))
    assert (before - after, after - before) == (
        {(move.container, move.to_stack)},
        {(move.container, row)},
    )


def test_an_edit_that_clears_a_crane_away_has_its_twin_cover(yard):
    run = quick_run(yard, "dispatch")
    changed = adapt(run, edits.add_outage(yard, replace(OUT, cleared=True)))
    assert covering(changed)
    assert not covering(adapt(changed, yard))


def test_the_stress_test_has_the_twin_cover_on_every_day(covered):
    standing = replace(covered.shift, outages=(OUT,))
    runs = covered, adapt(covered, standing)
    with_cover, without = (stress(run.shift, run.plan, replays=3) for run in runs)
    assert with_cover.outbound_delay_min.median < 0.1 * without.outbound_delay_min.median


def test_the_same_work_for_one_crane_has_no_relays_and_is_searched(yard):
    single = with_one_crane(yard)
    assert single.jobs == tuple(job for job in yard.jobs if job.kind is not Kind.RELAY)
    plan, dispatched = quick_run(single, iterations=20).plan, quick_run(single, "dispatch").plan
    assert {move.crane for move in plan.moves} == {Side.LANDSIDE}
    assert plan.figures.objective < dispatched.figures.objective


def test_a_crane_that_fetches_its_own_relay_from_the_zone_waits_for_the_clearance():
    layout, stock = Layout(("A",), 1, 4, 1, rows=1, tiers=1), Container("C", "A", 1, 1, 1)
    shift = Shift("s", layout, jobs=(Job("C", Kind.RELAY, 0),), containers=(stock,))
    now = edits.add_outage(shift, Outage("A", Side.SEASIDE, 0.2, 60, cleared=True))
    first, second = replan(now, quick_run(shift).plan, 0.2, BRIEF).plan.moves
    assert second.crane is Side.LANDSIDE
    assert second.pick_min == pytest.approx(first.drop_min + 0.5 + 0.08 + 4 * 0.028)


def test_one_crane_stores_in_the_bays_of_the_zone():
    full = [Container(f"C{bay}", "A", bay, 1, 1) for bay in (1, 3)]
    layout = Layout(("A",), 1, 1, 1, rows=1, tiers=1, cranes=1)
    shift = Shift("s", layout, jobs=(Job("new", Kind.DISCHARGE, 0),), containers=tuple(full))
    assert quick_run(shift).plan.slot_of("new") == ("A", 2)


def test_lists_are_imported_into_blocks_of_one_crane_with_no_relays():
    yard = with_one_crane(read_shift(LISTS / "yard.json"), ["B01", "B02"])
    options = {"yard": yard, "start": "2021-07-12T06:00", "bay_numbers": "odd-even"}
    shift = import_shift(LISTS / "lists", **options).shift
    relayed = {one.block for one in job_routes(shift) if one.job.kind is Kind.RELAY}
    assert shift.layout.shapes == yard.layout.shapes
    assert relayed
    assert relayed.isdisjoint(["B01", "B02"])


def test_the_papers_methods_refuse_a_block_of_one_crane(yard):
    with pytest.raises(InputError, match="for blocks of two cranes"):
        quick_run(with_one_crane(yard), "iooa")
