"""What the inspector says about each kind of selection."""

from collections import Counter
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QScrollArea

from yardplanner.model.clock import clock
from yardplanner.model.meetings import meetings
from yardplanner.model.playback import Playback
from yardplanner.model.rules import Rules
from yardplanner.model.run import Run
from yardplanner.model.shift import Job, Kind
from yardplanner.model.words import counted, gap_in_words
from yardplanner.model.yard import Slot
from yardplanner.planning.explain import explain
from yardplanner.planning.warnings import late_jobs
from yardplanner.present import details
from yardplanner.present.figures import FIGURES
from yardplanner.present.lookup import jobs_at
from yardplanner.ui.inspector.details_page import DetailsPage
from yardplanner.ui.state.slot_chooser import SlotChooser
from yardplanner.ui.state.view_model import Selection
from yardplanner.ui.widgets.change_colours import is_weighed
from yardplanner.ui.widgets.theme import themes

_MOST_LISTED = 200
_HINT = "Click a container, a bay, a crane or a block's name to see what can be done with it."


class Inspector(QScrollArea):
    """`offered` gives the actions that apply to the selection."""

    def __init__(self, chooser: SlotChooser, offered: Callable[[], list[QAction]]) -> None:
        super().__init__(widgetResizable=True)
        self._view_model, self._chooser, self._offered = chooser.view_model, chooser, offered
        self.page = DetailsPage()
        self.setAccessibleName("Inspector")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # One step can send several signals, and may come from a button on the page itself.
        self._soon = QTimer(self, singleShot=True)
        self._soon.timeout.connect(self._rewrite)
        view_model = self._view_model
        for signal in (
            view_model.changed,
            view_model.selection_changed,
            view_model.planning_changed,
            chooser.changed,
        ):
            signal.connect(self._expire)
        themes.changed.connect(self._expire)  # a page that is restyled loses its background
        view_model.minute_changed.connect(self._follow)
        self._expire()

    def _expire(self) -> None:
        self._soon.start()

    def _rewrite(self) -> None:
        playback, selection = self._view_model.playback, self._view_model.selection
        self.page = DetailsPage()
        if playback is None:
            pass
        elif self._chooser.job:
            self._write_choice(self._chooser.job)
        elif selection.jobs:
            self._write_jobs(playback, [playback.shift.job_by_id[job] for job in selection.jobs])
        elif selection.block:
            self._write_place(playback, selection.block, selection)
        elif run := self._view_model.run:
            self._write_plan(playback, run)
        else:
            self._write_shift(playback)
        self._follow(self._view_model.minute)
        if old := self.takeWidget():
            old.deleteLater()
            old.setParent(self)
        self.setWidget(self.page)

    def _follow(self, minute: float) -> None:
        if self.page.now:
            label, words_at = self.page.now
            label.setText(words_at(minute))

    def _write_choice(self, job: Job) -> None:
        page, chooser = self.page, self._chooser
        page.title(job.label)
        page.text("Choose its bay in the yard. Every other slot stays.", "muted")
        if best := chooser.best:
            page.heading("The best bays")
            ranked = enumerate(best, 1)
            page.choices(
                {f"{n}  {chooser.in_words(s)}": partial(chooser.choose, s) for n, s in ranked}
            )
            page.text("A cost counts waiting, finish time and imbalance, in minutes.", "muted")
        elif chooser.costs:
            refusals = Counter(cost.refusal for cost in chooser.costs.values())
            reason, count = refusals.most_common(1)[0]
            page.text(f"No other bay can take it{f': {reason}' if count > 1 else ''}.", "warning")
        elif self._view_model.run:
            page.text("Working out what each bay would cost…")
        page.button("Cancel", chooser.cancel)

    def _write_jobs(self, playback: Playback, jobs: list[Job]) -> None:
        page, plan = self.page, playback.plan_if_any
        if len({job.label for job in jobs}) > 1:
            page.title(counted(len(jobs), "job"))
            page.lines(_tally(jobs))
            page.buttons(self._offered())
            self._list_jobs(playback, jobs)
            return
        ids = [job.id for job in jobs]

        def now(minute: float) -> str:
            return details.whereabouts_in_words(playback, playback.job_in_hand(ids, minute), minute)

        job = playback.job_in_hand(ids, self._view_model.minute) if plan else jobs[0]
        page.details(details.job_details(playback, job), now if plan else None)
        page.buttons(self._offered())
        if plan:
            page.heading("Waiting")
            page.text(str(explain(playback.shift, plan, job.id)))
        if len(jobs) > 1:
            page.heading("This container's jobs")
            self._list_jobs(playback, jobs)

    def _write_place(self, playback: Playback, block: str, selection: Selection) -> None:
        page, jobs = self.page, []
        if crane := selection.crane:
            doing = partial(details.crane_doing, playback, block, crane)
            page.details(details.crane_details(playback, block, crane), doing)
        elif selection.bay:
            slot = Slot(block, selection.bay)
            page.details(
                details.bay_details(playback, slot),
                lambda minute: counted(details.stock_in(playback, slot, minute), "container"),
            )
            jobs = jobs_at(playback.shift, playback.plan_if_any, slot)
        else:
            page.details(details.block_details(playback, block))
        page.buttons(self._offered())
        if jobs:
            page.heading("Its jobs")
            self._list_jobs(playback, jobs)

    def _write_plan(self, playback: Playback, run: Run) -> None:
        page, plan, shift = self.page, run.plan, run.shift
        page.title("This plan")
        page.text(f"It is {gap_in_words(plan)}." if plan.bound.objective else "It has no bound.")
        over = {
            figure.name: figure.amount(figure.of(plan) - bound)
            for figure in FIGURES
            if is_weighed(figure, plan)
            and (bound := figure.bound_of(plan)) is not None
            and figure.shows(figure.of(plan) - bound)
        }
        if over:
            page.heading("Could be lower by at most")
            page.lines(over)
        if late := late_jobs(shift, plan):
            page.heading("Late jobs")
            self._list_jobs(playback, [shift.job_by_id[job] for job in late])
        if pinned := [job for job in shift.jobs if job.is_overridden]:
            page.heading("Pinned jobs")
            self._list_jobs(playback, pinned)
        self._list_outages(playback)
        if plan.rules is Rules.PAPER and (met := meetings(playback)):
            page.heading(f"The cranes meet {counted(len(met), 'time')}")
            page.choices(
                {
                    f"{clock(shift.start, since, seconds=True)}  {block}": partial(
                        self._view_model.set_minute, (since + until) / 2
                    )
                    for since, until, block in met[:_MOST_LISTED]
                }
            )
        page.heading("Advanced")
        page.lines(details.run_lines(run))
        page.text(f"\n{_HINT}", "muted")

    def _write_shift(self, playback: Playback) -> None:
        page, shift = self.page, playback.shift
        page.title("This shift")
        hours = f"{clock(shift.start, 0)} to {clock(shift.start, shift.horizon_min)}"
        day = {"Day": f"{shift.start:%a %d %b %Y}"} if shift.start else {}
        blocks = details.blocks_in_words(shift.layout)
        page.lines(day | {"Hours": hours, "Blocks": blocks} | _tally(list(shift.jobs)))
        self._list_outages(playback)
        next_step = "Press Plan to plan it." if shift.jobs else "Import a list, or edit the shift."
        if not self._view_model.is_planning:
            page.text(f"\n{next_step}\n\n{_HINT}", "muted")

    def _list_outages(self, playback: Playback) -> None:
        if outages := sorted(playback.shift.outages, key=lambda out: (out.from_min, out.block)):
            self.page.heading("Cranes out of service")
            self.page.choices(
                {
                    f"{out.block} {out.crane}, {details.outage_in_words(playback.shift, out)}": (
                        partial(
                            self._view_model.select, Selection(block=out.block, crane=out.crane)
                        )
                    )
                    for out in outages[:_MOST_LISTED]
                }
            )

    def _list_jobs(self, playback: Playback, jobs: list[Job]) -> None:
        start = playback.shift.start
        self.page.choices(
            {
                f"{clock(start, job.ready_min)}  {job.id}  {job.kind}": partial(
                    self._view_model.select_jobs, [job.id]
                )
                for job in jobs[:_MOST_LISTED]
            }
        )


def _tally(jobs: list[Job]) -> dict[str, str]:
    kinds = Counter(job.kind for job in jobs)
    counts = {kind.capitalize(): kinds[kind] for kind in Kind}
    counts["Pinned"] = sum(job.is_overridden for job in jobs)
    return {name: f"{count:,}" for name, count in counts.items() if count}
