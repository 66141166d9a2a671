"""Whatever goes out: work orders, the report, a picture, and shift and plan files."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from yardplanner.files.plan_json import write_plan
from yardplanner.files.shift_json import write_shift
from yardplanner.model.words import listed
from yardplanner.ui.desk import Desk
from yardplanner.ui.dialogs.files import ask_to_save
from yardplanner.ui.task import run_with_progress


class ExportCommands(QObject):
    said = Signal(str)

    def __init__(self, window: QWidget, desk: Desk) -> None:
        super().__init__(window)
        self._window, self._desk = window, desk

    def work_orders(self) -> None:
        from yardplanner.files.work_orders import write_work_orders

        if run := self._desk.run:
            kinds = {"xlsx": "Workbook", "csv": "CSV tables"}
            self._export(
                "work orders", kinds, lambda to: write_work_orders(run.shift, run.plan, to)
            )

    def report(self) -> None:
        from yardplanner.ui.report import write_report

        if run := self._desk.run:
            self._export("report", {"pdf": "PDF"}, lambda to: write_report(run.shift, run.plan, to))

    def yard_picture(self) -> None:
        from yardplanner.ui.yard_image import save_yard_image

        if run := self._desk.run:
            shift, plan, minute = run.shift, run.plan, self._desk.minute
            self._export(
                "yard", {"png": "PNG"}, lambda to: save_yard_image(shift, plan, to, minute)
            )

    def shift_file(self) -> None:
        if shift := self._desk.shift:
            self._export("shift", {"json": "Shift file"}, lambda to: write_shift(shift, to))

    def plan_file(self) -> None:
        if run := self._desk.run:
            self._export("plan", {"json": "Plan file"}, lambda to: write_plan(run.plan, to))

    def _export(self, what: str, kinds: dict[str, str], write: Callable[[Path], object]) -> None:
        """`write` may return the paths that it wrote, where there are several."""

        def start(path: Path) -> None:
            def written(result: object) -> None:
                paths = result if isinstance(result, list) else [path]
                self.said.emit(f"Saved {listed([str(one) for one in paths])}")

            run_with_progress(self._window, f"Saving the {what}", lambda _: write(path), written)

        name = f"{self._desk.shift.name if self._desk.shift else ''} {what}"
        ask_to_save(self._window, f"Export the {what}", name, kinds, start)
