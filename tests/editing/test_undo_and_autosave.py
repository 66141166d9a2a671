"""Any run of edits, undos and redos returns to the earlier states, and is stored as it is seen."""

import tempfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.shifts import quick_run, shifts
from yardplanner.editing.autosave import Autosave
from yardplanner.model.errors import NoPlanError
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Outage
from yardplanner.planning.changes import edits
from yardplanner.ui.state.view_model import ViewModel

steps = st.tuples(
    st.sampled_from(
        ["pin", "close", "outage", "edit", "plan", "undo", "undo", "undo", "redo", "redo"]
    ),
    st.integers(0, 99),
)


def make_step(view_model, name, number):
    shift = view_model.shift
    block = shift.layout.blocks[number % len(shift.layout.blocks)]
    if name == "pin" and shift.jobs:
        view_model.pin(
            [shift.jobs[number % len(shift.jobs)].id],
            block,
            1 + number % shift.layout.shape(block).bays,
        )
    elif name == "close":
        view_model.edit(name, lambda shift: edits.close(shift, block, 1))
    elif name == "outage":
        outage = Outage(block, Side.SEASIDE, number / 10, number / 10 + 2)
        view_model.edit(name, lambda shift: edits.add_outage(shift, outage))
    elif name == "edit":
        view_model.apply_shift(replace(view_model.latest_shift, horizon_min=10 + number))
    elif name == "plan":
        with suppress(NoPlanError):
            view_model.step(
                name, view_model.open_shift.with_run(quick_run(view_model.latest_shift, "rule"))
            )


@settings(max_examples=12)
@given(shifts(most_jobs=10), st.lists(steps, min_size=8, max_size=16))
def test_undo_returns_exactly_and_the_workspace_keeps_up(shift, steps):
    view_model = ViewModel(quick_run(shift, "rule"))
    states, place = [(view_model.latest_shift, view_model.run)], 0
    with tempfile.TemporaryDirectory() as folder:
        autosave = Autosave(Path(folder) / "workspace.sqlite")
        for name, number in steps:
            open_shift = view_model.open_shift
            if name in ("undo", "redo"):
                getattr(view_model, name)()
                place = max(0, min(len(states) - 1, place + (1 if name == "redo" else -1)))
            else:
                make_step(view_model, name, number)
                if view_model.open_shift is not open_shift:
                    states, place = (
                        [*states[: place + 1], (view_model.latest_shift, view_model.run)],
                        place + 1,
                    )
            assert (view_model.latest_shift, view_model.run) == states[place]
            autosave.note(view_model.open_shift)
            assert autosave.save() == []
        stored = autosave.open(
            view_model.open_shift.shift_home.stored.id, view_model.open_shift.run_home.id
        )
    assert (stored.shift, stored.run.shift) == (view_model.latest_shift, view_model.shift)
    assert stored.run.plan.moves == view_model.run.plan.moves
