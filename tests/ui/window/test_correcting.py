import pytest

from tests.shifts import sample
from yardplanner.files.orders.changes import OrderChanges
from yardplanner.model.rules import Slots
from yardplanner.planning.corrections.stocktake import as_planned
from yardplanner.planning.solve import prepare
from yardplanner.present.reports.actuals import went_otherwise
from yardplanner.ui.dialogs.changes import ChangesDialog
from yardplanner.ui.importing import ImportDialog
from yardplanner.ui.importing.correction import SightingDialog, YardTableDialog

LOADED = "YPAU5298965"  # at 06:15:54, from the seaside


@pytest.fixture
def in_force(planner):
    prepare(has_stacks=True)
    view_model = planner.start(sample("stacks-tiny-1")).plan().view_model
    issue(planner, 7)
    view_model.set_minute(7)
    return planner


def issue(planner, minute):
    open_shift = planner.view_model.open_shift
    planner.view_model.set_in_force(open_shift.issued(minute, Slots.FIXED, follows_clock=False))
    planner.settle()


def stock_list(planner, minute, without=()):
    run, path = planner.view_model.run, planner.folder / "stock.csv"
    rows = [
        f"{c.container},B01-{c.bay}-{c.row}-{c.tier}"
        for c in as_planned(run.shift, run.plan, minute).containers
        if c.container not in without
    ]
    path.write_text("\n".join(["Container,Position", *rows]))
    return path


def accept(planner, kind):
    planner.wait_until(planner.dialog(kind).accept_button.isEnabled)
    planner.confirm(kind)


def test_a_container_that_is_really_elsewhere_is_replanned_and_revisions_go_on(in_force):
    planner, view_model = in_force, in_force.view_model
    before = view_model.run
    view_model.select_jobs(["J00006"])
    planner.click("It is really here…")
    dialog = planner.dialog(SightingDialog)
    planner.type_in(dialog.place, "B01-1-3")
    planner.wait_until(dialog.accept_button.isEnabled)
    assert (LOADED, "a relay is added") in [(n.container, n.jobs) for n in dialog.differences.items]
    assert view_model.run is before
    accept(planner, SightingDialog)
    changes = planner.dialog(ChangesDialog)
    listed = [changes.jobs.topLevelItem(n).text(0) for n in range(changes.jobs.topLevelItemCount())]
    assert f"{LOADED}-relay" in listed
    assert "J00001" not in listed  # it was done, and is not dropped
    changes.accept()

    issue(planner, 7)
    open_shift = planner.restart().view_model.open_shift
    assert open_shift.shift.container_by_name[LOADED].bay == 1
    first, second = open_shift.in_force.revisions
    assert (second.number, open_shift.present_min) == (2, 7)
    assert (
        OrderChanges(second, first).of(second.run.plan.moves_by_job[f"{LOADED}-relay"][0]) == "new"
    )
    titles = [listing.title for listing in went_otherwise(first.run.shift, open_shift.shift)]
    assert titles == ["Added (1)"]


def test_a_stock_list_from_a_while_ago_corrects_the_present_and_can_be_undone(in_force):
    planner, view_model = in_force, in_force.view_model
    before, path = view_model.run, stock_list(planner, 0, without={"YPAU7325925"})
    planner.window.opening.open_files([path])
    importing = planner.dialog(ImportDialog)
    planner.wait_until(importing.correct.isVisible)
    importing.correct.click()
    dialog = planner.dialog(YardTableDialog)
    dialog.at.setValue(0)
    planner.wait_until(dialog.accept_button.isEnabled)
    assert dialog.summary.text() == "1 container differs: 1 missing."
    accept(planner, YardTableDialog)
    planner.dialog(ChangesDialog).accept()
    assert "YPAU7325925" not in view_model.shift.container_by_name
    assert view_model.shift.opened_min == 7
    planner.choose("Undo")
    planner.settle()
    assert view_model.run is before


def test_a_list_that_cannot_be_true_changes_nothing_and_a_true_one_opens_the_next_shift(in_force):
    planner, path = in_force, stock_list(in_force, 20)
    true = path.read_text()
    path.write_text(f"{true}\nYPCU4517083,B01-1-1-1")
    planner.choose("Correct the yard")
    dialog = planner.dialog(YardTableDialog)
    dialog.opens_next.click()
    dialog.take(path)
    planner.wait_until(dialog.problems.isVisible)
    assert "is in the same place" in dialog.problems.toPlainText()
    assert not dialog.accept_button.isEnabled()
    path.write_text(true.replace("YPCU1118670", "YPCU4517083"))
    dialog.take(path)
    accept(planner, YardTableDialog)
    planner.wait_until(lambda: planner.view_model.shift.start.minute == 20)
    assert "YPCU4517083" in planner.view_model.shift.container_by_name
