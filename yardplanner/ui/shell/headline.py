"""The plan at a glance: is it safe, how good is it, and who waits."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QProgressBar, QVBoxLayout, QWidget

from yardplanner.model.rules import Rules
from yardplanner.model.run import Phase, Progress, Run
from yardplanner.model.words import counted, gap_in_words
from yardplanner.planning.warnings import late_jobs
from yardplanner.present import figures
from yardplanner.present.comparison import FigureChange
from yardplanner.present.figures import UNKNOWN, Figure
from yardplanner.ui.state.planning_worker import PlanningWorker
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.change_colours import change_role, is_weighed
from yardplanner.ui.widgets.controls import enlarged

_SHOWN = (
    figures.FINISH,
    figures.TRUCK_WAIT,
    figures.AGV_DELAY,
    figures.IMBALANCE,
    figures.LATENESS,
    figures.EMPTY_TRAVEL,
)
_PHASES = {
    Phase.COMPILING: "Preparing the engine, this once",
    Phase.PREPARING: "Working out the best possible",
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

    def tell(
        self, value: str, role: str = "", remark: str = "", remark_role: str = "muted"
    ) -> None:
        self.value.setText(value)
        self.remark.setText(remark)
        plain_text.set_role(self.value, role)
        plain_text.set_role(self.remark, remark_role)


class Headline(QWidget):
    def __init__(self, view_model: ViewModel, worker: PlanningWorker) -> None:
        super().__init__()
        self._view_model, self._worker = view_model, worker
        self.verdict = Tile()
        self.bar = QProgressBar(maximum=1000, textVisible=False)
        self.bar.setAccessibleName("Progress")
        keeps_room = self.bar.sizePolicy()
        keeps_room.setRetainSizeWhenHidden(True)
        self.bar.setSizePolicy(keeps_room)
        self.verdict.column.addWidget(self.bar)
        self.tiles = {figure: Tile(figure.name) for figure in _SHOWN}
        self.tiles[figures.LATENESS].caption.setText("Late jobs")
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(6)
        row.addWidget(self.verdict, 19)
        for figure, tile in self.tiles.items():
            row.addWidget(tile, 12 if figure is figures.IMBALANCE else 10)
        view_model.changed.connect(self._refresh)
        for signal in (
            view_model.planning_changed,
            view_model.progressed,
            worker.warming,
            worker.warmed,
        ):
            signal.connect(self._show_verdict)
        self._refresh()

    def _refresh(self) -> None:
        self._show_verdict()
        run = self._view_model.run
        for figure, tile in self.tiles.items():
            tile.setToolTip(figure.meaning)
            if run:
                self._show_figure(run, figure, tile)
            else:
                tile.tell(UNKNOWN, "muted")

    def _show_figure(self, run: Run, figure: Figure, tile: Tile) -> None:
        start, before, value = run.shift.start, self._view_model.before, figure.of(run.plan)
        text, role, remark, remark_role = figure.text(value, start), "", "", "muted"
        if not is_weighed(figure, run.plan):
            remark = "has no weight"
        elif (bound := figure.bound_of(run.plan)) is not None:
            remark = f"at best {figure.text(bound, start)}"
            remark = remark if figure.shows(value - bound) else "none can do better"
        if figure is figures.LATENESS:
            late = len(late_jobs(run.shift, run.plan))
            text, role = (f"{late:,} late", "bad") if late else ("None", "")
            remark = f"by {figure.amount(value)} in all" if late else ""
        tile.setToolTip(f"{figure.meaning}\n{remark.capitalize()}".strip())
        if before:
            change = FigureChange(figure, figure.of(before.plan), value)
            remark, remark_role = figure.change(change.change), change_role(change, run.plan)
            if not change.is_same:
                remark = f"{'▼' if change.is_better else '▲'} {remark}"
        tile.tell(text, role, remark, remark_role)

    def _show_verdict(self) -> None:
        view_model, tile, run = self._view_model, self.verdict, self._view_model.run
        progress = view_model.progress or self._worker.warm_progress
        if view_model.is_planning and progress is None:
            progress = Progress(Phase.PREPARING, 0.0)
        tile.caption.setText(view_model.latest_shift.name if view_model.latest_shift else "")
        self.bar.setVisible(progress is not None)
        if progress:
            self.bar.setValue(round(progress.fraction * self.bar.maximum()))
        if view_model.is_planning and progress:
            tile.tell("Planning…", "", _PHASES[progress.phase])
        elif run is None:
            jobs = (
                f"{counted(len(view_model.shift.jobs), 'job')}; press Plan"
                if view_model.shift
                else ""
            )
            title = "Ready to plan" if view_model.shift else "No shift open"
            tile.tell(title, "", _PHASES[progress.phase] if progress else jobs)
        elif run.plan.rules is Rules.PAPER:
            tile.tell("Passed paper rules only", "warning", gap_in_words(run.plan), "")
        else:
            tile.tell("✓ Check passed", "good", gap_in_words(run.plan), "")
        tile.setToolTip(plain_text.tooltip(f"{tile.caption.text()}\n{tile.remark.text()}"))
