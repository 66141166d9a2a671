from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, QRectF, Qt

from tests.shifts import small_shift
from tests.stack_shifts import random_stack_case
from tests.stacked_run import stacked_run
from tests.ui.yard_kit import open_yard
from yardplanner import Settings, generate
from yardplanner.model.containers import Stack
from yardplanner.model.geometry import Side
from yardplanner.model.run import Run
from yardplanner.model.shift import CARRIED_OVER, Closure, Kind, Outage
from yardplanner.model.yard import Slot
from yardplanner.present.yard.colouring import Colouring, colourings_for
from yardplanner.ui.inspector.bay_section import BaySection
from yardplanner.ui.state.selected import Selection, selection_of
from yardplanner.ui.widgets.theme import LIGHT
from yardplanner.ui.yard.pointing import explanation_at
from yardplanner.ui.yard.style import merit_colour

LEFT = Qt.MouseButton.LeftButton


def colours_in(yard, rect):
    image = yard.view.grab().toImage().copy(rect.toRect())
    pixels = ((x, y) for x in range(image.width()) for y in range(image.height()))
    return {image.pixelColor(x, y).name() for x, y in pixels}


def test_a_short_block_is_pointed_at_in_its_own_shape(qtbot):
    picture = open_yard(qtbot, stacked_run()).view.picture

    def said(block, position):
        point = picture.camera.cell(block, position).center() + QPointF(0, 20)
        return explanation_at(picture, point, 0).splitlines()[0]

    assert said(0, 3).startswith("A bay 3 row")
    assert said(1, 3).startswith("B transfer zone")
    assert said(0, 5).startswith("A transfer zone")
    assert (said(1, 6), said(1, 10)) == ("B AGV lane", "B ends at bay 4")


def test_a_stack_has_the_colour_of_its_top_container_and_a_mark_for_a_blocker(qtbot):
    yard = open_yard(qtbot, stacked_run())
    cell = yard.view.picture.cell(Stack("A", 6, 1))
    assert colours_in(yard, cell) & {LIGHT.bad, LIGHT.scale[0]} == {LIGHT.bad}
    uncovered = replace(stacked_run().shift, containers=stacked_run().shift.containers[:1])
    yard.view_model.show(uncovered)
    assert colours_in(yard, cell) & {LIGHT.bad, LIGHT.scale[0]} == {LIGHT.scale[0]}


def test_a_reshuffle_has_its_own_colour_and_says_what_it_serves(qtbot):
    yard = open_yard(qtbot, stacked_run())
    yard.view_model.set_minute(4.2)
    yard.view.repaint()
    (load,) = (sprite for sprite in yard.view.picture.sprites if sprite.container)
    assert LIGHT.reshuffle in colours_in(yard, load.rect)
    assert "for outbound job load" in explanation_at(yard.view.picture, load.rect.center(), 4.2)
    qtbot.mouseClick(yard.view, LEFT, pos=load.rect.center().toPoint())
    assert yard.view_model.selection == Selection(container="TOP")


def test_a_parked_crane_leaves_the_click_to_the_stack_under_it(qtbot):
    yard = open_yard(qtbot, stacked_run())
    picture = yard.view.picture
    parked = []
    for minute in range(1, 30):
        yard.view_model.set_minute(minute)
        yard.view.repaint()
        if not picture.playback.moment(minute).carrying:
            parked = [s for s in picture.sprites if s.crane and picture.slot_at(s.rect.center())]
        if parked:
            break
    frame = parked[0].rect
    qtbot.mouseClick(yard.view, LEFT, pos=frame.center().toPoint())
    assert yard.view_model.selection == Selection((), *picture.slot_at(frame.center()))
    qtbot.mouseClick(yard.view, LEFT, pos=QPointF(frame.center().x(), frame.bottom() - 1).toPoint())
    assert yard.view_model.selection.crane is parked[0].crane


def test_search_finds_a_container_that_has_no_job(qtbot):
    yard = open_yard(qtbot, stacked_run())
    qtbot.keyClicks(yard.panel.search, "low")
    with qtbot.waitSignal(yard.panel.said) as said:
        qtbot.keyClick(yard.panel.search, Qt.Key.Key_Return)
    assert yard.view_model.selection == Selection(container="LOW")
    assert said.args[0].endswith("HIGH stays all shift")


def test_a_vessels_name_stays_text_in_the_legend(qtbot):
    yard = open_yard(qtbot, stacked_run())
    qtbot.keyClicks(yard.panel.colouring, "By v")
    assert "&lt;b&gt;Bea" in yard.panel.room.text()


def test_a_container_is_dragged_from_the_top_of_its_stack(qtbot):
    shift = stacked_run().shift
    relay = replace(shift.jobs[0], id="over", kind=Kind.RELAY, container="HIGH")
    yard = open_yard(qtbot, replace(shift, jobs=(relay,)))
    start, end = (yard.middle_of(Stack("A", *at)).toPoint() for at in ((1, 2), (7, 3)))
    qtbot.mousePress(yard.view, LEFT, pos=start)
    qtbot.mouseMove(yard.view, end)
    qtbot.mouseRelease(yard.view, LEFT, pos=end)
    qtbot.waitUntil(lambda: yard.view_model.shift.jobs != (relay,))
    (pinned,) = yard.view_model.shift.jobs
    assert (pinned.to_bay, pinned.to_row) == (7, 3)


def pick_up_from_its_truck(qtbot, yard):
    yard.view_model.set_minute(12.1)
    yard.view.repaint()
    start = next(one for one in yard.view.picture.sprites if one.job).rect.center().toPoint()
    qtbot.mousePress(yard.view, LEFT, pos=start)
    qtbot.mouseMove(yard.view, start + QPoint(40, 0))
    qtbot.waitUntil(lambda: bool(yard.chooser.costs), timeout=300_000)


def test_stacks_are_shaded_by_cost_and_a_drop_mends_the_plan(qtbot):
    yard, target = open_yard(qtbot, stacked_run()), Stack("B", 1, 2)
    pick_up_from_its_truck(qtbot, yard)
    greenest = merit_colour(LIGHT, 1).name()
    assert greenest in colours_in(yard, yard.view.picture.cell(yard.chooser.best[0]))
    qtbot.mouseRelease(yard.view, LEFT, pos=yard.middle_of(target).toPoint())
    assert yard.view_model.is_repairing  # on another thread
    qtbot.waitUntil(lambda: yard.view_model.run is not stacked_run(), timeout=300_000)
    assert yard.view_model.run.plan.moves_by_job["in"][0].to_stack == target


def test_a_stack_that_cannot_take_it_says_why(qtbot):
    run = stacked_run()
    yard = open_yard(qtbot, replace(run, shift=replace(run.shift, closed=(Closure("A", 3),))))
    pick_up_from_its_truck(qtbot, yard)
    with qtbot.waitSignal(yard.view_model.refused) as refused:
        qtbot.mouseRelease(yard.view, LEFT, pos=yard.middle_of(Stack("A", 3, 1)).toPoint())
    assert refused.args[0].startswith("NEW cannot go there: A bay 3 row 1 is closed")


def test_the_other_side_says_where_the_job_ends(qtbot):
    yard = open_yard(qtbot, stacked_run())
    pick_up_from_its_truck(qtbot, yard)
    with qtbot.waitSignal(yard.view_model.refused) as refused:
        qtbot.mouseRelease(yard.view, LEFT, pos=yard.middle_of(Stack("A", 7, 1)).toPoint())
    assert refused.args == ["NEW cannot go there: its inbound job ends on the landside."]


def test_a_stack_that_shows_its_height_can_be_picked_up_in_a_low_window(qtbot):
    yard = open_yard(qtbot, generate(stacks=True, blocks=1, jobs=4, rows=10, tiers=2, seed=1))
    camera = yard.view.picture.camera
    camera.resize(QRectF(0, 0, 900, 150))
    camera.zoom_by(10, QPointF())
    assert camera.pitch < camera.readable_pitch
    assert camera.shows_heights


def hold(qtbot, yard, widget, start):
    widget.repaint()
    qtbot.mousePress(widget, LEFT, pos=start.toPoint())
    qtbot.mouseMove(widget, start.toPoint() + QPoint(0, 12))
    qtbot.waitUntil(lambda: bool(yard.chooser.costs), timeout=300_000)


def let_go(qtbot, yard, widget, end):
    """Returns the reshuffle that was asked for."""
    with qtbot.waitSignal(yard.view_model.stepped, timeout=300_000):
        qtbot.mouseRelease(widget, LEFT, pos=end.toPoint())
    (move,) = yard.view_model.run.plan.requested
    return move


def test_a_reshuffle_is_dragged_off_its_crane(qtbot):
    yard, target = open_yard(qtbot, stacked_run()), Stack("A", 8, 2)
    yard.view_model.set_minute(4.2)
    yard.view.repaint()
    (load,) = (sprite for sprite in yard.view.picture.sprites if sprite.container)
    hold(qtbot, yard, yard.view, load.rect.center())
    greenest = merit_colour(LIGHT, 1).name()
    assert greenest in colours_in(yard, yard.view.picture.cell(yard.chooser.best[0]))
    assert let_go(qtbot, yard, yard.view, yard.middle_of(target)).to_stack == target
    assert yard.view_model.run.plan.figures.reshuffles == 1


def test_a_standing_container_stays_on_its_side_and_shift_pans_instead(qtbot):
    yard = open_yard(qtbot, stacked_run())
    start, end = yard.middle_of(Stack("A", 1, 2)), yard.middle_of(Stack("A", 7, 1)).toPoint()
    hold(qtbot, yard, yard.view, start)
    with qtbot.waitSignal(yard.view_model.refused) as refused:
        qtbot.mouseRelease(yard.view, LEFT, pos=end)
    assert refused.args == ["HIGH cannot go there: a reshuffle stays on the landside of A."]
    qtbot.mousePress(yard.view, LEFT, Qt.KeyboardModifier.ShiftModifier, start.toPoint())
    qtbot.mouseMove(yard.view, end)
    assert yard.chooser.held is None
    qtbot.mouseRelease(yard.view, LEFT, pos=end)


@pytest.mark.parametrize("target", [Stack("A", 1, 3), Stack("A", 3, 1)])
def test_a_buried_container_is_dragged_from_the_section_to_a_row_or_the_yard(qtbot, target):
    yard = open_yard(qtbot, stacked_run())
    yard.view_model.select(Selection((), "A", 1))
    qtbot.waitUntil(lambda: yard.view_model.turns.are_over)
    section = yard.inspector.page.findChild(BaySection)
    qtbot.waitUntil(lambda: bool(section.boxes))
    box = next(box.rect for box in section.boxes if box.container == "LOW")
    hold(qtbot, yard, section, box.center())
    end = box.center() + QPointF(box.width(), 0)
    if target.bay != 1:
        end = section.mapFromGlobal(yard.view.mapToGlobal(yard.middle_of(target)))
    qtbot.mouseMove(section, end.toPoint())
    section.repaint()
    move = let_go(qtbot, yard, section, end)
    assert (move.container, move.to_stack) == ("LOW", target)


@pytest.mark.parametrize("seed", [0, 1, 2, 4, 5, 6])
def test_a_frame_after_playing_equals_one_drawn_afresh(qtbot, seed):
    shift, plan = random_stack_case(seed)
    figures = replace(plan.figures, makespan_min=200)
    yard = open_yard(qtbot, Run(shift, Settings(), replace(plan, figures=figures)))
    for colouring in colourings_for(shift)[seed % 3 :: 3]:
        yard.view_model.colour_by(colouring)
        for move in plan.moves[:: 1 + len(plan.moves) // 3]:
            yard.view_model.select(selection_of(shift, move.container))
            yard.view_model.set_minute(move.drop_min + 1)
            played = yard.view.grab().toImage()
        yard.view_model.changed.emit()
        assert yard.view.grab().toImage() == played


def test_rows_too_thin_to_see_come_into_sight_for_a_search(qtbot):
    shift = generate("paper", blocks=30, jobs=30, rows=6, tiers=2, fill=0.3)
    yard = open_yard(qtbot, shift)
    wanted = shift.containers[-1]
    for colouring in (Colouring.BLOCKERS, Colouring.LEAVING):
        yard.view_model.colour_by(colouring)
        assert len(colours_in(yard, yard.view.picture.camera.cell(3, 1, 20))) > 1
    assert yard.view.picture.stack_at(yard.middle_of(wanted.stack)) is None
    yard.panel.search.setText(wanted.container)
    yard.panel.search.returnPressed.emit()
    assert yard.view.picture.stack_at(yard.middle_of(wanted.stack))[:3] == wanted.stack[:3]


def test_a_closure_is_hatched_only_while_it_holds(qtbot):
    yard = open_yard(qtbot, small_shift(closed=(Closure("A", 2, 3, 6),)))
    hatched = []
    for minute in (2, 4, 7):
        yard.view_model.set_minute(minute)
        hatched.append(LIGHT.bad in colours_in(yard, yard.view.picture.cell(Slot("A", 2))))
    assert hatched == [False, True, False]


@pytest.mark.parametrize(
    ("note", "is_out"), [(CARRIED_OVER.format("job 7"), False), ("rope", True)]
)
def test_a_crane_that_only_finishes_a_move_is_not_out_of_service(qtbot, note, is_out):
    yard = open_yard(qtbot, small_shift(outages=(Outage("A", Side.LANDSIDE, 0, 1, note),)))
    yard.view.repaint()
    crane = yard.view.picture.sprites[0].rect
    assert (LIGHT.bad in colours_in(yard, crane)) is is_out
    assert ("out of service" in explanation_at(yard.view.picture, crane.center(), 0)) is is_out


def test_a_plan_takes_the_focus_out_of_the_search_box(qtbot):
    yard = open_yard(qtbot, small_shift())
    yard.panel.begin_search()
    yard.view_model.set_planning(True)
    yard.view_model.set_planning(False)
    assert yard.view.hasFocus()
