"""Job and stock tables, put together as a shift."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime
from functools import cache

from yardplanner.files.importing.build.chains import link, name_jobs
from yardplanner.files.importing.parse.containers import label_column
from yardplanner.files.importing.build.job_rows import Draft, end_of, read_drafts
from yardplanner.files.importing.findings import Finding, Level, in_order
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.moments import Moment
from yardplanner.files.importing.parse.places import Places
from yardplanner.files.importing.parse.profile import Holds
from yardplanner.files.importing.progress import Listener, paced, part, parts
from yardplanner.files.importing.build.request import Reading, Request
from yardplanner.files.importing.parse.rows import rows_of
from yardplanner.files.importing.build.stock import Stock, inventory_of
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.time_columns import TimeColumns, due_column, ready_column
from yardplanner.files.importing.build.timeline import Timeline
from yardplanner.model.errors import InputError
from yardplanner.model.limits import MAX_JOBS, MAX_MINUTES
from yardplanner.model.room import shortages
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.validation import Fault, faults, job_faults
from yardplanner.model.words import counted, listed
from yardplanner.model.geometry import CraneTimes
from yardplanner.model.yard import Layout
from yardplanner.model.yard import Slot


def read_lists(tables: Sequence[Table], request: Request, progress: Listener) -> Reading:
    return _Lists(tables, request).read(progress)


class _Lists:
    def __init__(self, tables: Sequence[Table], request: Request) -> None:
        self.tables, self.request = tables, request
        self.findings: list[Finding] = []
        self.yard = request.yard.layout if request.yard else None
        self.places = Places(request.profile, self.yard)
        self.stock = Stock(self.places, self.yard or Layout())
        self.has_stock = any(table.holds is Holds.STOCK for table in tables)
        self.drafts: list[Draft] = []
        known = request.yard.jobs if request.yard and request.is_update else ()
        self.known = {(job.label.upper(), job.kind) for job in known}

    def read(self, progress: Listener) -> Reading:
        is_whole = self._read_tables(part(progress, 0, 0.55))
        timeline = self._timeline()
        inside, outside = self._place_in_time(timeline, part(progress, 0.55, 0.65))
        if len(inside) > MAX_JOBS:
            raise InputError(f"the shift has {len(inside):,} jobs; the limit is {MAX_JOBS:,}")
        link(inside, self.stock.slot_of)
        self._check_places(inside, part(progress, 0.7, 0.8))
        sound = name_jobs(inside, outside)
        shift = self._shift(sound, outside, timeline, part(progress, 0.85, 0.95))
        overfull = self.stock.overfull()
        is_whole = self._check_whole(shift, sound) and is_whole
        progress(0.95)
        self.findings += (*timeline.findings, *self.stock.findings, *overfull)
        self.findings += self.places.review()
        self.findings += (finding for draft in self.drafts for finding in draft.findings)
        too_full = {
            slot for slot, n in self.stock.counts.items() if n > shift.layout.capacity(*slot)
        }
        lacking = shortages(shift, skip=too_full) if is_whole and not self.request.is_update else []
        is_refused = any(finding.level is Level.PROBLEM for finding in self.findings)
        findings = in_order(self.findings)
        unread = frozenset(d.label for d in inside if d.label and not d.row.is_sound)
        return Reading(
            None if is_refused else shift, findings, tuple(lacking), self.has_stock, unread
        )

    def _say(self, level: Level, cause: str, setting: str = "") -> None:
        self.findings.append(Finding(level, cause, setting=setting))

    def _read_tables(self, progress: Listener) -> bool:
        """Whether every table could be read. Stock comes first, to give blocks their spelling."""
        request, is_whole = self.request, True
        near = request.start.date() if isinstance(request.start, datetime) else date.today()
        tables = sorted(self.tables, key=lambda table: table.holds is not Holds.STOCK)
        listeners = parts(progress, [len(table.sheet.rows) for table in tables])
        for table, listener in zip(tables, listeners, strict=True):
            review = table.review()
            self.findings += review
            rows = rows_of(table, self.findings, listener)
            if any(finding.level is Level.PROBLEM for finding in review):
                is_whole = False
            elif table.holds is Holds.STOCK:
                self.stock.read(rows)
            elif table.lists_jobs:
                times = TimeColumns(table, near, request.horizon_min)
                self.findings += times.findings
                self.drafts += read_drafts(rows, times, self.places, request.profile)
        if not any(table.lists_jobs for table in tables):
            self._say(Level.PROBLEM, "no table lists jobs: one needs a column of times", "tables")
        return is_whole

    def _timeline(self) -> Timeline:
        moments: dict[str, list[Moment]] = {}
        deadlines: dict[str, list[Moment]] = {}
        for draft in self.drafts:
            for when, some in ((draft.ready, moments), (draft.due, deadlines)):
                if isinstance(when, Moment):
                    some.setdefault(draft.row.table.source, []).append(when)
        request = self.request
        order = request.profile.date_order
        return Timeline(moments, deadlines, request.start, request.horizon_min, order)

    def _place_in_time(
        self, timeline: Timeline, progress: Listener
    ) -> tuple[list[Draft], list[Draft]]:
        inside: list[Draft] = []
        outside: list[Draft] = []
        for draft in paced(self.drafts, len(self.drafts), progress):
            row = draft.row
            ready = _minute(draft, ready_column(row), timeline)
            draft.due_min = _minute(draft, due_column(row), timeline)
            draft.ready_min = ready or 0.0
            is_in = ready is None or timeline.is_in_doubt or self._is_taken(draft)
            (inside if is_in else outside).append(draft)
            if is_in:
                _question_deadline(draft, self.request.horizon_min)
                draft.ready_min = min(max(0.0, draft.ready_min), MAX_MINUTES)
        if outside and not any(draft.ready is not None for draft in inside):
            when = f" from {timeline.start:%Y-%m-%d %H:%M}" if timeline.start else ""
            self._say(Level.PROBLEM, f"no job lies in the shift{when}; check its start", "start")
        elif outside and timeline.is_utc_by_assumption:
            cause = "the times are in UTC, and some miss the shift; give the start with its offset"
            self._say(Level.PROBLEM, cause, "start")
        return inside, outside

    def _is_taken(self, draft: Draft) -> bool:
        minute, horizon, row = draft.ready_min, self.request.horizon_min, draft.row
        if 0 <= minute < horizon:
            return True
        where = f"{_span(-minute)} before the shift starts"
        if minute == horizon:
            where = "the first moment of the next shift"
        elif minute > horizon:
            where = f"{_span(minute - horizon)} past the end of the shift"
        has_carried_over = minute < 0 and (draft.label.upper(), draft.kind) in self.known
        if (self.request.keep_outside or has_carried_over) and abs(minute) <= MAX_MINUTES:
            outcome = "ready at the start" if minute < 0 else "kept"
            row.tell(Level.NOTE, ready_column(row), f"it is {where}, and is {outcome}")
            return True
        row.leave_out(ready_column(row), f"it is {where}")
        return False

    def _check_places(self, drafts: list[Draft], progress: Listener) -> None:
        """Blocks are alike, and known to exist by now, so any one stands for them all."""
        layout = self.yard or Layout()

        @cache
        def faults_of(
            kind: Kind, has_block: bool, bay: int | None, to_bay: int | None
        ) -> list[Fault]:
            block = layout.blocks[0] if has_block else None
            return job_faults(Job("any", kind, 0, block, bay, to_bay), layout)

        for draft in paced(drafts, len(drafts), progress):
            if draft.kind is None or not draft.place_is_read:
                continue
            for field, cause, *_ in faults_of(
                draft.kind, bool(draft.block), draft.bay, draft.to_bay
            ):
                end = end_of(draft, field)
                column = end.column_for(end.block if field == "block" else end.bay, draft.row)
                if draft.row.table.has(column):
                    draft.row.reject(column, cause)
                else:
                    draft.row.reject(None, f"{cause}, and no column was read as one", "columns")

    def _shift(
        self, sound: list[Draft], outside: list[Draft], timeline: Timeline, progress: Listener
    ) -> Shift:
        request = self.request
        jobs = sorted(
            (draft.job(draft.kind) for draft in paced(sound, len(sound), progress) if draft.kind),
            key=lambda job: (job.ready_min, job.id),
        )
        layout = self.yard or self._layout({draft.block for draft in (*sound, *outside)})
        if pinned := sum(job.kind is Kind.INBOUND and job.block is not None for job in jobs):
            what = counted(
                pinned, "inbound job has a place, and is", "inbound jobs have places, and are"
            )
            self._say(Level.NOTE, f"{what} pinned there")
        counts = self.stock.counts
        if not self.has_stock and not request.is_update:
            counts = _least_stock(sound)
            cause = "there is no stock table, so the bays hold only what the jobs take from them"
            self._say(Level.WARNING, cause, "stock")
        return Shift(
            request.name or _name(self.tables, timeline.start),
            layout,
            inventory_of(counts, layout),
            tuple(jobs),
            request.horizon_min,
            request.yard.crane if request.yard else CraneTimes(),
            timeline.start,
        )

    def _layout(self, of_jobs: set[str | None]) -> Layout:
        stocked = {slot.block for slot in self.stock.counts}
        used = of_jobs | stocked
        blocks = tuple(block for block in self.places.blocks.named if block in used)
        if stocked and (strangers := [block for block in blocks if block not in stocked]):
            cause = (
                f"jobs name {listed(strangers)}, which the stock does not; mistyped or not, "
                "each is added as an empty block, and trucks will be sent there"
            )
            self._say(Level.WARNING, cause, "yard")
        return replace(Layout(), blocks=blocks) if blocks else Layout()

    def _check_whole(self, shift: Shift, sound: list[Draft]) -> bool:
        """Whether the shift is well formed, in what no row could show by itself."""
        followed = {job.after for job in shift.jobs}
        linked = tuple(job for job in shift.jobs if job.after or job.id in followed)
        found = [f for f in faults(replace(shift, jobs=linked)) if not (self.has_stock and f.slot)]
        by_id = {draft.id: draft.row for draft in sound} if found else {}
        for fault in found:
            if row := by_id.get(fault.job):
                field = Field.AFTER if row.is_filled(Field.AFTER) else label_column(row)
                row.tell(Level.PROBLEM, field, str(fault))
            else:
                self._say(Level.PROBLEM, str(fault))
        return not found


def _minute(draft: Draft, field: Field, timeline: Timeline) -> float | None:
    is_due = field in (Field.DUE, Field.DUE_MIN)
    if (when := draft.due if is_due else draft.ready) is None:
        return None
    try:
        minute = timeline.minute(when, draft.row.table.source, is_due=is_due)
        if is_due and abs(minute) > MAX_MINUTES:
            raise ValueError(f"it is over {_span(MAX_MINUTES)} from the shift's start")
    except ValueError as error:
        draft.row.reject(field, str(error))
        return None
    return minute


def _question_deadline(draft: Draft, horizon_min: float) -> None:
    due, row = draft.due_min, draft.row
    if due is None:
        return
    if due < draft.ready_min:
        row.tell(Level.WARNING, due_column(row), "it is due before it is ready")
    elif isinstance(draft.due, Moment) and draft.due.day is None and due - horizon_min > 1440 - due:
        cause = f"it has no date, and was taken as {_span(due)} after the start, not before it"
        row.tell(Level.WARNING, due_column(row), cause)


def _span(minutes: float) -> str:
    if minutes < 120:
        return f"{round(minutes, 1):g} min"
    return f"{minutes / 60:.0f} hours" if minutes < 2880 else f"{minutes / 1440:,.0f} days"


def _least_stock(drafts: list[Draft]) -> Counter[Slot]:
    return Counter(
        source
        for draft in drafts
        if (source := draft.source) and not (draft.follows and draft.follows.target == source)
    )


def _name(tables: Sequence[Table], start: datetime | None) -> str:
    if start:
        return f"{start:%Y-%m-%d %H:%M}"
    return next((t.sheet.file_name or t.sheet.name for t in tables if t.lists_jobs), "shift")
