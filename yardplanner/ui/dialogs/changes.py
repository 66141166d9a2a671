"""What a replan changed, figure by figure and job by job."""

from PySide6.QtWidgets import QDialog, QVBoxLayout, QWidget

from yardplanner.model.run import Run
from yardplanner.present.comparison import compare_runs
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import dialog_buttons, enlarged, table

_MOST_LISTED = 2000


class ChangesDialog(QDialog):
    def __init__(self, parent: QWidget, view_model: ViewModel, before: Run, after: Run) -> None:
        super().__init__(parent)
        self.setWindowTitle("What the replan changed")
        self._view_model = view_model
        comparison = compare_runs(before, after)
        listed = comparison.jobs[:_MOST_LISTED]
        rows = ((c.job, c.difference.value, c.in_words(after.shift.start)) for c in listed)
        self.jobs = table(["Job", "Change", "Details"], rows)
        self.jobs.itemSelectionChanged.connect(self._select)
        column = QVBoxLayout(self)
        column.addWidget(enlarged(plain_text.label(comparison.jobs_in_words(), wrap=True), 1.15))
        column.addWidget(plain_text.label(comparison.figures_in_words(), wrap=True))
        column.addWidget(self.jobs)
        more = "The Compare tab lists them all. " * (len(listed) < len(comparison.jobs))
        column.addWidget(plain_text.label(f"{more}Undo returns to the plan before.", role="muted"))
        column.addWidget(dialog_buttons(self, None))
        self.resize(660, 440)

    def _select(self) -> None:
        item = self.jobs.currentItem()
        if item and self._view_model.shift and item.text(0) in self._view_model.shift.job_by_id:
            self._view_model.select_jobs([item.text(0)])
