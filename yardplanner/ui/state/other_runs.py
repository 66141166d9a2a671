"""The other runs of the open shift, to compare with."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from yardplanner.model.run import Run, Sample


class OtherRun(NamedTuple):
    """It is read only when asked for, since a run can be large."""

    key: int
    name: str
    load: Callable[[], Run]
    convergence: Callable[[], tuple[Sample, ...]]

    @classmethod
    def of(cls, key: int, name: str, run: Run) -> "OtherRun":
        return cls(key, name, lambda: run, lambda: run.convergence)


class OtherRuns(QObject):
    listed = Signal()
    compared_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.entries: tuple[OtherRun, ...] = ()
        self.compared: Run | None = None
        self.compared_entry: OtherRun | None = None

    def offer(self, entries: Iterable[OtherRun]) -> None:
        self.entries = tuple(entries)
        if self.compared_entry and all(e.key != self.compared_entry.key for e in self.entries):
            self.compare_with(None, None)
        self.listed.emit()

    def compare_with(self, entry: OtherRun | None, run: Run | None) -> None:
        """`run` is what the entry has loaded."""
        self.compared_entry, self.compared = entry, run
        self.compared_changed.emit()
