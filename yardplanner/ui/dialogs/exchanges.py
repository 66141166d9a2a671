"""The loads that would be exchanged, to agree to and to pass on to the vessel's planner."""

from pathlib import Path

from PySide6.QtWidgets import QDialog, QWidget

from yardplanner.present.quay.exchanges import HEADINGS, ExchangeList
from yardplanner.ui.dialogs.files import ask_to_save
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import button, column, dialog_buttons, row, table
from yardplanner.ui.widgets.task import run_at_once

_MOST_LISTED = 500


class ExchangesDialog(QDialog):
    def __init__(self, parent: QWidget, name: str, exchanges: ExchangeList, accept: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Exchange alike loads")
        self._name, self._exchanges = name, exchanges
        self.loads = table(list(HEADINGS.values()), exchanges.rows[:_MOST_LISTED])
        more = " It has them all." * (len(exchanges.rows) > _MOST_LISTED)
        self.remark = plain_text.label(
            f"The vessel's planner must agree, so save the list first.{more} "
            "Undo takes the exchanges back.",
            role="muted",
            wrap=True,
        )
        summary = plain_text.label(exchanges.summary, wrap=True)
        warnings = (plain_text.label(one, role="warning", wrap=True) for one in exchanges.warnings)
        foot = row(button("Save the list…", self._ask_to_save), None, dialog_buttons(self, accept))
        self.setLayout(column(summary, *warnings, self.loads, self.remark, foot))
        self.resize(1040, 480)

    def _ask_to_save(self) -> None:
        def write(path: Path) -> None:
            self._exchanges.write(path)
            self.remark.setText(f"Saved {path}")

        def save(path: Path) -> None:
            run_at_once(self, "The list was not saved", lambda: write(path))

        kinds = {"xlsx": "Workbook", "csv": "CSV"}
        ask_to_save(self, "Save the exchanges", f"{self._name} exchanges", kinds, save)
