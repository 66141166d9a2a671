"""Whatever goes out: work orders, the report, a picture, and shift and plan files."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from yardplanner.files.plan_json import write_plan
from yardplanner.files.shift_json import write_shift
from yardplanner.model.clock import clock
from yardplanner.model.words import listed
from yardplanner.present.reports.handover import Standing
from yardplanner.ui.dialogs.files import ask_to_save
from yardplanner.ui.state.library import Library
from yardplanner.ui.widgets.task import run_in_steps, run_with_progress
from yardplanner.ui.yard.image import save_yard_image

# It may return the paths that it wrote, where there are several, or a sentence on what it wrote.
Writer = Callable[[Path], object]


class ExportCommands(QObject):
    said = Signal(str)
    issue_wanted = Signal()

    def __init__(self, window: QWidget, library: Library) -> None:
        super().__init__(window)
        self._window, self._library, self._view_model = window, library, library.view_model

    def work_orders(self) -> None:
        """Those of a shift in force are its last revision, so a changed plan is reissued first."""
        from yardplanner.files.work_orders import WorkOrders
        from yardplanner.ui.report.work_orders import print_work_orders

        open_shift = self._view_model.open_shift
        if open_shift is None or (run := open_shift.run) is None:
            return
        if open_shift.needs_reissue:
            self.issue_wanted.emit()
            return
        in_force = open_shift.in_force if open_shift.is_in_force else None

        def write(path: Path) -> object:
            orders = WorkOrders.as_issued(in_force) if in_force else WorkOrders(run.shift, run.plan)
            if path.suffix.lower() != ".pdf":
                return orders.write(path)
            print_work_orders(orders, path)
            return path

        kinds = {"xlsx": "Workbook", "pdf": "A page for each crane", "csv": "CSV"}
        revision = f" revision {in_force.latest.number}" if in_force else ""
        self._ask("work orders", kinds, partial(self._write, write), revision)

    def report(self) -> None:
        self._ask("handover", {"pdf": "PDF"}, self.write_report)

    def write_report(self, path: Path) -> None:
        from yardplanner.ui.report import Report

        open_shift = self._view_model.open_shift
        if open_shift is None or (run := open_shift.run) is None:
            return
        standing = Standing(
            self._library.open_run_title,
            open_shift.in_force if open_shift.is_in_force else None,
            open_shift.present_min,
            open_shift.needs_reissue,
        )

        run_with_progress(
            self._window,
            "Checking the plan",
            lambda _: Report(run.shift, run.plan, standing),
            lambda report: self._draw(report.drawing, path),
        )

    def stock_list(self) -> None:
        """Of the yard at the time cursor."""
        from yardplanner.planning.lists.stock_export import write_stock_list

        if run := self._view_model.run:
            minute = self._view_model.minute
            write = partial(write_stock_list, run.shift, run.plan, at_min=minute)
            at = f" at {clock(run.shift.start, minute)}".replace(":", "")
            kinds = {"xlsx": "Workbook", "csv": "CSV"}
            self._ask("stock list", kinds, partial(self._write, write), at)

    def yard_picture(self) -> None:
        def drawing(path: Path) -> Iterator[None]:
            if run := self._view_model.run:
                save_yard_image(run.shift, run.plan, path, at_min=self._view_model.minute)
            yield

        self._ask("yard", {"png": "PNG"}, partial(self._draw, drawing))

    def shift_file(self) -> None:
        if shift := self._view_model.shift:
            self._ask("shift", {"json": "Shift"}, partial(self._write, partial(write_shift, shift)))

    def plan_file(self) -> None:
        if run := self._view_model.run:
            self._ask("plan", {"json": "Plan"}, partial(self._write, partial(write_plan, run.plan)))

    def _ask(
        self, what: str, kinds: dict[str, str], then: Callable[[Path], None], more: str = ""
    ) -> None:
        name = f"{self._view_model.shift.name if self._view_model.shift else ''} {what}{more}"
        ask_to_save(self._window, f"Export the {what}", name, kinds, then)

    def _write(self, write: Writer, path: Path) -> None:
        run_with_progress(self._window, "Saving", lambda _: write(path), partial(self._tell, path))

    def _draw(self, drawing: Callable[[Path], Iterator[object]], path: Path) -> None:
        tell = partial(self._tell, path, None)
        run_in_steps(self._window, f"Drawing {path.name}", partial(drawing, path), tell)

    def _tell(self, path: Path, written: object) -> None:
        paths = written if isinstance(written, list) else [path]
        remark = f". {written}" if isinstance(written, str) else ""
        self.said.emit(f"Saved {listed([str(one) for one in paths])}{remark}")
