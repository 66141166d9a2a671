"""What is selected, which every view makes and reads alike."""

from dataclasses import dataclass

from yardplanner.model.geometry import Side
from yardplanner.model.shift import Shift


@dataclass(frozen=True)
class Selection:
    """Some jobs; or a block, alone or with one of its bays or cranes."""

    jobs: tuple[str, ...] = ()
    block: str | None = None
    bay: int | None = None
    crane: Side | None = None
    container: str | None = None  # in a yard of stacks; `jobs` then holds its jobs, if any

    def left_in(self, shift: Shift | None) -> "Selection":
        """What of this a changed shift still has."""
        block, name = self.block, self.container
        if shift is None:
            return Selection()
        if block and block in shift.layout.blocks:
            return self if (self.bay or 0) <= shift.layout.shape(block).bays else Selection()
        is_there = bool(name) and (
            name in shift.container_by_name or name in shift.jobs_by_container
        )
        jobs = tuple(job for job in self.jobs if job in shift.job_by_id)
        return Selection(jobs, container=name if is_there else None)


def selection_of(shift: Shift, container: str) -> Selection:
    """A container with all its jobs."""
    jobs = tuple(job.id for job in shift.jobs_by_container.get(container, ()))
    return Selection(jobs, container=container if shift.layout.has_stacks else None)


def container_of(shift: Shift, selection: Selection) -> str | None:
    """The one container that is selected, by itself or by its jobs."""
    if selection.container or not selection.jobs:
        return selection.container
    first = shift.job_by_id[selection.jobs[0]].label
    return first if all(shift.job_by_id[job].label == first for job in selection.jobs) else None
