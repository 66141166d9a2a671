"""Any run of edits, undos and redos returns to the earlier states, and is stored as it is seen."""

import tempfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.shifts import quick_run, shifts
from yardplanner.editing.autosave import Filing
from yardplanner.model.errors import NoPlanError
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Outage
from yardplanner.planning import edits
from yardplanner.ui.state.view_model import Desk

steps = st.tuples(
    st.sampled_from(
        ["pin", "close", "outage", "edit", "plan", "undo", "undo", "undo", "redo", "redo"]
    ),
    st.integers(0, 99),
)


def make_step(desk, name, number):
    shift = desk.shift
    block = shift.layout.blocks[number % len(shift.layout.blocks)]
    if name == "pin" and shift.jobs:
        desk.pin([shift.jobs[number % len(shift.jobs)].id], block, 1 + number % shift.layout.bays)
    elif name == "close":
        desk.edit(name, lambda shift: edits.close(shift, block, 1))
    elif name == "outage":
        outage = Outage(block, Side.SEASIDE, number / 10, number / 10 + 2)
        desk.edit(name, lambda shift: edits.add_outage(shift, outage))
    elif name == "edit":
        desk.apply_shift(replace(desk.latest_shift, horizon_min=10 + number))
    elif name == "plan":
        with suppress(NoPlanError):
            desk.step(name, desk.page.with_run(quick_run(desk.latest_shift, "rule")))


@settings(max_examples=12)
@given(shifts(most_jobs=10), st.lists(steps, min_size=8, max_size=16))
def test_undo_returns_exactly_and_the_workspace_keeps_up(shift, steps):
    desk = Desk(quick_run(shift, "rule"))
    states, place = [(desk.latest_shift, desk.run)], 0
    with tempfile.TemporaryDirectory() as folder:
        filing = Filing(Path(folder) / "workspace.sqlite")
        for name, number in steps:
            page = desk.page
            if name in ("undo", "redo"):
                getattr(desk, name)()
                place = max(0, min(len(states) - 1, place + (1 if name == "redo" else -1)))
            else:
                make_step(desk, name, number)
                if desk.page is not page:
                    states, place = [*states[: place + 1], (desk.latest_shift, desk.run)], place + 1
            assert (desk.latest_shift, desk.run) == states[place]
            filing.note(desk.page)
            assert filing.save() == []
        stored = filing.open(desk.page.shift_home.stored.id, desk.page.run_home.id)
    assert (stored.shift, stored.run.shift) == (desk.latest_shift, desk.shift)
    assert stored.run.plan.moves == desk.run.plan.moves
