"""The foot of the import dialog: what Import would give, and what must be agreed to first."""

from PySide6.QtWidgets import QCheckBox, QProgressBar, QPushButton, QWidget

from yardplanner.files.importing.findings import Level
from yardplanner.model.clock import clock
from yardplanner.model.words import counted
from yardplanner.ui.importing.preview import Preview
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import row

_STEPS = 1000


class Footer(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._preview, self._is_ready = Preview(), False
        self.status = plain_text.label(wrap=True)
        self.progress = QProgressBar(maximum=_STEPS)
        self.progress.setFixedWidth(220)
        self.stop, self.again, self.cancel = (
            QPushButton(text, autoDefault=False) for text in ("Stop", "Read again", "Cancel")
        )
        self.skip, self.drop = QCheckBox(), QCheckBox()
        self.go = QPushButton(default=True)
        self.go.setStyleSheet("font-weight: 600")  # as the theme paints it, so that its text fits
        self.setLayout(
            row(
                (self.status, 1),
                self.progress,
                self.stop,
                self.again,
                self.skip,
                self.drop,
                self.go,
                self.cancel,
                margins=0,
            )
        )
        self.skip.toggled.connect(self._enable)
        self.drop.toggled.connect(self._enable)

    def show_progress(self, fraction: float) -> None:
        self.progress.setValue(round(fraction * _STEPS))

    def show_state(
        self, preview: Preview, *, has_sources: bool, is_reading: bool, is_stale: bool
    ) -> None:
        last, self._preview = self._preview, preview
        self._is_ready = is_ready = bool(preview.shift) and not is_stale
        rejected, dropped = preview.counts[Level.REJECTED], preview.many_dropped
        self.skip.setText(f"&Go on without {counted(rejected, 'rejected row')}")
        self.drop.setText(f"Yes, drop {counted(dropped, 'job')}")
        for box, count, seen in (
            (self.skip, rejected, last.counts[Level.REJECTED]),
            (self.drop, dropped, last.many_dropped),
        ):
            box.setVisible(is_ready and count > 0)
            box.setChecked(box.isChecked() and count <= seen)  # leave is for what has been seen
        self.progress.setVisible(is_reading)
        self.stop.setVisible(is_reading)
        self.again.setVisible(has_sources and not is_reading)
        self.go.setText(_action(preview))
        stale = "Reading…" if is_reading else "Stopped."
        self.status.setText("" if not has_sources else stale if is_stale else _outcome(preview))
        plain_text.set_role(self.status, "bad" if is_ready and preview.lacks_room else "")
        self._enable()

    def _enable(self) -> None:
        is_agreed = all(box.isHidden() or box.isChecked() for box in (self.skip, self.drop))
        self.go.setEnabled(self._is_ready and is_agreed)


def _outcome(preview: Preview) -> str:
    if preview.shift is None:
        return "Nothing can be imported yet."
    no_plan = " As it stands, it cannot be planned." if preview.lacks_room else ""
    return f"{preview.summary}.{no_plan}"


def _action(preview: Preview) -> str:
    merge = preview.settings.merge if preview.settings else None
    if merge is None:
        return "Import anyway" if preview.lacks_room else "Import"
    if merge.plan is None:
        return "Apply"
    return f"Apply, and replan from {clock(merge.shift.start, merge.at_min)}"
