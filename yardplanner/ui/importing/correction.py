"""Dialogs that take the terminal's word for the yard. Each shows the differences first."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QLineEdit, QPlainTextEdit, QWidget

from yardplanner.editing.open_shift import OpenShift
from yardplanner.editing.typed_place import read_place
from yardplanner.files.importing.build.move_log import Spot
from yardplanner.files.importing.parse.profile import Profile
from yardplanner.files.importing.read.sheets import Pasted, Source
from yardplanner.model.clock import clock
from yardplanner.model.containers import Stack
from yardplanner.model.errors import InputError
from yardplanner.model.room.shortages import shortages
from yardplanner.planning.corrections.correction import Correction, correct
from yardplanner.planning.corrections.from_tables import YardTable, is_a_log, read_stocktake
from yardplanner.planning.corrections.sightings import really_at, rolled_on
from yardplanner.planning.corrections.stocktake import Stocktake
from yardplanner.present.lists.yard_differences import YardDifferences
from yardplanner.ui.dialogs.clock_box import ClockBox
from yardplanner.ui.dialogs.files import ask_to_open, save_table
from yardplanner.ui.dialogs.form import FormDialog
from yardplanner.ui.importing.grid import Choice, Grid, GridColumn
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import button, enlarged, row
from yardplanner.ui.widgets.task import LatestTask, end_tasks

_TABLES = "Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods)"
_KINDS = {None: "Automatic", False: "A stock list", True: "A crane or gate log"}


class _Outcome(NamedTuple):
    correction: Correction
    differences: YardDifferences
    warnings: list[str]


class CorrectionDialog(FormDialog):
    """Once accepted, `correction` is what the planner has seen."""

    def __init__(
        self, parent: QWidget, title: str, intro: str, open_shift: OpenShift, minute: float
    ) -> None:
        super().__init__(parent, title, "Correct", intro)
        self._shift, self._present_min = open_shift.shift, open_shift.present_min
        self._plan = open_shift.run.plan if open_shift.run else None
        self._outcome: _Outcome | None = None
        self._working = LatestTask(self._show, self)
        self._working.failed.connect(self._show_problems)
        self.at = ClockBox(self._shift.start, minute if self._plan else 0.0)
        self.at.setMaximumWidth(self.at.minimumWidth())
        self.at.setEnabled(self._plan is not None)
        self.summary = enlarged(plain_text.label(wrap=True), 1.1)
        self.warnings = plain_text.label(role="warning", wrap=True)
        self.problems = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.problems.setAccessibleName("Problems")
        self.differences = Grid(
            "Differences",
            (
                GridColumn("Container", 15, lambda line: line.container),
                GridColumn("Difference", 13, lambda line: line.difference.capitalize()),
                GridColumn("The plan has it", 21, lambda line: line.expected),
                GridColumn("It really is", 21, lambda line: line.found),
                GridColumn("So", 10, lambda line: line.jobs),
            ),
        )
        self.save = button("Save the list…", self._save)
        below_form = self.column.indexOf(self.problem)
        shown = (self.summary, 0), (self.warnings, 0), (self.problems, 1), (self.differences, 1)
        for number, (widget, stretch) in enumerate(shown, below_form):
            self.column.insertWidget(number, widget, stretch)
        self.column.removeWidget(self.buttons)
        self.column.addLayout(row(self.save, None, self.buttons))
        self.at.valueChanged.connect(self.look_again)

    @property
    def correction(self) -> Correction:
        assert self._outcome is not None
        return self._outcome.correction

    def look_again(self) -> None:
        """Work out what the fields now mean, on another thread."""
        shift, plan, seen_min = self._shift, self._plan, self._seen_min
        at_min = self._from_minute()

        def work(_: object) -> _Outcome:
            found = rolled_on(shift, plan, read(), seen_min, at_min)
            correction = correct(shift, plan, at_min, found)
            differences = YardDifferences(correction)
            lacking = (f"No plan is possible: {cause}" for cause in shortages(correction.rest))
            return _Outcome(correction, differences, [*lacking, *differences.warnings])

        self._working.cancel()
        try:
            if seen_min < shift.opened_min:
                last = clock(shift.start, shift.opened_min)
                raise InputError(f"The yard was corrected at {last} already. Give a later time.")
            if seen_min > shift.horizon_min:
                raise InputError(f"The shift ends at {clock(shift.start, shift.horizon_min)}.")
            read = self._reader(seen_min)
        except InputError as error:
            self._show_state(str(error))
        else:
            self._show_state("Comparing with the plan…")
            self._working.start(work)

    def vet(self) -> None:
        if self._outcome is None:
            raise InputError("The differences are not known yet.")

    def done(self, result: int) -> None:
        end_tasks(self)
        super().done(result)

    def _reader(self, seen_min: float) -> Callable[[], Stocktake]:
        """What gives the yard at that minute. Raises InputError with what is still to be said."""
        raise NotImplementedError

    @property
    def _seen_min(self) -> float:
        """The box rounds to the second, which must not part it from a minute that it stands for."""
        marks = (self._present_min, self._shift.opened_min, self._shift.horizon_min)
        return next((m for m in marks if abs(m - self.at.value()) < 1 / 60), self.at.value())

    def _from_minute(self) -> float:
        return max(self._seen_min, self._present_min)

    def _action(self) -> str:
        when = clock(self._shift.start, self._from_minute())
        return f"Correct, and replan from {when}" if self._plan else "Correct the stock"

    def _show(self, outcome: _Outcome) -> None:
        self._show_state(outcome.differences.summary, outcome)

    def _show_problems(self, problems: str) -> None:
        self._show_state("This cannot be taken as it is. Nothing has been changed.", None, problems)

    def _show_state(
        self, summary: str, outcome: _Outcome | None = None, problems: str = ""
    ) -> None:
        self._outcome = outcome
        self.summary.setText(summary)
        plain_text.set_role(self.summary, "bad" if problems else "" if outcome else "muted")
        warnings = outcome.warnings if outcome else []
        more = [f"There are {len(warnings) - 4:,} more warnings."] * (len(warnings) > 5)
        self.warnings.setText("\n".join(one[:300] for one in (*warnings[: 5 - len(more)], *more)))
        self.warnings.setVisible(bool(warnings))
        self.problems.setPlainText(problems)
        self.problems.setVisible(bool(problems))
        self.differences.setVisible(not problems)
        self.differences.show_items(outcome.differences.lines if outcome else ())
        self.save.setEnabled(bool(self.differences.items))
        self.accept_button.setText(self._action())
        self.accept_button.setEnabled(outcome is not None)
        self.problem.hide()

    def _save(self) -> None:
        if self._outcome:
            save_table(self, "Save the differences", "differences", self._outcome.differences.write)


class YardTableDialog(CorrectionDialog):
    def __init__(self, parent: QWidget, open_shift: OpenShift, minute: float) -> None:
        intro = (
            "The terminal's stock list, or its crane or gate log, is taken over the plan. "
            "What was announced stays wherever it still can."
        )
        super().__init__(parent, "Correct the yard", intro, open_shift, minute)
        self._source: Source | None = None
        self._profile: Profile | None = None
        self.file = plain_text.label()
        self.choose = button("C&hoose…", self._ask_for_table, has_key=True)
        self.kind = Choice(_KINDS)
        self.kind.setMaximumWidth(30 * self.fontMetrics().horizontalAdvance("0"))
        self.settle_stacks = QCheckBox("&Settle stacks that have gaps")
        self.opens_next = QCheckBox("Open the &next shift with it, and leave this one as it is")
        self.form.addRow("Table", row(self.choose, self.file, None))
        self.form.addRow("It &is", self.kind)
        self.form.addRow("True &at", self.at)
        self.form.addRow("", self.settle_stacks)
        self.form.addRow("", self.opens_next)
        self.form.setRowVisible(self.settle_stacks, False)
        self.form.setRowVisible(self.opens_next, self._plan is not None)
        self.kind.chosen.connect(self.look_again)
        self.settle_stacks.toggled.connect(self.look_again)
        self.opens_next.toggled.connect(self._turn_to_next)
        self.choose.setFocus(Qt.FocusReason.OtherFocusReason)
        self.resize(900, 560)
        self.look_again()

    def take(self, source: Source, profile: Profile | None = None) -> None:
        self._source, self._profile = source, profile
        self.file.setText(source.name if isinstance(source, Pasted) else Path(source).name)
        self.look_again()

    def _reader(self, seen_min: float) -> Callable[[], Stocktake]:
        if (source := self._source) is None:
            raise InputError("Choose a table, to see how it differs from the plan.")
        shift, plan, profile = self._shift, self._plan, self._profile
        said_log, settles = self.kind.value, self.settle_stacks.isChecked()

        def read() -> Stocktake:
            is_log = is_a_log(source, profile) if said_log is None else said_log
            return read_stocktake(
                YardTable(source, is_log, profile, settles), shift, plan, seen_min
            )

        return read

    def _from_minute(self) -> float:
        return self._shift.horizon_min if self.opens_next.isChecked() else super()._from_minute()

    def _action(self) -> str:
        return "Open the next shift" if self.opens_next.isChecked() else super()._action()

    def _show_problems(self, problems: str) -> None:
        super()._show_problems(problems)
        if "settle the stack" in problems:
            self.form.setRowVisible(self.settle_stacks, True)

    def _turn_to_next(self, opens_next: bool) -> None:
        if opens_next:
            self.at.setValue(self._shift.horizon_min)
        self.look_again()

    def _ask_for_table(self) -> None:
        ask_to_open(
            self, "Choose a stock list or a log", _TABLES, lambda paths: self.take(paths[0])
        )


class SightingDialog(CorrectionDialog):
    def __init__(self, parent: QWidget, open_shift: OpenShift, minute: float, name: str) -> None:
        intro = "Say where one container really is. Its jobs and the rest of the plan follow."
        super().__init__(parent, "It is really here", intro, open_shift, minute)
        layout = self._shift.layout
        example = layout.notation.name(Stack(layout.blocks[0], 1, 1), 1)
        self.container = QLineEdit(name, maxLength=200)
        self.place = QLineEdit(placeholderText=f"such as {example}; with no tier, on top")
        self.is_away = QCheckBox("It is &not in the yard")
        self.form.addRow("&Container", self.container)
        self.form.addRow("&Position", self.place)
        self.form.addRow("", self.is_away)
        self.form.addRow("Seen &at", self.at)
        for signal in (self.container.textEdited, self.place.textEdited, self.is_away.toggled):
            signal.connect(self.look_again)
        self.is_away.toggled.connect(self.place.setDisabled)
        (self.place if name else self.container).setFocus(Qt.FocusReason.OtherFocusReason)
        self.resize(820, 440)
        self.look_again()

    def _reader(self, seen_min: float) -> Callable[[], Stocktake]:
        shift, plan, name = self._shift, self._plan, self.container.text().strip()
        if not name:
            raise InputError("Type the container's number.")
        spot = None if self.is_away.isChecked() else self._spot()
        return lambda: really_at(shift, plan, seen_min, name, spot)

    def _spot(self) -> Spot:
        layout, text = self._shift.layout, self.place.text().strip()
        if not text:
            raise InputError("Type its position.")
        block, bay, its_row, tier, half = read_place(text, layout)
        shape = layout.shape(block)
        if bay is not None and shape.is_zone(bay):
            return Spot(Stack(block, bay, 1))
        if bay is None or its_row is None:
            raise InputError("Type its bay and its row too.")
        has_tier = tier is None or 1 <= tier <= (shape.tiers or 0)
        if not (shape.is_storage(bay) and 1 <= its_row <= (shape.rows or 0) and has_tier):
            raise InputError(f"{block} has no position {text}.")
        return Spot(Stack(block, bay, its_row, half), tier)
