"""A job that was not on the list."""

from dataclasses import replace

from PySide6.QtWidgets import QLineEdit, QWidget

from yardplanner.model.cargo import LENGTHS_FT, ContainerType
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.planning.changes.deviations import Deviations
from yardplanner.ui.dialogs.clock_box import ClockBox
from yardplanner.ui.dialogs.form import FormDialog, choice_box


class AddJobDialog(FormDialog):
    def __init__(self, parent: QWidget, shift: Shift, minute: float) -> None:
        super().__init__(parent, "Add a job", "Add")
        self._shift, layout = shift, shift.layout
        self.container = QLineEdit(maxLength=60)
        self.kind = choice_box([kind.value for kind in Kind])
        self.ready = ClockBox(shift.start, minute)
        self.length = choice_box([f"{length} ft" for length in LENGTHS_FT], "40 ft")
        self.type = choice_box([kind.value for kind in ContainerType])
        self.block = choice_box(layout.blocks)
        bays = layout.notation.bays(range(1, layout.most_bays + 1))
        seaside = layout.shape(layout.blocks[0]).zone_edge(Side.SEASIDE)
        self.bay, self.to_bay = choice_box(bays), choice_box(bays, layout.notation.bay(seaside))
        for label, field in {
            "&Container": self.container,
            "&Job": self.kind,
            "&Ready": self.ready,
            "&Length": self.length,
            "&Type": self.type,
            "&Block": self.block,
            "&From bay": self.bay,
            "T&o bay": self.to_bay,
        }.items():
            self.form.addRow(label, field)
        for field in (self.block, self.bay, self.to_bay):  # the plan knows or chooses these
            self.form.setRowVisible(field, not layout.has_stacks)
        self.container.setFocus()
        self.kind.currentIndexChanged.connect(self._enable_fields)
        self._enable_fields()

    @property
    def job(self) -> Job:
        name, kind = self.container.text().strip(), Kind(self.kind.currentText())
        job = Job(
            name,
            kind,
            self.ready.value(),
            self.block.currentText() if self.block.isEnabled() else None,
            self.bay.currentIndex() + 1 if self.bay.isEnabled() else None,
            self.to_bay.currentIndex() + 1 if self.to_bay.isEnabled() else None,
            length_ft=LENGTHS_FT[self.length.currentIndex()],
            type=ContainerType(self.type.currentText()),
        )
        if self._shift.layout.has_stacks:
            job = replace(job, container=name, block=None, bay=None, to_bay=None)
        known = self._shift.job_by_id.get(name)
        return replace(job, id=f"{name}/{kind}", container=name) if known else job

    def vet(self) -> None:
        job = self.job
        if not job.id:
            raise InputError("Type the container's number.")
        if any((j.label, j.kind) == (job.label, job.kind) for j in self._shift.jobs):
            raise InputError(f"The shift already has this {job.kind} job for {job.label}.")
        require_well_formed(Deviations(added=[job]).applied_to(self._shift), edit_of=self._shift)

    def _enable_fields(self) -> None:
        kind = Kind(self.kind.currentText())
        self.block.setEnabled(kind is not Kind.INBOUND)
        self.bay.setEnabled(kind not in (Kind.INBOUND, Kind.DISCHARGE))
        self.to_bay.setEnabled(kind in (Kind.RELAY, Kind.DISCHARGE))
