from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import quick_run, rule_sets, sample
from yardplanner import InputError, check, generate
from yardplanner.model.playback.playback import Playback
from yardplanner.model.stacks.audit import audit
from yardplanner.model.stacks.state import StackState
from yardplanner.model.validation import require_plannable


@pytest.mark.parametrize("family", ["tiny", "paper", "busy", "peak"])
def test_a_family_has_the_size_of_its_samples(family):
    made, like = generate(family), sample(f"{family}-1")
    assert (made.layout, made.horizon_min) == (like.layout, like.horizon_min)
    assert Counter(job.kind for job in made.jobs) == Counter(job.kind for job in like.jobs)


def test_a_seed_gives_its_own_shift():
    assert generate(seed=2) == generate(seed=2)
    assert generate(seed=2).jobs != generate(seed=3).jobs


def test_the_samples_are_what_their_recipes_give():
    assert generate("busy", mixed=True, name="mixed-1") == sample("mixed-1")
    assert generate("peak", two_way=True, name="two-way-1") == sample("two-way-1")


def test_more_blocks_are_each_as_busy():
    assert len(generate("peak", blocks=3).jobs) == 900


def test_trucks_come_in_two_waves_on_a_busy_day():
    hours = Counter(job.ready_min // 60 for job in generate("peak").jobs if job.kind == "inbound")
    assert min(hours[2], hours[5]) > 1.5 * max(hours[0], hours[7])


def test_a_mixed_shift_has_every_kind_of_container_and_chains():
    shift = sample("mixed-1")
    assert {job.length_ft for job in shift.jobs} == {20, 40, 45}
    assert {job.type for job in shift.jobs} == {"dry", "empty", "reefer", "hazardous"}
    loads = [(shift.job_by_id[job.after], job) for job in shift.jobs if job.after]
    assert len(loads) == 72
    for relay, load in loads:
        assert (relay.label, relay.target) == (load.label, load.source)
        assert relay.ready_min < load.ready_min < load.due_min


def test_a_two_way_shift_has_six_flows():
    shift = sample("two-way-1")
    flows = Counter((job.kind, shift.legs(job)[0].crane) for job in shift.jobs)
    assert list(flows.values()) == [400] * 6


@given(st.integers(0, 10**6), st.integers(0, 70), st.booleans(), st.booleans(), rule_sets)
def test_whatever_is_made_has_a_plan(seed, jobs, mixed, two_way, rules):
    shift = generate("tiny", seed=seed, jobs=jobs, mixed=mixed, two_way=two_way)
    assert len(shift.jobs) == jobs
    assert check(shift, quick_run(shift, "rule", rules).plan).passed


def test_a_yard_filled_to_its_last_place_is_still_plannable():
    def fits(jobs):
        try:
            require_plannable(generate("tiny", jobs=jobs, blocks=1, mixed=True))
        except InputError as error:
            return "use more blocks" not in str(error) and pytest.fail(str(error))
        return True

    assert {fits(jobs) for jobs in range(60, 200, 3)} == {True, False}


def test_every_senseless_value_is_named():
    with pytest.raises(InputError, match=r"(?s)family is 'huge'.*seed.*blocks is 0.*jobs is -1"):
        generate("huge", seed=-1, blocks=0, jobs=-1)


def test_a_yard_of_stacks_is_like_its_sample():
    made, like = generate("busy", stacks=True, two_way=True), sample("stacks-busy-1")
    assert (made.layout, len(made.containers)) == (like.layout, len(like.containers))
    assert Counter(job.kind for job in made.jobs) == Counter(job.kind for job in like.jobs)
    blockers = [s.blockers(s.at(0)).sum() for s in (Playback(made).stacks, Playback(like).stacks)]
    assert blockers[0] == pytest.approx(blockers[1], rel=0.1)


def test_the_sample_with_stacks_is_what_its_recipe_gives():
    recipe = {"blocks": 6, "short_blocks": 1, "jobs": 840, "fill": 0.6, "name": "stacks-mixed-1"}
    shift = generate("busy", mixed=True, two_way=True, **recipe)
    assert shift == sample("stacks-mixed-1")
    assert {container.half for container in shift.containers} == {None, 1, 2}
    assert all(container.port for container in shift.containers if container.vessel)
    assert any(len(jobs) > 1 for jobs in shift.jobs_by_container.values())
    for cargoes in (shift.containers, shift.jobs):
        assert {"3", "5.1"} <= {name for cargo in cargoes for name in cargo.imdg}
        assert any(cargo.top_only and cargo.iso_code == "42P1" for cargo in cargoes)
        assert any(cargo.imdg and cargo.needs_power for cargo in cargoes)
        assert any(cargo.type == "empty" for cargo in cargoes)


@given(st.integers(0, 10**6), st.floats(0.3, 0.8), st.booleans(), st.booleans(), st.integers(0, 2))
def test_whatever_stacks_are_made_are_well_formed_and_have_room(seed, fill, mixed, two_way, short):
    recipe = {"fill": fill, "mixed": mixed, "two_way": two_way, "short_blocks": short}
    shift = generate("tiny", seed=seed, **recipe)
    require_plannable(shift)
    assert not audit(StackState(shift))
    assert (len(shift.jobs), len(shift.layout.shapes)) == (12, short)


def test_short_blocks_come_last_and_have_their_own_bay_rules():
    shift = generate("busy", short_blocks=2, mixed=True)
    require_plannable(shift)
    assert [len(stock) for stock in shift.inventory.values()] == [50] * 6 + [32] * 2
    assert shift.layout.use("B08", 32) == shift.layout.use("B01", 50)


def test_a_yard_past_the_limits_is_refused_before_it_is_made():
    with pytest.raises(InputError, match="the limits are"):
        generate("mega", blocks=2000, rows=10, tiers=5)
