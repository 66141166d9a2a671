"""A planner at the real window, with a mouse and a keyboard."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QAbstractButton, QDialog, QFileDialog, QLineEdit, QMessageBox

from tests.shifts import small_shift
from yardplanner.files.shift_json import write_shift
from yardplanner.model.run import Settings
from yardplanner.model.shift import Job, Kind
from yardplanner.model.yard import Slot
from yardplanner.planning.solve import prepare
from yardplanner.ui.importing import ImportDialog
from yardplanner.ui.shell.main_window import MainWindow
from yardplanner.ui.state.preferences import Preferences

LEFT = Qt.MouseButton.LeftButton
PATIENCE_MS = 60_000


class Planner:
    def __init__(self, qtbot, folder):
        self.qtbot, self.folder, self.window = qtbot, folder, None

    def start(self, shift=None, db=None):
        file = shift and self.folder / "shift.json"
        if shift:
            write_shift(shift, file)
        self.window = MainWindow(db)
        self.view_model, self.view = self.window.view_model, self.window.yard.view
        self.window.resize(1366, 730)
        self.window.start(file)
        self.wait_until(lambda: self.view_model.shift)
        self.settle()
        return self

    def quit(self):
        for dialog in self.window.findChildren(QDialog):
            dialog.done(0)
        if self.view_model.is_planning:
            self.window.worker.stop()
            self.settle()
        if not self.window.close():
            self.click("Quit and lose it", self.dialog(QMessageBox))
        self.window.deleteLater()
        self.window = None

    def restart(self):
        self.quit()
        return self.start()

    def wait_until(self, holds):
        self.qtbot.waitUntil(lambda: bool(holds()), timeout=PATIENCE_MS)

    def settle(self):
        self.wait_until(lambda: not (self.view_model.is_busy or self.window.library.is_busy))
        self.let_views_catch_up()

    def let_views_catch_up(self):
        self.wait_until(lambda: self.view_model.turns.are_over)
        self.qtbot.wait(1)

    def plan(self):
        self.click("Plan")
        self.settle()
        return self

    def click(self, text, within=None):
        def buttons():
            found = (within or self.window).findChildren(QAbstractButton)
            return [b for b in found if b.isVisible() and b.text().replace("&", "") == text]

        self.let_views_catch_up()
        assert buttons(), f"there is no button {text}"
        assert buttons()[-1].isEnabled()
        self.qtbot.mouseClick(buttons()[-1], LEFT)

    def confirm(self, kind):
        """With the keys that press a dialog's default button."""
        self.qtbot.keyClick(
            self.dialog(kind), Qt.Key.Key_Return, Qt.KeyboardModifier.ControlModifier
        )
        self.settle()

    def choose(self, name):
        """From the menus."""
        action = self.window.menus.actions[name]
        assert action.isEnabled()
        action.trigger()

    def press(self, keys, widget=None):
        self.window.activateWindow()
        self.wait_until(self.window.isActiveWindow)
        (widget or self.view).setFocus()
        self.qtbot.keySequence(widget or self.view, QKeySequence(keys))

    def type_in(self, field, text):
        field.setFocus()
        field.selectAll()
        self.qtbot.keyClicks(field, text)

    def dialog(self, kind):
        def shown():
            return [dialog for dialog in self.window.findChildren(kind) if dialog.isVisible()]

        self.wait_until(shown)
        return shown()[-1]

    def read_message(self):
        box = self.dialog(QMessageBox)
        text = box.text()
        box.accept()
        return text

    def name_file(self, name):
        dialog = self.dialog(QFileDialog)
        dialog.setDirectory(str(self.folder))
        self.type_in(dialog.findChild(QLineEdit, "fileNameEdit"), name)
        dialog.accept()
        return self.folder / name

    def save_as(self, name):
        path = self.name_file(name)
        self.wait_until(lambda: name in self.window.statusBar().currentMessage())
        self.settle()
        return path

    def finish_import(self):
        dialog = self.dialog(ImportDialog)
        self.wait_until(lambda: not dialog.is_reading)
        self.wait_until(dialog.go.isEnabled)
        self.qtbot.mouseClick(dialog.go, LEFT)
        self.settle()

    def bay(self, block, bay):
        """Low in a bay, clear of the band at its top and of any load."""
        cell = self.view.picture.cell(Slot(block, bay))
        return QPoint(round(cell.center().x()), round(cell.bottom() - 3))

    def spot(self, **wanted):
        self.view.repaint()
        spots = self.view.picture.sprites
        spot = next(s for s in spots if all(getattr(s, name) == v for name, v in wanted.items()))
        low = QPointF(spot.rect.center().x(), spot.rect.bottom() - 1)
        return (spot.rect.center() if spot.job else low).toPoint()

    def click_yard(self, at):
        self.view.repaint()
        self.qtbot.mouseClick(self.view, LEFT, pos=at)

    def hold_and_move(self, start, end):
        self.view.repaint()
        self.qtbot.mousePress(self.view, LEFT, pos=start)
        for at in (start + QPoint(25, 0), end):
            self.qtbot.mouseMove(self.view, at)

    def let_go(self, at):
        self.qtbot.mouseRelease(self.view, LEFT, pos=at)

    def drag(self, start, end):
        self.hold_and_move(start, end)
        self.let_go(end)


@pytest.fixture
def planner(qtbot, tmp_path):
    prepare()
    Preferences().settings = Settings(iterations=2, seconds=0.3)
    Preferences().put("theme", "light")
    planner = Planner(qtbot, tmp_path)
    yield planner
    if planner.window:
        planner.quit()


@pytest.fixture
def shift():
    """Two blocks, each bay with room for two more; but A bay 1 is full."""
    trucks = [Job(f"IN{n}", Kind.INBOUND, 1 + 4 * n, truck=f"T-{n}") for n in range(5)]
    others = [Job("RE", Kind.RELAY, 6, "A", 2, 9), Job("OUT", Kind.OUTBOUND, 12, "B", 10)]
    inventory = {
        block: (first, 2, 2, 2) + (0,) * 4 + (2,) * 4 for block, first in (("A", 4), ("B", 2))
    }
    return small_shift(*trucks, *others, blocks=("A", "B"), inventory=inventory, horizon_min=30)


@pytest.fixture
def planned(planner, shift):
    return planner.start(shift).plan()
