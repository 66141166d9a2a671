from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import quick_run, rule_sets, sample, shifts, small_shift
from yardplanner import InputError, NoPlanError, Settings, YardplannerError, override, replan
from yardplanner.model.cargo import ContainerType
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Closure, Job, Kind, Outage
from yardplanner.model.yard import BayUse, Slot
from yardplanner.planning.changes import bay_rules, edits
from yardplanner.planning.replanning.override import adapt, slot_costs


def slots(run):
    return {j.id: run.plan.slot_of(j.id) for j in run.shift.jobs if j.kind is Kind.INBOUND}


@given(shifts(), rule_sets)
def test_adapting_to_no_change_changes_nothing(shift, rules):
    run = quick_run(shift, rules=rules)
    assert sorted(adapt(run, shift).plan.moves) == sorted(run.plan.moves)


@given(shifts(most_jobs=15), rule_sets, st.sampled_from([None, 2, 6]), st.data())
def test_each_bay_costs_what_the_override_then_does(shift, rules, replanned_at, data):
    run = quick_run(shift, rules=rules)
    if not shift.jobs:
        return
    if replanned_at:
        run = replan(shift, run.plan, replanned_at, Settings(iterations=2))
    job = data.draw(st.sampled_from(shift.jobs))
    for slot, cost, refusal in slot_costs(run, job.id):
        if cost is None:
            assert refusal
            with pytest.raises(YardplannerError):
                override(run, [job.id], *slot)
            continue
        changed = override(run, [job.id], *slot)
        change = (changed.plan.figures.objective - run.plan.figures.objective) * shift.horizon_min
        assert change == pytest.approx(cost, abs=1e-5)
        assert slots(changed) == slots(run) | ({job.id: slot} if job.kind is Kind.INBOUND else {})


@pytest.mark.parametrize("method", ["iooa-plus", "iooa", "ooa", "ga", "rule", "exact"])
def test_planning_again_keeps_the_pins(method):
    shift = sample("tiny-1")
    one, two, *_ = (job.id for job in shift.jobs if job.kind is Kind.INBOUND)
    shift = edits.pin(edits.pin(shift, [one], "B01", 1), [two], "B02")
    plan = quick_run(shift, method).plan
    assert (plan.slot_of(one), plan.slot_of(two).block) == (("B01", 1), "B02")


def test_a_full_bay_says_so_and_pushes_no_one_out():
    run = quick_run(small_shift(*(Job(f"T{n}", Kind.INBOUND, n) for n in range(2)), stock=3))
    taken = run.plan.slot_of("T1")
    assert slot_costs(run, "T0")[-1] == (taken, None, f"{taken} is full")
    with pytest.raises(NoPlanError, match=f"{taken} has no room for T0 unless T1"):
        override(run, ["T0"], *taken)


def test_a_pin_to_a_block_takes_only_room_that_no_one_has():
    jobs = Job("first", Kind.INBOUND, 0, "B", 1), Job("second", Kind.INBOUND, 1, "A", 1)
    run = quick_run(small_shift(*jobs, blocks="AB", stock=3))
    run = adapt(run, edits.release(run.shift, ["first", "second"]))
    assert slots(override(run, ["first"], "A")) == {"first": ("A", 2), "second": ("A", 1)}


def test_closing_a_bay_moves_only_its_containers():
    run = quick_run(sample("paper-1"))
    closed = next(iter(slots(run).values()))
    after = slots(adapt(run, edits.close(run.shift, *closed)))
    assert {job for job, slot in slots(run).items() if after[job] != slot} == {
        job for job, slot in slots(run).items() if slot == closed
    }


def test_an_outage_puts_the_cranes_work_off():
    run = quick_run(small_shift(Job("load", Kind.OUTBOUND, 1, "A", 12)))
    outage = Outage("A", Side.SEASIDE, 2, 5)
    changed = adapt(run, edits.add_outage(run.shift, outage))
    assert changed.plan.moves[0].pick_min == pytest.approx(5 + 0.08 + 0.028)
    assert edits.remove_outage(changed.shift, outage) == run.shift


def test_a_relays_target_can_change_and_the_load_after_it_follows():
    jobs = (
        Job("relay", Kind.RELAY, 0, "A", 1, 9),
        Job("load", Kind.OUTBOUND, 0, "A", 9, after="relay"),
    )
    run = quick_run(small_shift(*jobs, blocks="AB"))
    changed = override(run, ["relay"], "A", 11, "reefer plug")
    assert [(move.from_bay, move.to_bay) for move in changed.plan.moves[1:]] == [
        (6.5, 11),
        (11, 13),
    ]
    assert changed.shift.jobs[0].listed == Slot("A", 9)
    assert edits.release(changed.shift, ["relay"]) == run.shift
    with pytest.raises(InputError, match="job relay: a relay stays in its block"):
        override(run, ["relay"], "B", 11)


def test_one_bay_of_a_closed_block_can_be_reopened():
    shift = edits.reopen(edits.close(small_shift(), "A"), "A", 2)
    assert shift.closed == tuple(Closure("A", bay) for bay in (1, 3, 4))
    assert edits.reopen(shift, "A").closed == ()


@given(shifts(), st.data())
def test_painting_takes_from_other_bays_only_what_it_sets_aside(shift, data):
    every = [
        Slot(b, bay) for b in shift.layout.blocks for bay in range(1, len(shift.inventory[b]) + 1)
    ]
    painted = data.draw(st.sets(st.sampled_from(every)))
    use = BayUse(45, frozenset({ContainerType.HAZARDOUS}))
    layout = bay_rules.paint(shift, painted, use).layout
    for slot in every:
        before = shift.layout.use(*slot)
        narrowed = before._replace(types=before.types - use.types)
        others = (before, narrowed) if before.length_ft is None else (before,)
        assert layout.use(*slot) in ((use,) if slot in painted else others)


def test_a_plan_says_when_lengths_and_types_were_not_considered():
    shift = small_shift(Job("cold", Kind.INBOUND, 0, type=ContainerType.REEFER))
    assert "not considered" in quick_run(shift).plan.warnings[0]
    assert quick_run(replace(shift, jobs=(Job("dry", Kind.INBOUND, 0),))).plan.warnings == ()
