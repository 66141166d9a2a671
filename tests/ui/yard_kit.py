"""The yard beside the inspector, without the rest of the window."""

from PySide6.QtWidgets import QHBoxLayout, QWidget

from yardplanner.ui.inspector.panel import Inspector
from yardplanner.ui.state.slot_chooser import SlotChooser
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.task import end_tasks
from yardplanner.ui.yard.panel import YardPanel


class YardAndInspector(QWidget):
    def __init__(self, subject):
        super().__init__()
        self.view_model = ViewModel(subject, self)
        self.chooser = SlotChooser(self.view_model, self)
        self.panel = YardPanel(self.view_model, self.chooser)
        self.view, self.inspector = self.panel.view, Inspector(self.chooser, list)
        self.inspector.setFixedWidth(260)
        both = QHBoxLayout(self)
        both.addWidget(self.panel)
        both.addWidget(self.inspector)
        self.resize(1150, 420)

    def middle_of(self, place):
        return self.view.picture.cell(place).center()

    def colour_at(self, point):
        return self.view.grab().toImage().pixelColor(point.toPoint()).name()


def open_yard(qtbot, subject):
    yard = YardAndInspector(subject)
    qtbot.addWidget(yard, before_close_func=lambda _: end_tasks(yard))
    with qtbot.waitActive(yard):
        yard.show()
    return yard
