import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import quick_run, sample, shifts
from tests.stack_shifts import stack_cases
from yardplanner import (
    InputError,
    SaveError,
    Settings,
    YardplannerError,
    check,
    read_plan,
    read_shift,
    replan,
    write_plan,
    write_shift,
)
from yardplanner.files import json_text
from yardplanner.files.atomic import written_whole
from yardplanner.files.plan_json import plan_from_json, plan_to_json
from yardplanner.files.shift_json import shift_from_json, shift_to_json
from yardplanner.model.checker import checked
from yardplanner.model.validation import require_plannable


@given(shifts())
def test_shifts_and_plans_come_back_as_they_were_written(tmp_path, shift):
    plan = replan(shift, quick_run(shift).plan, 3.0, Settings(iterations=1)).plan
    write_shift(shift, tmp_path / "shift.json")
    write_plan(plan, tmp_path / "plan.json")
    assert read_shift(tmp_path / "shift.json") == shift
    assert read_plan(tmp_path / "plan.json") == plan


@given(stack_cases())
def test_so_do_those_among_stacks(tmp_path, case):
    shift, plan = case[0], checked(*case)
    write_shift(shift, tmp_path / "shift.json")
    write_plan(plan, tmp_path / "plan.json")
    assert (read_shift(tmp_path / "shift.json"), read_plan(tmp_path / "plan.json")) == (shift, plan)


def test_only_a_shift_that_uses_something_new_is_version_2():
    old = sample("mixed-1")
    booked = replace(old, jobs=(replace(old.jobs[0], window_min=30),))
    shifts = old, booked, replace(old, time_zone="UTC"), sample("stacks-tiny-1")
    assert [shift_to_json(shift)["format"][-1] for shift in shifts] == ["1", "2", "2", "2"]


def test_a_yard_of_stacks_cannot_state_another_capacity():
    document = shift_to_json(sample("stacks-tiny-1"))
    document["layout"]["bay_capacity"] = 24
    with pytest.raises(InputError, match="bay_capacity is 24, but its rows and tiers hold 9"):
        shift_from_json(document)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_file_saved_on_windows_reads_the_same(tmp_path, encoding):
    shift = replace(sample("tiny-1"), name="Frühschicht [[[")
    (tmp_path / "s.json").write_text(json.dumps(shift_to_json(shift), ensure_ascii=False), encoding)
    assert read_shift(tmp_path / "s.json") == shift


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b'{"format":\n oops}', "not valid JSON at line 2, column 2"),
        (b'{"name": "\xfc"}', "save it as UTF-8"),
        (b"[" * 100_000, "nested deeper than the limit"),
        (b'{"id": "J", "bay": 1, "bay": 2}', "'bay' of job J is given twice"),
        (b'{"format": "yardplanner-shift/4"}', "from a newer Yardplanner"),
        (b'{"format": "yardplanner-plan/1"}', "is not a shift file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unreadable_file_is_named_with_the_cause(tmp_path, content, message):
    (tmp_path / "s.json").write_bytes(content)
    with pytest.raises(InputError, match=f"s.json: .*{message}"):
        read_shift(tmp_path / "s.json")


def test_a_file_past_the_limit_is_refused(tmp_path, monkeypatch):
    write_shift(sample("tiny-1"), tmp_path / "s.json")
    monkeypatch.setattr(json_text, "MAX_FILE_BYTES", 100)
    with pytest.raises(InputError, match="over the limit"):
        read_shift(tmp_path / "s.json")


def test_unreadable_values_and_faults_come_in_one_message():
    document = shift_to_json(sample("tiny-1"))
    document["jobs"][0] |= {"ready_min": "soon", "block": "B09"}
    document["jobs"][1]["due"] = 5
    with pytest.raises(InputError) as error:
        shift_from_json(document)
    assert error.value.problems == (
        "job YPAU1136035: ready_min is 'soon', but must be a number",
        "job YPBU2768105: there is no field 'due'; did you mean due_min?",
        "job YPAU1136035: block B09 is not in the yard, which has B01 and B02",
    )


def test_a_plan_with_only_its_moves_can_be_checked():
    plan = quick_run(sample("tiny-1")).plan
    bare = {name: plan_to_json(plan)[name] for name in ("format", "rules", "moves")}
    assert check(sample("tiny-1"), plan_from_json(bare)).figures == plan.figures


junk = st.sampled_from(
    [None, True, -1, 0, 2, 2.5, 20, 1e308, 10**400, float("nan"), "", "x", "\ud800", [], [[]], {}]
)


def damage(value, data):
    """Put junk in the place of one value somewhere inside."""
    if not (isinstance(value, dict | list) and value) or data.draw(st.integers(0, 9)) == 0:
        return data.draw(junk)
    key = data.draw(st.sampled_from(list(value) if isinstance(value, dict) else range(len(value))))
    value[key] = damage(value[key], data)
    return value


@given(shifts(most_jobs=5), st.data())
def test_a_damaged_file_is_either_usable_or_refused_in_words(shift, data):
    plan = replan(shift, quick_run(shift, "rule").plan, 2.0, Settings("rule")).plan
    for use in (
        lambda: check(shift, plan_from_json(damage(plan_to_json(plan), data))),
        lambda: quick_run(shift_from_json(damage(shift_to_json(shift), data)), "rule"),
    ) * 5:
        try:
            use()
        except YardplannerError as error:
            assert all(error.problems)  # noqa: PT017


@given(stack_cases(most_jobs=5), st.data())
def test_so_is_one_of_a_yard_of_stacks(case, data):
    shift, plan = case[0], checked(*case)

    def use_damaged_shift():
        damaged = shift_from_json(damage(shift_to_json(shift), data))
        require_plannable(damaged)
        check(damaged, plan)

    for use in (
        lambda: check(shift, plan_from_json(damage(plan_to_json(plan), data))),
        use_damaged_shift,
    ) * 5:
        try:
            use()
        except YardplannerError as error:
            assert all(error.problems)  # noqa: PT017


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    (folder := tmp_path / "out").mkdir()
    (folder / "plan.json").write_text("old")

    def write():
        with written_whole(folder / "plan.json") as draft:
            draft.write_text("half")
            raise OSError(28, "No space left on device")

    with pytest.raises(SaveError, match=r"plan\.json: cannot be written: No space left"):
        write()
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [("plan.json", "old")]
