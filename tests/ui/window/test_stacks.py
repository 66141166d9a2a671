"""A yard of stacks, from a pin to a stack to the handover."""

import shutil
import subprocess
from dataclasses import replace
from unicodedata import normalize

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QListWidget

from tests.shifts import sample
from yardplanner.planning.solve import prepare
from yardplanner.present.inspector.picked_up import HOW_LONG_IT_HOLDS
from yardplanner.present.summary.figures import IMBALANCE, RESHUFFLES
from yardplanner.ui.dialogs.add_job import AddJobDialog
from yardplanner.ui.dialogs.changes import ChangesDialog
from yardplanner.ui.dialogs.closure import ClosureDialog
from yardplanner.ui.dialogs.issue import IssueDialog
from yardplanner.ui.dialogs.pin import PinDialog
from yardplanner.ui.dialogs.replan import ReplanDialog
from yardplanner.ui.state.selected import selection_of


@pytest.fixture
def stacked(planner):
    prepare(has_stacks=True)
    planner.start(replace(sample("stacks-tiny-1"), horizon_min=60))
    planner.wait_until(lambda: planner.window.worker.is_warm)
    return planner.plan()


def test_the_top_row_has_reshuffles_and_blockers_and_no_percentage(stacked):
    headline, figures = stacked.window.headline, stacked.view_model.run.plan.figures
    assert headline.tiles[RESHUFFLES].value.text() == f"{figures.reshuffles:.0f}"
    assert headline.tiles[RESHUFFLES].remark.text() == f"{figures.blockers:.0f} blockers left"
    assert not headline.tiles[IMBALANCE].isVisible()
    assert "%" not in headline.verdict.remark.text()


def test_a_job_is_pinned_to_a_stack_and_released(stacked):
    view_model = stacked.view_model
    view_model.select_jobs(["J00004"])
    stacked.click("Pin…")
    dialog = stacked.dialog(PinDialog)
    dialog.bay.setCurrentText("2")
    dialog.row.setCurrentText("1")
    stacked.confirm(PinDialog)
    assert view_model.run.plan.moves_by_job["J00004"][0].to_stack[:3] == ("B01", 2, 1)
    stacked.click("Release")
    stacked.settle()
    assert view_model.shift.job_by_id["J00004"].block is None


def test_a_container_with_no_job_is_moved_undone_reopened_and_released(stacked):
    view_model, chooser = stacked.view_model, stacked.window.chooser
    before = view_model.run.plan
    name = next(
        stack[-1].container
        for stack in view_model.shift.stacks.values()
        if stack[-1].container not in before.moves_by_container
    )
    view_model.set_minute(40)
    view_model.select(selection_of(view_model.shift, name))
    stacked.click("Move to another stack")
    stacked.wait_until(lambda: chooser.best)
    stacked.let_views_catch_up()
    said = [label.text() for label in stacked.window.inspector.page.findChildren(QLabel)]
    assert HOW_LONG_IT_HOLDS in said
    target = chooser.best[0]
    stacked.click_yard(stacked.view.picture.cell(target).center().toPoint())
    stacked.settle()
    (move,) = view_model.run.plan.requested
    assert (move.container, move.to_stack[:3], round(move.pick_min)) == (name, target[:3], 40)

    stacked.click("Undo")
    stacked.settle()
    assert view_model.run.plan == before
    stacked.click("Redo")
    stacked.settle()
    view_model = stacked.restart().view_model
    assert [*view_model.run.plan.requested] == [move]
    stacked.wait_until(lambda: stacked.window.worker.is_warm)
    stacked.let_views_catch_up()
    listed = stacked.window.inspector.page.findChildren(QListWidget)[-1]
    assert listed.item(0).text().endswith(name)
    stacked.qtbot.mouseClick(listed.viewport(), Qt.MouseButton.LeftButton)
    stacked.click("Release")
    stacked.settle()
    assert name not in view_model.run.plan.moves_by_container


def test_the_yard_after_an_override_looks_as_if_drawn_afresh(stacked):
    view = stacked.view
    stacked.view_model.set_minute(stacked.view_model.end_min)
    before = view.grab().toImage()
    stacked.view_model.pin(["J00004"], "B01", 2, row=1)
    stacked.settle()
    mended = view.grab().toImage()
    view.zoom_by(2)
    view.repaint()
    view.fit()
    assert before != mended == view.grab().toImage()


def test_a_block_of_stacks_is_closed_for_an_hour_unless_told_otherwise(stacked):
    stacked.choose("Close to containers")
    stacked.confirm(ClosureDialog)
    assert [(one.from_min, one.to_min) for one in stacked.view_model.shift.closed] == [(0, 60)]


def test_a_shift_in_force_takes_a_job_is_tidied_and_is_handed_over(stacked):
    view_model = stacked.view_model
    made = {move for move in view_model.run.plan.moves if move.pick_min < 6}
    stacked.click("Issue")
    stacked.dialog(IssueDialog).present.setValue(6)
    stacked.confirm(IssueDialog)
    stacked.save_as("orders.xlsx")

    stacked.click("Replan from here")
    stacked.click("Add a job…", stacked.dialog(ReplanDialog))
    adding = stacked.dialog(AddJobDialog)
    stacked.type_in(adding.container, "YPAU5684192")  # at the bottom of a seaside stack
    adding.kind.setCurrentText("delivery")
    stacked.confirm(AddJobDialog)
    stacked.confirm(ReplanDialog)
    stacked.click("Close", stacked.dialog(ChangesDialog))
    assert [job.kind for job in view_model.shift.jobs_by_container["YPAU5684192"]] == [
        "relay",
        "delivery",
    ]

    assert {m for m in stacked.restart().view_model.run.plan.moves if m.pick_min < 6} == made

    stacked.choose("Work orders")
    stacked.confirm(IssueDialog)
    paths = [stacked.save_as("orders.pdf")]
    stacked.choose("Handover report")
    paths.append(stacked.save_as("handover.pdf"))
    if shutil.which("pdftotext"):
        orders, handover = (
            subprocess.check_output(["pdftotext", p, "-"], text=True) for p in paths
        )
        orders, handover = (normalize("NFKC", text) for text in (orders, handover))  # ligatures
        assert {"Revision", "reshuffle", "tier", "new"} <= set(orders.replace(";", " ").split())
        assert {"Reshuffles", "Blockers", "Added"} <= set(handover.split())
