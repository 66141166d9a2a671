import weakref
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QListWidget

from tests.shifts import quick_run, small_shift
from tests.stack_shifts import random_stack_case
from tests.stacked_run import stacked_run
from tests.ui.yard_kit import open_yard
from yardplanner import Settings
from yardplanner.model.geometry import Side
from yardplanner.model.run import Run
from yardplanner.model.shift import Job, Kind
from yardplanner.model.support.collector import collector_paused
from yardplanner.model.yard import Slot
from yardplanner.ui.inspector.bay_section import BaySection
from yardplanner.ui.state.selected import Selection, selection_of
from yardplanner.ui.widgets.theme import LIGHT


def page_for(qtbot, yard, selection):
    old = yard.inspector.page
    yard.view_model.select(selection)
    qtbot.waitUntil(lambda: yard.inspector.page is not old)
    return yard.inspector.page


def texts(page):
    return [label.text() for label in page.findChildren(QLabel)]


def drawn(section):
    section.grab()
    return {box.container: box for box in section.boxes}


def heights_of(section, colour):
    image = section.grab().toImage()
    pixels = ((x, y) for x in range(0, image.width(), 4) for y in range(image.height()))
    return [y for x, y in pixels if image.pixelColor(x, y).name() == colour]


def test_a_bay_shows_in_section_as_the_plan_plays(qtbot):
    yard = open_yard(qtbot, stacked_run())
    page = page_for(qtbot, yard, Selection(block="A", bay=6))
    section = page.findChild(BaySection)
    boxes = drawn(section)
    assert boxes["TOP"].rect.bottom() <= boxes["WANTED"].rect.top()
    assert "Now: 2 containers, 1 blocker" in texts(page)
    tops = []
    for minute in (4.05, 4.5, 5.0):
        yard.view_model.set_minute(minute)
        assert [*drawn(section)] == ["WANTED"]
        tops.append(min(heights_of(section, LIGHT.reshuffle)))
    assert tops[1] < tops[0] < tops[2]
    yard.view_model.set_minute(6)
    assert drawn(section)["TOP"].stack.row == 3
    assert "Now: 2 containers, no blocker" in texts(page)


def test_a_replaced_page_lets_go_of_its_plan_without_the_cycle_collector(qtbot):
    shift = small_shift(Job("IN", Kind.INBOUND, 1))
    yard = open_yard(qtbot, quick_run(shift, "rule"))
    page_for(qtbot, yard, Selection(("IN",)))
    playback = weakref.ref(yard.view_model.playback)
    with collector_paused():
        yard.view_model.show(shift)
        qtbot.waitUntil(lambda: playback() is None)


def test_a_click_in_the_section_selects_a_container(qtbot):
    yard = open_yard(qtbot, stacked_run())
    section = page_for(qtbot, yard, Selection(block="A", bay=6)).findChild(BaySection)
    at = drawn(section)["WANTED"].rect.center().toPoint()
    qtbot.mouseClick(section, Qt.MouseButton.LeftButton, pos=at)
    assert yard.view_model.selection == Selection(("load",), container="WANTED")


def test_a_job_lists_the_reshuffles_that_dig_it_out(qtbot):
    yard = open_yard(qtbot, stacked_run())
    page = page_for(qtbot, yard, Selection(("load",)))
    assert {"27.0 t", "1 container on top:\nTOP is reshuffled at 06:04"} <= set(texts(page))
    assert page.findChild(BaySection).slot == Slot("A", 6)
    rows = page.findChild(QListWidget)
    rows.itemClicked.emit(rows.item(0))
    assert (rows.item(0).text(), yard.view_model.minute) == ("06:04  TOP", 4)


@pytest.mark.parametrize("seed", range(6))
def test_everything_in_a_yard_of_stacks_has_a_page(qtbot, seed):
    shift, plan = random_stack_case(seed)
    run = Run(shift, Settings(), replace(plan, figures=replace(plan.figures, makespan_min=200)))
    yard, block = open_yard(qtbot, run if seed % 2 else shift), shift.layout.blocks[-1]
    names = [*list(shift.jobs_by_container)[:4], *list(shift.container_by_name)[:1]]
    titles = {selection_of(shift, name): name for name in names} | {
        Selection(block=block): f"Block {block}",
        Selection(block=block, bay=1): f"{block} bay 1",
        Selection(block=block, crane=Side.SEASIDE): f"{block} seaside crane",
    }
    for selection, title in titles.items():
        page = page_for(qtbot, yard, selection)
        for move in plan.moves[::5]:
            yard.view_model.set_minute(move.drop_min)
        page.grab()
        assert texts(page)[0] == title
