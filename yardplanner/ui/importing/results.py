"""What came of the tables: the findings, the jobs, and the changes to the open shift."""

from collections.abc import Sequence
from datetime import datetime
from pathlib import PurePath

from PySide6.QtGui import QResizeEvent

from yardplanner.files.importing.findings import Finding, Level
from yardplanner.model.clock import clock
from yardplanner.model.notation import Notation
from yardplanner.model.shift import Job, Shift
from yardplanner.present.lists.update_summary import Line, place_in_words
from yardplanner.ui.importing.grid import Grid, GridColumn
from yardplanner.ui.widgets.theme import themes

_WRAPPED = 100  # rows; the rest show in full when selected


class FindingsGrid(Grid):
    def __init__(self) -> None:
        self._columns = (
            GridColumn("", 10, lambda finding: finding.level.capitalize(), _level_colour),
            GridColumn("Table", 18, table_name),
            GridColumn("Row", 9, lambda finding: finding.row),
            GridColumn("Column", 14, lambda finding: finding.column),
            GridColumn("Value", 20, lambda finding: finding.value),
            GridColumn("Cause", 10, lambda finding: finding.cause),
        )
        super().__init__("Findings", self._columns)
        self.setWordWrap(True)
        self.setAlternatingRowColors(True)
        self.verticalHeader().setMinimumSectionSize(self.verticalHeader().defaultSectionSize())

    def show_items(self, items: Sequence[Finding]) -> None:
        """The cause gets all the width that the other columns can spare."""
        super().show_items(items)
        letter = self.fontMetrics().horizontalAdvance("0")
        for number, column in enumerate(self._columns[:-1]):
            longest = max((len(str(column.text(one) or "")) for one in items[:_WRAPPED]), default=0)
            self.setColumnWidth(
                number, letter * min(column.width, max(longest, len(column.title)) + 2)
            )
        self._wrap()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._wrap()

    def _wrap(self) -> None:
        for row in range(min(len(self.items), _WRAPPED)):
            self.resizeRowToContents(row)


def changes_grid() -> Grid:
    return Grid(
        "Changes",
        (
            GridColumn("Change", 10, lambda line: line.change.capitalize(), _change_colour),
            GridColumn("Job", 22, lambda line: line.job),
            GridColumn("Kind", 11, lambda line: line.kind),
            GridColumn("Detail", 10, lambda line: line.detail),
        ),
    )


class JobsGrid(Grid):
    def __init__(self) -> None:
        self._start: datetime | None = None
        self._notation = Notation()
        columns = (
            GridColumn("Job", 22, lambda job: job.id),
            GridColumn("Kind", 11, lambda job: job.kind),
            GridColumn("Ready", 14, self._ready),
            GridColumn("Place", 20, lambda job: place_in_words(self._notation, job)),
            GridColumn("Container", 16, lambda job: job.container_class),
            GridColumn("After", 10, lambda job: job.after),
        )
        super().__init__("Jobs", columns)

    def show_shift(self, shift: Shift | None) -> None:
        self._start = shift.start if shift else None
        self._notation = shift.layout.notation if shift else Notation()
        self.show_items(shift.jobs if shift else ())

    def _ready(self, job: Job) -> str:
        if job.window_min:
            end = job.ready_min + job.window_min
            return f"{clock(self._start, job.ready_min)}–{clock(self._start, end)}"
        return clock(self._start, job.ready_min, seconds=True)


def table_name(finding: Finding) -> str:
    file, _, sheet = finding.source.rpartition(", sheet ")
    return sheet if file else PurePath(sheet).name


def _level_colour(finding: Finding) -> str:
    theme = themes.current
    if finding.level in (Level.PROBLEM, Level.REJECTED):
        return theme.bad
    return theme.muted if finding.level is Level.NOTE else theme.warning


def _change_colour(line: Line) -> str:
    theme = themes.current
    return {"added": theme.good, "dropped": theme.bad}.get(line.change, theme.warning)
