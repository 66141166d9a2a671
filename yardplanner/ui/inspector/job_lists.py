"""Jobs as the inspector's pages list and count them."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from yardplanner.model.clock import clock
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.planning.changes.edits import is_pinned
from yardplanner.ui.inspector.details_page import DetailsPage
from yardplanner.ui.state.view_model import ViewModel

MOST_LISTED = 200


def list_jobs(page: DetailsPage, view_model: ViewModel, heading: str, jobs: Sequence[Job]) -> None:
    if jobs and (shift := view_model.shift):
        page.heading(heading)
        page.choices(
            {
                f"{clock(shift.start, job.called_min)}  {job.id}  {job.kind}": partial(
                    view_model.select_jobs, [job.id]
                )
                for job in jobs[:MOST_LISTED]
            }
        )


def counts_by_kind(shift: Shift, jobs: Sequence[Job]) -> dict[str, str]:
    pinned = sum(is_pinned(shift, job) for job in jobs)
    return count_lines(Counter(job.kind for job in jobs), pinned)


def count_lines(kinds: Counter[Kind], pinned: int) -> dict[str, str]:
    counts = {kind.capitalize(): kinds[kind] for kind in Kind}
    counts["Pinned"] = pinned
    return {name: f"{count:,}" for name, count in counts.items() if count}
