"""The inspector's page for a container, some jobs, a bay, a crane or a block."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtGui import QAction

from yardplanner.model.clock import clock
from yardplanner.model.geometry import Side
from yardplanner.model.plan import Move
from yardplanner.model.playback.playback import Playback
from yardplanner.model.shift import Job
from yardplanner.model.words import counted
from yardplanner.model.yard import Slot
from yardplanner.planning.waits.explain import explain
from yardplanner.present.arrays.lookup import bay_of_container, jobs_at
from yardplanner.present.inspector import details
from yardplanner.present.inspector.container_details import (
    purpose_in_words,
    route_in_words,
    surroundings_in_words,
    whereabouts_in_words,
)
from yardplanner.present.inspector.picked_up import HOW_LONG_IT_HOLDS
from yardplanner.ui.inspector.bay_section import BaySection
from yardplanner.ui.inspector.details_page import DetailsPage
from yardplanner.ui.inspector.job_lists import counts_by_kind, list_jobs
from yardplanner.ui.state.selected import container_of
from yardplanner.ui.state.slot_chooser import SlotChooser


class SelectionPage:
    def __init__(
        self, page: DetailsPage, chooser: SlotChooser, playback: Playback, offered: list[QAction]
    ) -> None:
        self._page, self._chooser, self._offered = page, chooser, offered
        self._view_model = chooser.view_model
        self._playback, self._shift = playback, playback.shift

    def write(self) -> None:
        selection = self._view_model.selection
        jobs = [self._shift.job_by_id[job] for job in selection.jobs]
        if name := container_of(self._shift, selection):
            self._write_container(name, jobs)
        elif not selection.block:
            self._page.title(counted(len(jobs), "job"))
            self._write_details(counts_by_kind(self._shift, jobs))
            list_jobs(self._page, self._view_model, "Selected", jobs)
        elif selection.crane:
            self._write_crane(selection.block, selection.crane)
        elif selection.bay:
            self._write_bay(Slot(selection.block, selection.bay))
        else:
            title, lines = details.block_details(self._playback, selection.block)
            self._page.title(title)
            self._write_details(lines)

    def _write_container(self, name: str, jobs: list[Job]) -> None:
        page, playback, plan = self._page, self._playback, self._playback.plan_if_any
        ids = [job.id for job in jobs]
        page.title(name)
        if stacks := playback.stacks:
            if first := bay_of_container(playback, name, 0):
                self._write_section(lambda at: bay_of_container(playback, name, at) or first)
            self._write_now(lambda at: whereabouts_in_words(playback, stacks.whereabouts(name, at)))
            page.live(lambda at: "\n".join(surroundings_in_words(playback, name, at)))
        elif plan:
            self._write_now(partial(self._job_now, ids))
        if not jobs:
            container = self._shift.container_by_name[name]
            self._write_details(details.container_details(self._shift, container).lines)
        else:
            job = playback.current_job(ids, self._view_model.minute) if plan else jobs[0]
            self._write_details(details.job_details(playback, job).lines)
            if plan:
                page.heading("Waiting")
                page.text(str(explain(self._shift, plan, job.id)))
        self._write_reshuffles(name, ids)
        if len(its_jobs := self._shift.jobs_by_container.get(name, [])) > 1:
            list_jobs(page, self._view_model, "This container's jobs", its_jobs)

    def _write_reshuffles(self, name: str, job_ids: list[str]) -> None:
        page, plan = self._page, self._playback.plan
        if digging := [move for move, job in plan.job_served.items() if job in job_ids]:
            page.heading("Reshuffles that dig it out")
            self._list_moves(digging[::-1], lambda move: move.container or "")
        if own := [move for move in plan.moves_by_container.get(name, []) if move.job is None]:
            page.heading("It is reshuffled")
            for move in own:
                self._list_moves([move], self._route)
                purpose = purpose_in_words(self._shift, plan, move)
                page.text(f"That is {purpose}.", "muted")
                if move in plan.requested:
                    page.text(HOW_LONG_IT_HOLDS, "muted")

    def _route(self, move: Move) -> str:
        route = route_in_words(self._shift, move)
        return route.replace(" →", "\n→") if move.to_half else route  # or its end is cut off

    def _write_crane(self, block: str, crane: Side) -> None:
        title, lines = details.crane_details(self._playback, block, crane)
        self._page.title(title)
        self._write_now(partial(details.crane_doing, self._playback, block, crane))
        self._write_details(lines)

    def _write_bay(self, slot: Slot) -> None:
        title, lines = details.bay_details(self._playback, slot)
        self._page.title(title)
        if self._playback.stacks:
            self._write_section(lambda _: slot)
        self._write_now(partial(details.bay_now, self._playback, slot))
        self._write_details(lines)
        jobs = jobs_at(self._shift, self._playback.plan_if_any, slot)
        list_jobs(self._page, self._view_model, "Its jobs", jobs)

    def _write_section(self, bay_at: Callable[[float], Slot]) -> None:
        self._page.add(BaySection(self._chooser, self._playback, bay_at))

    def _write_now(self, words_at: Callable[[float], str]) -> None:
        self._page.live(lambda minute: f"Now: {words_at(minute)}")

    def _write_details(self, lines: dict[str, str]) -> None:
        self._page.lines(lines)
        self._page.buttons(self._offered)

    def _job_now(self, job_ids: list[str], minute: float) -> str:
        job = self._playback.current_job(job_ids, minute)
        return whereabouts_in_words(self._playback, self._playback.whereabouts(job, minute))

    def _list_moves(self, moves: Sequence[Move], label: Callable[[Move], str]) -> None:
        """A click takes the time cursor to the move."""
        start, go_to = self._shift.start, self._view_model.set_minute
        self._page.choices(
            {f"{clock(start, m.pick_min)}  {label(m)}": partial(go_to, m.pick_min) for m in moves}
        )
