"""The plan at a glance: is it safe, how good is it, and who waits."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QProgressBar, QVBoxLayout, QWidget

from yardplanner.model.clock import clock
from yardplanner.model.rules import Rules
from yardplanner.model.run import Phase, Progress
from yardplanner.model.words import counted, gap_in_short, gap_in_words
from yardplanner.present.summary import figures
from yardplanner.present.summary.comparison import FigureChange
from yardplanner.present.summary.figures import UNKNOWN, Figure
from yardplanner.present.summary.top_row import (
    change_in_words,
    read_figure,
    top_figures,
)
from yardplanner.ui.state.appraisal import Appraisal
from yardplanner.ui.state.planning_worker import PlanningWorker
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.change_colours import change_role
from yardplanner.ui.widgets.controls import enlarged

_SHOWN = {  # with each one's share of the row
    figures.FINISH: 9,
    figures.QUAY_DELAY: 10,
    figures.TRUCK_WAIT: 14,
    figures.AGV_DELAY: 14,
    figures.IMBALANCE: 12,
    figures.RESHUFFLES: 8,
    figures.BLOCKERS: 8,
    figures.LATENESS: 8,
}
_STEPS = 1000
_PHASES = {
    Phase.COMPILING: "Preparing the engine, this once",
    Phase.PREPARING: "Getting ready to search",
    Phase.SEARCHING: "Searching; Stop keeps the best so far",
    Phase.CHECKING: "Checking every rule",
}


class Line(QLabel):
    """One line of plain text, cut short where it does not fit."""

    def __init__(self, role: str = "") -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setProperty("role", role)

    def minimumSizeHint(self) -> QSize:
        return QSize(20, self.fontMetrics().height())

    sizeHint = minimumSizeHint

    def paintEvent(self, _: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, text)


class Tile(QFrame):
    clicked = Signal()

    def __init__(self, caption: str = "") -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.caption, self.value, self.remark = Line("muted"), enlarged(Line(), 1.4), Line("muted")
        self.caption.setText(caption)
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(10, 5, 6, 5)
        self.column.setSpacing(0)
        for line in (self.caption, self.value, self.remark):
            self.column.addWidget(line)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() is Qt.MouseButton.LeftButton:
            self.clicked.emit()

    def tell(
        self, value: str, role: str = "", remark: str = "", remark_role: str = "muted"
    ) -> None:
        self.value.setText(value)
        self.remark.setText(remark)
        plain_text.set_role(self.value, role)
        plain_text.set_role(self.remark, remark_role)


class Headline(QWidget):
    def __init__(self, worker: PlanningWorker, appraisal: Appraisal) -> None:
        super().__init__()
        view_model = worker.view_model
        self._view_model, self._worker, self._appraisal = view_model, worker, appraisal
        self.verdict, self.gain = Tile(), Tile("Gain over no plan, on a typical day")
        self.bar = QProgressBar(textVisible=False)
        self.bar.setAccessibleName("Progress")
        self.tiles = {figure: Tile() for figure in _SHOWN}
        row = QHBoxLayout()
        row.setSpacing(6)
        row.addWidget(self.verdict, 24)
        row.addWidget(self.gain, 21)
        for figure, tile in self.tiles.items():
            row.addWidget(tile, _SHOWN[figure])
        keeps_room = self.bar.sizePolicy()
        keeps_room.setRetainSizeWhenHidden(True)
        self.bar.setSizePolicy(keeps_room)
        self.bar.setFixedHeight(3)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(1)
        column.addWidget(self.bar)
        column.addLayout(row)
        view_model.changed.connect(self._refresh)
        appraisal.gain_changed.connect(self._show_gain)
        view_model.present_changed.connect(self._show_gain)
        for signal in (
            view_model.planning_changed,
            view_model.mending_changed,
            view_model.opening_changed,
            view_model.present_changed,
            view_model.progressed,
            worker.warming,
            worker.warmed,
        ):
            signal.connect(self._show_verdict)
        self._refresh()

    def _refresh(self) -> None:
        self._show_verdict()
        self._show_gain()
        self._show_figures()

    def _show_gain(self) -> None:
        appraisal, run = self._appraisal, self._view_model.run
        self.gain.setToolTip(plain_text.tooltip(appraisal.why_no_gain))
        if run is None or not run.shift.jobs or self._view_model.preview_title:
            self.gain.tell(UNKNOWN, "muted")
        elif appraisal.gain is None:
            self.gain.tell("Not known" if appraisal.why_no_gain else "Drawing days…", "muted")
        else:
            first, rest = appraisal.gain.verdict(appraisal.slots)
            self.gain.tell(first, "", rest)
            self.gain.setToolTip(plain_text.tooltip(appraisal.gain.in_words(appraisal.slots)))

    def _show_figures(self) -> None:
        shown = top_figures(self._view_model.shift, self._view_model.run)
        for figure, tile in self.tiles.items():
            tile.setVisible(figure in shown)
            if figure in shown:
                self._show_figure(figure, tile)

    def _show_figure(self, figure: Figure, tile: Tile) -> None:
        run, before = self._view_model.run, self._view_model.before
        reading = read_figure(figure, self._view_model.timetable)
        role = "muted" if run is None else "bad" if reading.is_alarming else ""
        remark, remark_role = reading.remark, "muted"
        if run and before:
            change = FigureChange(figure, figure.of(before.plan), figure.of(run.plan))
            if not change.is_same:
                remark, remark_role = change_in_words(change), change_role(change, run.plan)
        tile.caption.setText(reading.caption)
        tile.tell(reading.value, role, remark, remark_role)
        tile.setToolTip(f"{figure.meaning}\n{reading.remark}".strip())

    def _show_verdict(self) -> None:
        view_model, tile, run = self._view_model, self.verdict, self._view_model.run
        progress = view_model.progress or self._worker.warm_progress
        if view_model.is_planning and progress is None:
            progress = Progress(Phase.PREPARING, 0.0)
        tile.caption.setText(self._standing())
        self.bar.setVisible(bool(progress) or view_model.is_mending or view_model.is_opening)
        # With no maximum, the bar keeps moving.
        self.bar.setMaximum(_STEPS if progress and progress.fraction else 0)
        if progress:
            self.bar.setValue(round(progress.fraction * _STEPS))
        if view_model.is_planning and progress:
            tile.tell("Planning…", "", _PHASES[progress.phase])
        elif view_model.is_mending:
            tile.tell(
                "Repairing the plan…" if run else "Changing the shift…", "", _PHASES[Phase.CHECKING]
            )
        elif view_model.is_opening:
            tile.tell("Opening…")
        elif run is None:
            jobs = len(view_model.shift.jobs) if view_model.shift else None
            title = "No shift open" if jobs is None else "Ready to plan" if jobs else "No jobs yet"
            step = f"{counted(jobs, 'job')}; press Plan" if jobs else "Press Import"
            tile.tell(title, "", _PHASES[progress.phase] if progress else step)
        elif view_model.preview_title:
            tile.tell(view_model.preview_kind, "warning", "It has passed the check")
        elif run.plan.rules is Rules.PAPER:
            tile.tell("Passed paper rules only", "warning", gap_in_words(run.plan), "")
        else:
            tile.tell("✓ Check passed", "good", gap_in_short(run.plan), "")
        said = gap_in_words(run.plan) if run and not view_model.is_busy else tile.remark.text()
        opens = run is not None and not view_model.is_busy
        said += "\nClick to see what was checked, and what was not." * opens
        (font := tile.value.font()).setUnderline(opens)
        tile.value.setFont(font)
        tile.setCursor(Qt.CursorShape.PointingHandCursor if opens else Qt.CursorShape.ArrowCursor)
        tile.setToolTip(plain_text.tooltip(f"{tile.caption.text()}\n{said}"))

    def _standing(self) -> str:
        if (open_shift := self._view_model.open_shift) is None:
            return ""
        if self._view_model.is_previewing_ahead and self._view_model.shift:
            return self._view_model.shift.name
        present = f"present {clock(open_shift.shift.start, open_shift.present_min)}"
        if open_shift.in_force and open_shift.is_in_force:
            return f"In force · revision {open_shift.in_force.latest.number} · {present}"
        name = (
            f"What-if · {open_shift.shift.name}" if open_shift.is_what_if else open_shift.shift.name
        )
        return f"{name} · {present}" if open_shift.present_min else name
