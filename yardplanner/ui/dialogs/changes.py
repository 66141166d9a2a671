"""What a replan changed, figure by figure and job by job."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QDialog, QWidget

from yardplanner.files.spreadsheet import Page, write_pages
from yardplanner.model.shift import Shift
from yardplanner.present.summary.comparison import Comparison, JobChange
from yardplanner.ui.dialogs.files import save_table
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import button, column, dialog_buttons, enlarged, row, table
from yardplanner.ui.widgets.task import Task

_MOST_LISTED = 500
_HEADER = ("Job", "Container", "Change", "Details")


class ChangesDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        view_model: ViewModel,
        comparison: Comparison,
        before: Shift,
        after: Shift,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("What the replan changed")
        self._view_model, self._changes = view_model, comparison.jobs
        self._before, self._shift = before, after
        self.jobs = table(list(_HEADER), map(self._row, self._changes[:_MOST_LISTED]))
        self.jobs.itemSelectionChanged.connect(self._select)
        more = "The saved list has them all. " * (len(self._changes) > _MOST_LISTED)
        self.remark = plain_text.label(
            f"{more}Undo returns to the plan before.", role="muted", wrap=True
        )
        heading = enlarged(plain_text.label(comparison.jobs_in_words(), wrap=True), 1.15)
        figures = plain_text.label(comparison.figures_in_words(), wrap=True)
        save, buttons = button("Save the list…", self._ask_to_save), dialog_buttons(self, None)
        self._column = column(heading, figures, self.jobs, self.remark, row(save, None, buttons))
        self.setLayout(self._column)
        buttons.buttons()[0].setFocus()
        self.resize(660, 440)

    def offer(self, reason: str, verb: str, then: Callable[[], object]) -> None:
        """A next step, which closes the dialog."""
        self.accepted.connect(then)
        why = plain_text.label(reason, role="warning", wrap=True)
        self._column.insertLayout(2, row((why, 1), button(verb, self.accept)))

    def _row(self, change: JobChange) -> tuple[str, ...]:
        job = (self._shift if change.after else self._before).job_by_id[change.job]
        return change.job, job.label, change.difference.value, change.in_words(self._shift)

    def _ask_to_save(self) -> None:
        def write(path: Path) -> None:
            write_pages({"Changes": Page(_HEADER, [*map(self._row, self._changes)])}, path)

        name = f"{self._shift.name} changes"
        save_table(self, "Save the changes", name, write, self.remark.setText)

    def done(self, result: int) -> None:
        for task in self.findChildren(Task):
            task.wait()
        super().done(result)

    def _select(self) -> None:
        item = self.jobs.currentItem()
        if item and self._view_model.shift and item.text(0) in self._view_model.shift.job_by_id:
            self._view_model.select_jobs([item.text(0)])
