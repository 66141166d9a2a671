"""Whatever goes out: work orders, the report, a picture, and shift and plan files."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from yardplanner.files.plan_json import write_plan
from yardplanner.files.shift_json import write_shift
from yardplanner.model.errors import YardplannerError
from yardplanner.model.words import listed
from yardplanner.ui.dialogs.files import ask_to_save
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.task import run_behind_notice, run_with_progress
from yardplanner.ui.yard.image import save_yard_image

# It may return the paths that it wrote, where there are several.
Writer = Callable[[Path], object]


class ExportCommands(QObject):
    said = Signal(str)

    def __init__(self, window: QWidget, view_model: ViewModel) -> None:
        super().__init__(window)
        self._window, self._view_model = window, view_model

    def work_orders(self) -> None:
        from yardplanner.files.work_orders import write_work_orders

        if run := self._view_model.run:
            write = partial(write_work_orders, run.shift, run.plan)
            self._ask(
                "work orders", {"xlsx": "Workbook", "csv": "CSV"}, partial(self._write, write)
            )

    def report(self) -> None:
        from yardplanner.ui.report import write_report

        if run := self._view_model.run:
            draw = partial(write_report, run.shift, run.plan)
            self._ask("report", {"pdf": "PDF"}, partial(self._draw, draw))

    def yard_picture(self) -> None:
        if run := self._view_model.run:
            draw = partial(save_yard_image, run.shift, run.plan, at_min=self._view_model.minute)
            self._ask("yard", {"png": "PNG"}, partial(self._draw, draw))

    def shift_file(self) -> None:
        if shift := self._view_model.shift:
            self._ask("shift", {"json": "Shift"}, partial(self._write, partial(write_shift, shift)))

    def plan_file(self) -> None:
        if run := self._view_model.run:
            self._ask("plan", {"json": "Plan"}, partial(self._write, partial(write_plan, run.plan)))

    def _ask(self, what: str, kinds: dict[str, str], then: Callable[[Path], None]) -> None:
        name = f"{self._view_model.shift.name if self._view_model.shift else ''} {what}"
        ask_to_save(self._window, f"Export the {what}", name, kinds, then)

    def _write(self, write: Writer, path: Path) -> None:
        run_with_progress(self._window, "Saving", lambda _: write(path), partial(self._tell, path))

    def _draw(self, draw: Writer, path: Path) -> None:
        """On the UI thread, since charts are widgets."""

        def work() -> None:
            try:
                self._tell(path, draw(path))
            except YardplannerError as error:
                self._view_model.refused.emit(str(error))

        run_behind_notice(self._window, f"Drawing {path.name}", work)

    def _tell(self, path: Path, written: object) -> None:
        paths = written if isinstance(written, list) else [path]
        self.said.emit(f"Saved {listed([str(one) for one in paths])}")
