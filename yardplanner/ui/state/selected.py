"""Selections of containers, which every view makes and reads alike."""

from yardplanner.model.shift import Shift
from yardplanner.ui.state.view_model import Selection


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
