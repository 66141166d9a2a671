"""The plan at a glance: is it safe, are the vessels on time, who waits, and what comes next."""

from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QFont, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QProgressBar, QVBoxLayout, QWidget

from yardplanner.model.clock import clock
from yardplanner.model.rules import Rules
from yardplanner.model.run import Phase, Progress
from yardplanner.model.words import counted, gap_in_words
from yardplanner.present.safety.hazards import Hazard
from yardplanner.present.summary import figures
from yardplanner.present.summary.comparison import FigureChange
from yardplanner.present.summary.figures import UNKNOWN, Figure
from yardplanner.present.summary.top_row import (
    VESSELS,
    Reading,
    change_in_words,
    read_figure,
    top_figures,
)
from yardplanner.ui.shell.next_step import next_step
from yardplanner.ui.state.appraisal import Appraisal
from yardplanner.ui.state.planning_worker import PlanningWorker
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.change_colours import change_role
from yardplanner.ui.widgets.controls import column, enlarged

_SHOWN = {  # with each one's share of the row, and the page that says more
    figures.FINISH: (10, "Finish"),
    figures.QUAY_DELAY: (18, "Calls"),
    figures.LATENESS: (10, "Jobs"),
    figures.TRUCK_WAIT: (12, "Waits"),
    figures.AGV_DELAY: (12, "Waits"),
    figures.IMBALANCE: (12, "Closing stock"),
    figures.RESHUFFLES: (12, "Gantt"),
}
_CALLS_FOR_ACTION = ("bad", "warning", "accent")
_HAND = Qt.CursorShape.PointingHandCursor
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
        self.caption, self.value, self.remark = Line("muted"), enlarged(Line(), 1.25), Line("muted")
        self.caption.setText(caption)
        self.tell("")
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
        """Bold is kept for what needs action."""
        self.value.setText(value)
        self.remark.setText(remark)
        plain_text.set_role(self.value, role)
        plain_text.set_role(self.remark, remark_role)
        font = self.value.font()  # after the role, which resets it
        font.setWeight(QFont.Weight.DemiBold if role in _CALLS_FOR_ACTION else QFont.Weight.Normal)
        self.value.setFont(font)


class Headline(QWidget):
    command_wanted = Signal(str)  # by its name among the window's actions
    page_wanted = Signal(str)  # by its name under the yard

    def __init__(self, worker: PlanningWorker, appraisal: Appraisal) -> None:
        super().__init__()
        view_model = worker.view_model
        self._view_model, self._worker, self._appraisal = view_model, worker, appraisal
        self.verdict, self.gain = Tile(), Tile("Against no plan, on a typical day")
        self.next = Tile("Next")
        self.next.clicked.connect(self._take_step)
        self.verdict.clicked.connect(lambda: self.command_wanted.emit("What was checked"))
        self.bar = QProgressBar(textVisible=False)
        self.bar.setAccessibleName("Progress")
        self.tiles = {figure: Tile() for figure in _SHOWN}
        row = QHBoxLayout()
        row.setSpacing(6)
        row.addWidget(self.verdict, 21)
        for figure, tile in self.tiles.items():
            share, page = _SHOWN[figure]
            row.addWidget(tile, share)
            tile.setCursor(_HAND)
            tile.clicked.connect(partial(self.page_wanted.emit, page))
        row.addWidget(self.gain, 25)
        row.addWidget(self.next, 16)
        keeps_room = self.bar.sizePolicy()
        keeps_room.setRetainSizeWhenHidden(True)
        self.bar.setSizePolicy(keeps_room)
        self.bar.setFixedHeight(3)
        self.setLayout(column(self.bar, row, margins=0, spacing=1))
        view_model.changed.connect(self._refresh)
        appraisal.gain_changed.connect(self._show_gain)
        appraisal.concerns_changed.connect(self._refresh)
        view_model.present_changed.connect(self._show_gain)
        for signal in (
            view_model.planning_changed,
            view_model.repairing_changed,
            view_model.opening_changed,
            view_model.present_changed,
            view_model.progressed,
            worker.warming,
            worker.warmed,
        ):
            signal.connect(self._show_verdict)
            signal.connect(self._show_step)
        self._refresh()

    def _refresh(self) -> None:
        self._show_verdict()
        self._show_gain()
        self._show_figures()
        self._show_step()

    def _show_step(self) -> None:
        if step := next_step(self._appraisal):
            self.next.tell(step.title + " →" * step.is_due, "accent" * step.is_due, step.why)
        else:
            self.next.tell(UNKNOWN, "muted")
        self.next.setCursor(_HAND if step else Qt.CursorShape.ArrowCursor)

    def _take_step(self) -> None:
        if step := next_step(self._appraisal):
            self.command_wanted.emit(step.command)

    def _show_gain(self) -> None:
        appraisal, run = self._appraisal, self._view_model.run
        self.gain.setToolTip(plain_text.tooltip(appraisal.why_no_gain))
        if run is None or not run.shift.jobs or self._view_model.preview_title:
            self.gain.tell(UNKNOWN, "muted")
        elif appraisal.gain is None:
            self.gain.tell("Not known" if appraisal.why_no_gain else "Drawing days…", "muted")
        else:
            first, rest = appraisal.gain.verdict(appraisal.slots)
            said = appraisal.gain.in_words(appraisal.slots)
            if appraisal.prepares:
                said += f"\n{appraisal.prepares} What that saves later is not counted here."
            self.gain.tell(first, "", rest)
            self.gain.setToolTip(plain_text.tooltip(said))

    def _show_figures(self) -> None:
        shown = top_figures(self._view_model.shift, self._view_model.run)
        for figure, tile in self.tiles.items():
            tile.setVisible(figure in shown)
            if figure in shown:
                self._show_figure(figure, tile)

    def _show_figure(self, figure: Figure, tile: Tile) -> None:
        run, before = self._view_model.run, self._view_model.before
        appraisal = self._appraisal
        if figure is figures.QUAY_DELAY:
            reading = appraisal.vessels or Reading(VESSELS)
        else:
            reading = read_figure(figure, self._view_model.timetable, appraisal.wait_limit_min)
        role, remark, remark_role = "muted" * (run is None), reading.remark, "muted"
        if reading.is_alarming and figure in (figures.TRUCK_WAIT, figures.AGV_DELAY):
            remark_role = "warning"  # it is the worst wait that is long, and not the mean
        elif reading.is_alarming:
            role = "bad"
        if run and before:
            change = FigureChange(figure, figure.of(before.plan), figure.of(run.plan))
            if not change.is_same:
                remark, remark_role = change_in_words(change), change_role(change, run.plan)
        tile.caption.setText(reading.caption)
        tile.tell(reading.value, role, remark, remark_role)
        meaning = figure.meaning * (figure is not figures.QUAY_DELAY)
        tile.setToolTip(plain_text.tooltip(f"{meaning}\n{reading.details}".strip()))

    def _show_verdict(self) -> None:
        view_model, tile, run = self._view_model, self.verdict, self._view_model.run
        progress = view_model.progress or self._worker.warm_progress
        if view_model.is_planning and progress is None:
            progress = Progress(Phase.PREPARING, 0.0)
        tile.caption.setText(self._standing())
        self.bar.setVisible(bool(progress) or view_model.is_repairing or view_model.is_opening)
        # With no maximum, the bar keeps moving.
        self.bar.setMaximum(_STEPS if progress and progress.fraction else 0)
        if progress:
            self.bar.setValue(round(progress.fraction * _STEPS))
        if view_model.is_planning and progress:
            tile.tell("Planning…", "", _PHASES[progress.phase])
        elif view_model.is_repairing:
            tile.tell(
                "Repairing the plan…" if run else "Changing the shift…", "", _PHASES[Phase.CHECKING]
            )
        elif view_model.is_opening:
            tile.tell("Opening…")
        elif run is None:
            jobs = len(view_model.shift.jobs) if view_model.shift else None
            title = "No shift open" if jobs is None else "Ready to plan" if jobs else "No jobs yet"
            tile.tell(title, "", _PHASES[progress.phase] if progress else self._stacks_in_words())
        elif view_model.preview_title:
            tile.tell(view_model.preview_kind, "warning", "It has passed the check")
        elif run.plan.rules is Rules.PAPER:
            tile.tell("Passed paper rules only", "warning", "It cannot be issued")
        elif breaches := self._appraisal.breaches:
            what = counted(breaches, "stacking breach", "stacking breaches")
            tile.tell(f"⚠ {what}", "warning", "left by a plan that passed its check")
        else:
            has_stacks = run.plan.has_stacks
            remark = self._stacks_in_words() if has_stacks else gap_in_words(run.plan)
            tile.tell("✓ Check passed", "good", remark)
        opens = run is not None and not view_model.is_busy
        said = tile.remark.text() + "\nClick to see what was checked, and what was not." * opens
        tile.setCursor(_HAND if opens else Qt.CursorShape.ArrowCursor)
        tile.setToolTip(plain_text.tooltip(f"{tile.caption.text()}\n{said}"))

    def _stacks_in_words(self) -> str:
        shift, found = self._view_model.shift, self._appraisal.concerns
        if found is None or shift is None or not shift.layout.has_stacks:
            return ""
        hazards = [one for one in found if isinstance(one, Hazard)]
        if breaches := self._appraisal.breaches:
            return f"{counted(breaches, 'stacking breach', 'stacking breaches')} in the stock"
        return hazards[0].what if hazards else "No stack breaks a rule"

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
