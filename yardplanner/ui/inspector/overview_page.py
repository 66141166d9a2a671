"""The inspector's page while nothing is selected: the plan, or the shift that has none yet."""

from functools import partial

from yardplanner.model.clock import clock
from yardplanner.model.playback.meetings import meetings
from yardplanner.model.playback.playback import Playback
from yardplanner.model.rules import Rules
from yardplanner.model.run import Run
from yardplanner.model.words import counted, gap_in_words
from yardplanner.present.ahead.preparing import prepared_in_words
from yardplanner.present.arrays.timetable import Timetable
from yardplanner.present.inspector import details
from yardplanner.present.inspector.picked_up import HOW_LONG_IT_HOLDS
from yardplanner.ui.inspector.details_page import DetailsPage
from yardplanner.ui.inspector.job_lists import MOST_LISTED, count_lines, list_jobs
from yardplanner.ui.state.prepared import Prepared
from yardplanner.ui.state.selected import Selection, selection_of
from yardplanner.ui.state.view_model import ViewModel

_HINT = "Click a container, a bay, a crane or a block's name to see what can be done with it."
_Z_OF_PREPARING = (
    "Z counts this shift alone. Moves that prepare later shifts add to it, so it can be above "
    "a dispatcher's. Days ahead shows what they save."
)
_STACKS_HINT = "Zoomed in, drag a container to move it, and hold Shift to drag the yard."


class OverviewPage:
    def __init__(self, page: DetailsPage, view_model: ViewModel, playback: Playback) -> None:
        self._page, self._view_model = page, view_model
        self._playback, self._shift = playback, playback.shift

    def write(self) -> None:
        if (run := self._view_model.run) and (table := self._view_model.timetable):
            self._write_plan(run, table)
        elif prepared := self._view_model.prepared:
            self._write_shift(prepared)

    def _write_plan(self, run: Run, table: Timetable) -> None:
        page, plan = self._page, run.plan
        is_previewed = bool(self._view_model.preview_title)
        page.title(self._view_model.preview_kind if is_previewed else "This plan")
        if prepares := prepared_in_words(run.shift, plan):
            page.text(prepares)
        list_jobs(page, self._view_model, "Late jobs", table.jobs_where(table.late > 0))
        list_jobs(page, self._view_model, "Pinned jobs", table.jobs_where(table.is_pinned))
        self._list_requests(run)
        self._list_outages()
        if plan.rules is Rules.PAPER:
            self._list_meetings()
        advanced = page.folded("Bounds and Z")
        if not is_previewed:
            gap = gap_in_words(plan)
            advanced.text(f"{gap[0].upper()}{gap[1:]}.")
        advanced.lines(details.run_lines(run))
        if run.shift.later:
            advanced.text(_Z_OF_PREPARING, "muted")
        page.text(f"\n{_HINT}", "muted")
        if plan.has_stacks and not is_previewed:
            page.text(_STACKS_HINT, "muted")

    def _write_shift(self, prepared: Prepared) -> None:
        page, shift = self._page, self._shift
        lines = {"Day": f"{shift.start:%a %d %b %Y}"} if shift.start else {}
        lines["Hours"] = f"{clock(shift.start, 0)} to {clock(shift.start, shift.horizon_min)}"
        lines["Blocks"] = details.blocks_in_words(shift.layout)
        lines["Stock"] = counted(sum(map(sum, shift.inventory.values())), "container")
        if shift.later:
            lines["Later shifts"] = counted(len(shift.later), "job")
        page.title("This shift")
        page.lines(lines | count_lines(prepared.kinds, len(prepared.pinned)))
        self._list_outages()
        page.text(f"\n{_HINT}", "muted")

    def _list_requests(self, run: Run) -> None:
        choices = {}
        for move in sorted(run.plan.requested, key=lambda move: move.pick_min)[:MOST_LISTED]:
            text = f"{clock(run.shift.start, move.pick_min)}  {move.container}"
            container = selection_of(run.shift, move.container or "")
            choices[text] = partial(self._view_model.select, container)
        if choices:
            self._page.heading("Reshuffles that you chose")
            self._page.choices(choices)
            self._page.text(HOW_LONG_IT_HOLDS, "muted")

    def _list_outages(self) -> None:
        outages = [outage for outage in self._shift.outages if not outage.is_carried_over]
        choices = {}
        for out in sorted(outages, key=lambda out: (out.from_min, out.block))[:MOST_LISTED]:
            text = f"{out.block} {out.crane}, {details.outage_in_words(self._shift, out)}"
            crane = Selection(block=out.block, crane=out.crane)
            choices[text] = partial(self._view_model.select, crane)
        if choices:
            self._page.heading("Cranes out of service")
            self._page.choices(choices)

    def _list_meetings(self) -> None:
        met, choices = meetings(self._playback), {}
        for since, until, block in met[:MOST_LISTED]:
            text = f"{clock(self._shift.start, since, seconds=True)}  {block}"
            choices[text] = partial(self._view_model.set_minute, (since + until) / 2)
        if choices:
            self._page.heading(f"The cranes meet {counted(len(met), 'time')}")
            self._page.choices(choices)
