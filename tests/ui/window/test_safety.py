"""A yard whose opening stock is unsafe, from the warning to the wind."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from tests.shifts import small_shift
from yardplanner import Container, ContainerType, Job, Kind, Settings, Weights
from yardplanner.model.rules import Slots
from yardplanner.model.yard import Slot
from yardplanner.planning.solve import prepare
from yardplanner.present.yard.colouring import Colouring
from yardplanner.ui.dialogs.check_scope import CheckScopeDialog
from yardplanner.ui.dialogs.wind import WindDialog

STOCK = (
    Container("PAINT", "A", 1, 1, 1, imdg=("3",)),
    Container("BLEACH", "A", 1, 2, 1, imdg=("5.1", "8")),
    *(Container(f"COLD{row}", "A", 3, row, 1, type=ContainerType.REEFER) for row in (1, 2)),
    *(Container(f"TALL{tier}", "A", 10, 2, tier) for tier in (1, 2, 3)),
)


@pytest.fixture
def unsafe(planner):
    fetch = Job("F", Kind.DELIVERY, 5, container="COLD1")
    layout = {"rows": 3, "tiers": 4}
    return planner.start(small_shift(fetch, layout=layout, containers=STOCK, horizon_min=60))


def attention(planner):
    planner.wait_until(lambda: planner.window.appraisal.concerns is not None)
    entries = planner.window.attention.entries
    return [entries.item(row).text() for row in range(entries.count())]


def test_what_is_unsafe_is_listed_before_any_plan_and_can_be_found(unsafe):
    first, second = attention(unsafe)
    assert first == "⚠ Dangerous goods are too close\nA bay 1 row 1 tier 1"
    assert second.startswith("⚠ The yard has 2 reefers and no bays for them")
    view_model, search = unsafe.view_model, unsafe.window.yard.search
    for text, name, colouring in (
        ("Reefer", "COLD1", Colouring.CARGO_TYPE),
        ("reefers", "COLD2", Colouring.CARGO_TYPE),
        ("class 8", "BLEACH", Colouring.DANGER),
        ("3", "PAINT", Colouring.DANGER),
    ):
        unsafe.type_in(search, text)
        unsafe.qtbot.keyClick(search, Qt.Key.Key_Return)
        assert (view_model.selection.container, view_model.colouring) == (name, colouring)
    for colouring in (Colouring.CARGO_TYPE, Colouring.DANGER, Colouring.EXPOSURE):
        view_model.colour_by(colouring)
        unsafe.window.repaint()
    assert "exposed&nbsp;to&nbsp;wind" in unsafe.window.yard.room.text()

    unsafe.click("Paint bay rules")
    unsafe.click("reefer")
    unsafe.window.yard.brush.paint([Slot("A", 4)])
    assert str(view_model.shift.layout.use("A", 4)) == "dry or empty or reefer of any length"
    assert [text.partition("\n")[0] for text in attention(unsafe)[1:]] == [
        "⚠ A reefer has no power"
    ] * 2


def test_it_is_put_right_and_a_shift_in_force_is_prepared_for_wind(unsafe):
    prepare(has_stacks=True)
    unsafe.window.preferences.settings = Settings("dispatch", weights=Weights(exposed=0))
    unsafe.wait_until(lambda: unsafe.window.worker.is_warm)
    view_model = unsafe.plan().view_model
    unsafe.qtbot.mouseClick(unsafe.window.headline.verdict, Qt.MouseButton.LeftButton)
    dialog = unsafe.dialog(CheckScopeDialog)
    said = " ".join(label.text() for label in dialog.findChildren(QLabel))
    checked, not_checked = said.split("Not checked")
    assert "Segregation of the 2 containers" in checked
    for words in ("1 is left standing", "Power for the 2 reefers", "no approval under the IMDG"):
        assert words in not_checked
    dialog.reject()

    attention(unsafe)
    unsafe.click("Put the stacks right")
    assert "When the plan ends, none does." in unsafe.read_message()
    assert attention(unsafe)[0].startswith("⚠ The plan ends 1 breach")

    view_model.set_in_force(view_model.open_shift.issued(10, Slots.OPEN, follows_clock=False))
    before = view_model.run
    unsafe.choose("Prepare for wind")
    unsafe.type_in(unsafe.dialog(WindDialog).time, "0:30")
    unsafe.qtbot.keyClick(unsafe.dialog(WindDialog).time, Qt.Key.Key_Return)
    assert "1 container would have been exposed at 0:30. Now none is." in unsafe.read_message()
    assert 10 <= view_model.run.plan.moves_by_container["TALL3"][0].pick_min < 30
    assert view_model.open_shift.needs_reissue
    unsafe.click("Undo")
    unsafe.settle()
    assert view_model.run.plan.moves == before.plan.moves
