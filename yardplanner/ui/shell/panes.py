"""How the window is divided, and remembering it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QWidget

from yardplanner.ui.state.preferences import Preferences

_LIST_CHARS, _INSPECTOR_CHARS = 26, 33


class Panes(QSplitter):
    """The list, the yard above the analysis, and the inspector."""

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal, handleWidth=6)
        self._middle = QSplitter(Qt.Orientation.Vertical, handleWidth=6)
        self._around_yard: list[QWidget] = []

    def hold(self, library: QWidget, yard: QWidget, analysis: QWidget, inspector: QWidget) -> None:
        self._around_yard = [library, analysis, inspector]
        for widget, share in ((yard, 3), (analysis, 2)):
            self._middle.addWidget(widget)
            self._middle.setStretchFactor(self._middle.indexOf(widget), share)
        for widget in (library, self._middle, inspector):
            self.addWidget(widget)
        self._middle.setCollapsible(0, False)
        self.setCollapsible(1, False)
        self.setStretchFactor(1, 1)

    def reset(self) -> None:
        for widget in self._around_yard:
            widget.show()
        char = self.fontMetrics().horizontalAdvance("0") * min(1.4, max(1, self.width() / 1600))
        left, right = round(_LIST_CHARS * char), round(_INSPECTOR_CHARS * char)
        self.setSizes([left, self.width() - left - right, right])
        self._middle.setSizes([6300, 3700])

    def toggle_yard_only(self) -> None:
        for widget in self._around_yard:
            widget.setVisible(widget.isHidden())

    def restore(self, preferences: Preferences) -> None:
        self.reset()
        self.restoreState(preferences.state("across"))
        self._middle.restoreState(preferences.state("down"))

    def remember(self, preferences: Preferences) -> None:
        if not self._around_yard[0].isHidden():
            preferences.put_state("across", self.saveState())
            preferences.put_state("down", self._middle.saveState())
