"""How the plan stands up to trucks that come early or late."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QDialog, QProgressBar, QVBoxLayout, QWidget

from yardplanner.model.run import Run
from yardplanner.present.figures import AGV_DELAY, FINISH, TRUCK_WAIT
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import button, dialog_buttons, fill, number_box, row, table
from yardplanner.ui.widgets.task import Task, end_tasks

if TYPE_CHECKING:
    from yardplanner.planning.stress import StressResult

_INTRO = (
    "The plan is replayed many times with trucks early and late. Slots stay, and the cranes serve "
    "what has arrived. If a bad day is too bad, set a Buffer in Settings and plan again."
)
_DAYS = ["As planned", "Typical day (median)", "Bad day (95th percentile)"]


class StressDialog(QDialog):
    def __init__(self, parent: QWidget, run: Run) -> None:
        super().__init__(parent)
        self.setWindowTitle("Stress test")
        self._run = run
        self.spread = number_box(10, 0, 600, "min", 0)
        self.spread.setToolTip("The standard deviation: two trucks in three are within this")
        self.replays = number_box(1000, 1, 100_000, "replays", 0)
        self.again = button("Replay", self._start)
        self.bar = QProgressBar(maximum=1000, textVisible=False)
        self.figures = table(["", *_DAYS], [])
        self.figures.setFixedHeight(self.fontMetrics().height() * 7)
        self.blocks = table(["Block", "Trucks", *_DAYS], [])
        column = QVBoxLayout(self)
        column.addWidget(plain_text.label(_INTRO, role="muted", wrap=True))
        off = plain_text.label("Trucks are off their time by about")
        column.addLayout(row(off, self.spread, self.replays, None, self.again))
        heading = plain_text.label("Truck wait by block, the most fragile first", role="heading")
        for widget in (self.bar, self.figures, heading, self.blocks, dialog_buttons(self, None)):
            column.addWidget(widget)
        self.resize(720, 500)
        self._start()

    def done(self, result: int) -> None:
        end_tasks(self)
        super().done(result)

    def _start(self) -> None:
        run, replays, spread = self._run, int(self.replays.value()), self.spread.value()

        def work(task: Task) -> "StressResult":
            from yardplanner.planning.stress import stress

            return stress(
                run.shift,
                run.plan,
                replays=replays,
                spread_min=spread,
                progress=task.report,
                stop=task.stop,
            )

        self.again.setEnabled(False)
        task = Task(work, self)
        task.progressed.connect(self._advance)
        task.succeeded.connect(self._show)
        task.failed.connect(self._complain)
        task.start()

    def _advance(self, fraction: float) -> None:
        self.bar.setValue(round(fraction * self.bar.maximum()))

    def _complain(self, problem: str) -> None:
        self.again.setEnabled(True)
        plain_text.tell(self, "Stress test", problem)

    def _show(self, result: "StressResult") -> None:
        self.again.setEnabled(True)
        self.bar.reset()
        start, minutes = self._run.shift.start, TRUCK_WAIT.amount
        rows = (
            ("Truck wait, in all", *map(minutes, result.truck_wait_min)),
            ("Longest truck wait", *map(minutes, result.longest_wait_min)),
            (f"{AGV_DELAY.name}, in all", *map(minutes, result.outbound_delay_min)),
            (FINISH.name, *(FINISH.text(minute, start) for minute in result.makespan_min)),
        )
        fill(self.figures, rows)
        blocks = (
            (b.block, f"{b.trucks:,}", *map(minutes, b.truck_wait_min)) for b in result.blocks
        )
        fill(self.blocks, blocks)
