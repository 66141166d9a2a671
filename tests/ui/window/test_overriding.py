from dataclasses import replace

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QListWidget

from yardplanner.model.cargo import ContainerType
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Closure, Job, Kind, Outage
from yardplanner.model.yard import BayUse, Slot
from yardplanner.planning.replanning.replan import KEEP_MIN
from yardplanner.present.summary.figures import IMBALANCE
from yardplanner.ui.dialogs.add_job import AddJobDialog
from yardplanner.ui.dialogs.changes import ChangesDialog
from yardplanner.ui.dialogs.closure import ClosureDialog
from yardplanner.ui.dialogs.form import FormDialog
from yardplanner.ui.dialogs.history import HistoryDialog
from yardplanner.ui.dialogs.outage import OutageDialog
from yardplanner.ui.dialogs.pin import PinDialog
from yardplanner.ui.dialogs.replan import ReplanDialog
from yardplanner.ui.state.selected import Selection

LEFT = Qt.MouseButton.LeftButton


def slots(run):
    return {f"IN{n}": run.plan.slot_of(f"IN{n}") for n in range(5)}


def a_free_slot(run):
    every = (Slot(block, bay) for block in "AB" for bay in (4, 3, 2))
    return next(slot for slot in every if slot not in slots(run).values())


def pick_up_first_truck(planner, target):
    planner.view_model.set_minute(1.1)
    planner.hold_and_move(planner.spot(job="IN0"), planner.bay(*target))
    planner.wait_until(lambda: planner.window.chooser.costs)


def click_job(planner, dialog, job_id):
    row = [job.id for job in dialog.model.jobs].index(job_id)
    at = dialog.jobs.visualRect(dialog.model.index(row, 0)).center()
    planner.qtbot.mouseClick(dialog.jobs.viewport(), LEFT, pos=at)


def test_drag_undo_and_redo(planned):
    view_model, before = planned.view_model, planned.view_model.run
    target = a_free_slot(before)
    pick_up_first_truck(planned, target)
    shades = planned.view.picture.stock_layer.style.shades
    assert shades[Slot("A", 1)].merit is None
    others = sum(shade.merit is not None for shade in shades.values()) - 1  # by how ties fell
    ranks = sorted(shade.rank for shade in shades.values() if shade.rank)
    assert others >= 4
    assert ranks == [1, 2, 3, 4, 5][:others]
    planned.let_go(planned.bay(*target))
    after = view_model.run
    assert slots(after) == slots(before) | {"IN0": target}
    assert view_model.latest_shift.job_by_id["IN0"].target == target
    change = IMBALANCE.change(after.plan.figures.imbalance - before.plan.figures.imbalance)
    assert change == "no change" or change in planned.window.headline.tiles[IMBALANCE].remark.text()
    planned.click("Undo")
    assert (view_model.run, view_model.latest_shift) == (before, before.shift)
    planned.click("Redo")
    assert view_model.run == after
    planned.choose("History")
    steps = planned.dialog(HistoryDialog).steps
    assert [steps.topLevelItem(row).text(1) for row in range(3)] == ["redo", "undo", "edit"]


def test_a_bay_that_cannot_take_it_says_why(planned):
    before = planned.view_model.run
    pick_up_first_truck(planned, Slot("A", 1))
    planned.let_go(planned.bay("A", 1))
    assert "A bay 1 is full" in planned.read_message()
    assert planned.view_model.run is before


def test_escape_abandons_a_drag(planned):
    before = planned.view_model.run
    pick_up_first_truck(planned, target := a_free_slot(before))
    planned.press("Esc")
    planned.let_go(planned.bay(*target))
    assert planned.view_model.run is before


def test_a_container_is_dragged_by_the_band_of_its_bay(planned):
    before = planned.view_model.run
    cell, target = planned.view.picture.cell(slots(before)["IN0"]), a_free_slot(before)
    planned.drag(QPoint(round(cell.center().x()), round(cell.top()) + 2), planned.bay(*target))
    assert planned.view_model.run.plan.slot_of("IN0") == target


def test_a_relay_takes_one_of_the_best_few_and_is_released(planned, qtbot):
    planned.view_model.select_jobs(["RE"])
    planned.click("Move to another bay")
    planned.wait_until(lambda: planned.window.chooser.best)
    planned.let_views_catch_up()
    best, rows = (
        planned.window.chooser.best[0],
        planned.window.inspector.page.findChild(QListWidget),
    )
    qtbot.mouseClick(rows.viewport(), LEFT, pos=rows.visualItemRect(rows.item(0)).center())
    assert planned.view_model.run.plan.slot_of("RE") == best != Slot("A", 9)
    planned.click("Release")
    assert planned.view_model.run.plan.slot_of("RE") == Slot("A", 9)


def test_many_jobs_are_pinned_to_a_block_and_planning_again_keeps_them(planned, qtbot):
    planned.view_model.select_jobs(["IN0", "IN1", "IN2"])
    planned.click("Pin…")
    dialog = planned.dialog(PinDialog)
    qtbot.keyClicks(dialog.block, "A")
    planned.type_in(dialog.note, "one vessel")
    planned.click("Pin", dialog)
    run = planned.plan().view_model.run
    assert {slots(run)[job].block for job in ("IN0", "IN1", "IN2")} == {"A"}
    assert run.shift.job_by_id["IN1"].note == "one vessel"


def test_a_bay_is_closed_and_reopened(planned):
    slot = slots(planned.view_model.run)["IN4"]
    planned.click_yard(planned.bay(*slot))
    planned.click("Close to containers…")
    planned.confirm(ClosureDialog)
    assert slot not in slots(planned.view_model.run).values()
    planned.click("Reopen")
    assert not planned.view_model.shift.closed


def test_closing_a_block_leaves_what_has_happened_and_is_no_gain(planned):
    before = planned.view_model.run
    planned.view_model.set_minute(4)
    planned.view_model.select(Selection(block=(block := slots(before)["IN0"].block)))
    planned.click("Close to containers…")
    planned.confirm(ClosureDialog)
    after = planned.view_model.run
    assert after.shift.closed == (Closure(block, None, 4),)
    assert [job for job, its in slots(after).items() if its.block == block] == ["IN0"]
    assert after.plan.figures.imbalance >= before.plan.figures.imbalance


def test_a_block_is_closed_and_reopened_by_keyboard_alone(planned, qtbot):
    planned.choose("Close to containers")
    qtbot.keyClicks(planned.dialog(ClosureDialog).focusWidget(), "B")
    planned.confirm(ClosureDialog)
    assert planned.view_model.shift.closed == (Closure("B", None, 0),)
    planned.choose("Reopen")
    planned.confirm(FormDialog)
    assert planned.view_model.shift.closed == ()


def test_a_crane_is_taken_out_and_put_back(planned):
    planned.click_yard(planned.spot(block="B", crane=Side.SEASIDE))
    planned.click("Take a crane out…")
    dialog = planned.dialog(OutageDialog)
    planned.type_in(dialog.until, "0:20")
    planned.click("Take out", dialog)
    assert planned.view_model.shift.outages == (Outage("B", Side.SEASIDE, 0, 20),)
    assert planned.view_model.run.plan.moves_by_job["OUT"][0].pick_min > 20
    planned.click("Remove the outage")
    assert planned.view_model.run.plan.moves_by_job["OUT"][0].pick_min == 12


def test_replan_takes_in_the_deviations_and_can_be_undone(planned):
    view_model, before = planned.view_model, planned.view_model.run
    view_model.set_minute(10)
    planned.click("Replan from here")
    dialog = planned.dialog(ReplanDialog)
    assert dialog.keep.value() == KEEP_MIN
    for job, mark in (("IN2", "Late by"), ("IN1", "Not done"), ("OUT", "Cancelled")):
        click_job(planned, dialog, job)
        planned.click(mark, dialog)
    planned.click("Add a job…", dialog)
    planned.type_in((adding := planned.dialog(AddJobDialog)).container, "NEW")
    planned.click("Add", adding)
    planned.click("Replan", dialog)
    changes = planned.dialog(ChangesDialog).jobs
    listed = {changes.topLevelItem(r).text(0) for r in range(changes.topLevelItemCount())}
    assert {"IN1", "IN2", "OUT", "NEW"} <= listed
    moves = view_model.run.plan.moves_by_job
    assert moves["IN0"] == before.plan.moves_by_job["IN0"]
    assert moves["IN1"][0].pick_min >= 10
    assert moves["IN2"][0].pick_min >= 34
    planned.click("Save the list…")
    path = planned.name_file("changes.csv")
    planned.wait_until(lambda: "Saved" in planned.dialog(ChangesDialog).remark.text())
    assert "OUT,OUT,dropped" in path.read_text()
    planned.click("Close", planned.dialog(ChangesDialog))
    planned.click("Undo")
    assert (view_model.run, view_model.latest_shift) == (before, before.shift)


def test_a_replan_that_fails_comes_back_with_its_deviations(planned):
    planned.click("Replan from here")
    dialog = planned.dialog(ReplanDialog)
    dialog.order.deviations.added += [Job(f"X{n}", Kind.INBOUND, 1) for n in range(20)]
    planned.click("Replan", dialog)
    again = planned.dialog(ReplanDialog)
    assert "have room for" in again.problem.text()
    assert "20 jobs added" in again.summary.text()


def test_enter_notes_the_lateness_and_escape_asks_before_it_is_lost(planned, qtbot):
    planned.click("Replan from here")
    dialog = planned.dialog(ReplanDialog)
    click_job(planned, dialog, "IN2")
    for field, text in ((dialog.late_by, "7"), (dialog.keep, "2"), (dialog.at, "0:03")):
        planned.type_in(field, text)
        qtbot.keyClick(field, Qt.Key.Key_Return)
    assert dialog.order.deviations.late == {"IN2": 7}
    qtbot.keyClick(dialog, Qt.Key.Key_Escape)
    assert "1 job late" in planned.read_message()
    assert dialog.isVisible()


def test_bay_rules_are_painted_and_undone(planned):
    before = planned.view_model.run
    planned.click("Paint bay rules")
    planned.click("reefer")
    planned.let_views_catch_up()
    planned.drag(planned.bay("A", 3), planned.bay("B", 4))
    layout = planned.view_model.shift.layout
    reefers = BayUse(40, frozenset(ContainerType) - {ContainerType.HAZARDOUS})
    painted = {(b, bay) for b in "AB" for bay in range(1, 13) if layout.use(b, bay) == reefers}
    assert painted == {("A", 3), ("A", 4), ("B", 3), ("B", 4)}
    assert "8&nbsp;×&nbsp;40&nbsp;ft&nbsp;dry" in planned.window.yard.room.text()
    planned.click("Undo")
    assert planned.view_model.run is before


def test_the_line_under_the_yard_explains_only_what_is_drawn(planner, shift):
    line = planner.start(shift).window.yard.room
    assert line.text().startswith("Landside room for inbound")
    planner.plan()
    assert "inbound&nbsp;goes&nbsp;here" in line.text()
    assert "after this plan" in line.text()


def test_the_inspector_leads_to_a_crane_that_is_out(planner, shift):
    planner.start(replace(shift, outages=(Outage("B", Side.SEASIDE, 0, 3, "rope"),)))
    rows = planner.window.inspector.page.findChild(QListWidget)
    assert "rope" in rows.item(0).text()
    rows.itemClicked.emit(rows.item(0))
    assert (planner.view_model.selection.block, planner.view_model.selection.crane) == (
        "B",
        Side.SEASIDE,
    )


def test_a_stroke_that_the_stock_does_not_fit_says_why(planner, shift):
    planner.start(shift).click("Paint bay rules")
    brush = planner.window.yard.brush
    brush.length.setCurrentText("20 ft")
    brush.paint([Slot("A", 1)])
    painted = planner.view_model.shift
    planner.view_model.apply_shift(
        replace(painted, inventory={**painted.inventory, "A": (8,) + (0,) * 11})
    )
    brush.length.setCurrentText("40 ft")
    brush.paint([Slot("A", 1)])
    assert "twice as many at 20 ft" in planner.read_message()
    assert planner.view_model.shift.layout == painted.layout
