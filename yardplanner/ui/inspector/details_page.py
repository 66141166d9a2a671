"""One page of the inspector, written from top to bottom."""

from collections.abc import Callable, Iterable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QGridLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import button, enlarged

_ROWS_SHOWN = 8


class DetailsPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "page")
        self._live: list[tuple[QLabel, Callable[[float], str]]] = []
        self._column = QVBoxLayout()
        page = QVBoxLayout(self)
        page.setContentsMargins(6, 4, 6, 4)
        page.addLayout(self._column)
        page.addStretch(1)

    def title(self, text: str) -> None:
        enlarged(self.text(text), 1.25)

    def heading(self, text: str) -> None:
        self._column.addSpacing(6)
        self.text(text, "heading")

    def text(self, text: str, role: str = "") -> QLabel:
        self._column.addWidget(label := _wrapped(text, role))
        return label

    def folded(self, title: str) -> "DetailsPage":
        """A part that stays out of sight until its title is clicked."""
        opener, part = QToolButton(), DetailsPage()
        opener.setText(title)
        opener.setProperty("role", "link")
        opener.clicked.connect(lambda: part.setVisible(part.isHidden()))
        self._column.addWidget(opener)
        self._column.addWidget(part)
        part.hide()
        return part

    def live(self, words_at: Callable[[float], str]) -> None:
        """A line that follows the time cursor."""
        self._live.append((self.text(""), words_at))

    def follow(self, minute: float) -> None:
        for label, words_at in self._live:
            label.setText(words := words_at(minute))
            label.setVisible(bool(words))

    def stop_following(self) -> None:
        """The live lines refer back to the page, and that cycle would keep their plan in memory."""
        self._live.clear()

    def add(self, widget: QWidget) -> None:
        self._column.addWidget(widget)

    def lines(self, lines: Mapping[str, str]) -> None:
        grid = QGridLayout()
        grid.setColumnStretch(1, 1)
        grid.setVerticalSpacing(3)
        for place, (name, text) in enumerate(lines.items()):
            grid.addWidget(
                plain_text.label(name, role="muted"), place, 0, Qt.AlignmentFlag.AlignTop
            )
            grid.addWidget(_wrapped(text, "bad" if name in ("Late", "Out") else ""), place, 1)
        self._column.addLayout(grid)

    def buttons(self, actions: Iterable[QAction]) -> None:
        for action in actions:
            made = button(action.iconText() + "…" * action.text().endswith("…"), action.trigger)
            self._column.addWidget(made)

    def button(self, text: str, clicked: Callable[[], object]) -> None:
        self._column.addWidget(button(text, clicked))

    def choices(self, choices: Mapping[str, Callable[[], object]]) -> None:
        """A list to click in."""
        rows = QListWidget()
        for text in choices:
            item = QListWidgetItem(text, rows)
            item.setToolTip(plain_text.tooltip(text))  # a long one is cut short
        rows.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        rows.setFixedHeight(
            sum(map(rows.sizeHintForRow, range(min(len(choices), _ROWS_SHOWN)))) + 6
        )
        rows.setCursor(Qt.CursorShape.PointingHandCursor)
        for chosen in (rows.itemClicked, rows.itemActivated):
            chosen.connect(lambda item: choices[item.text()]())
        self._column.addWidget(rows)


def _wrapped(text: str, role: str) -> QLabel:
    label = plain_text.label(text, role=role, wrap=True)
    label.setAlignment(Qt.AlignmentFlag.AlignTop)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    policy = label.sizePolicy()
    policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)  # a long id must not widen the panel
    label.setSizePolicy(policy)
    return label
