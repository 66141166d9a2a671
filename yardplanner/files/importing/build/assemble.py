"""Job, stock and vessel tables, put together as a shift."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime

from yardplanner.files.importing.build import chains, job_times, later_rows, queues, yard
from yardplanner.files.importing.build.job_places import check_places
from yardplanner.files.importing.build.job_rows import JobRows, ListedJob
from yardplanner.files.importing.build.known_jobs import KnownJobs
from yardplanner.files.importing.build.notation import learn_notation
from yardplanner.files.importing.build.request import Reading, Request
from yardplanner.files.importing.build.stock import Stock, inventory_of
from yardplanner.files.importing.build.timeline import ListedTimes, Timeline
from yardplanner.files.importing.build.vessels import Schedule
from yardplanner.files.importing.build.zone import with_zone_relays
from yardplanner.files.importing.findings import Finding, Level, in_order
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.cargo_review import question_class, question_dangers
from yardplanner.files.importing.parse.containers import label_column
from yardplanner.files.importing.parse.moments import Moment
from yardplanner.files.importing.parse.places import Places
from yardplanner.files.importing.parse.profile import Holds
from yardplanner.files.importing.parse.rows import Row, rows_of
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.table_review import Use, review
from yardplanner.files.importing.parse.time_columns import TimeColumns, When
from yardplanner.files.importing.progress import Listener, paced, part, parts
from yardplanner.model.containers import Container
from yardplanner.model.errors import InputError
from yardplanner.model.later import in_step, joined, split
from yardplanner.model.limits import MAX_CONTAINERS, MAX_JOBS
from yardplanner.model.shift import ARRIVALS, Kind, Shift
from yardplanner.model.validation import Fault
from yardplanner.model.words import counted
from yardplanner.model.yard import Layout, Slot

Placed = tuple[tuple[Container, ...], list[ListedJob]]  # the opening containers, and added relays


class Assembly(ABC):
    """What is the same for both kinds of yard. `lists.py` has the rest."""

    def __init__(
        self, tables: Sequence[Table], request: Request, use: Use, said: list[Finding]
    ) -> None:
        self.tables, self.request, self.use = tables, request, use
        notation, self.findings = learn_notation(request, tables)
        self.findings += said
        self.has_stock = any(table.holds is Holds.STOCK for table in tables)
        given = request.yard.layout if request.yard else None
        self.layout = self._layout_from(replace(given or Layout(), notation=notation))
        self.places = Places(request.profile, given, notation)
        self.stock = Stock(self.places, self.layout, self.request, self.use)
        self.schedule = Schedule(request.yard.vessels if request.yard and request.is_update else ())
        updated = request.yard if request.is_update else None
        self.known = KnownJobs(joined(updated).jobs, updated.done) if updated else KnownJobs(())
        self.jobs: list[ListedJob] = []

    def read(self, progress: Listener) -> Reading:
        is_whole = self._read_tables(part(progress, 0, 0.55))
        timeline = Timeline(self._listed_times(), self.request, keeps_later=self._keeps_later)
        self.stock.take_count(timeline)
        job_times.set_minutes(self.jobs, timeline, part(progress, 0.55, 0.65))
        self.schedule.set_minutes(self.jobs, timeline, self.request.horizon_min)
        queues.give_cranes(self.jobs, self.known, among_stacks=self.use.keeps_stacks)
        inside, outside = self._split_at_the_shift(timeline)
        journeys = chains.link(
            inside, self.stock.by_label, self.layout.notation, among_stacks=self.use.keeps_stacks
        )
        containers, relays = self._place(journeys, timeline)
        inside += relays
        check_places(inside, self.layout, part(progress, 0.7, 0.8))
        sound = chains.name_jobs(inside, outside, self.layout.notation)
        if self._keeps_later:
            later_rows.settle(inside, self.request.horizon_min)
            self.findings += later_rows.kept(sound, self.request.horizon_min)
        shift = self._shift(sound, outside, containers, timeline, part(progress, 0.85, 0.95))
        shift = with_zone_relays(shift, self.stock.by_label)
        is_whole = self._check_whole(shift, sound) and is_whole
        lacking = self._shortages(shift, is_whole=is_whole)
        if self._keeps_later:  # an update may count on containers that its list does not show
            shift = split(shift) if self.request.is_update else in_step(split(shift))
        progress(0.95)
        self.findings += (*timeline.findings, *self.stock.findings, *self.schedule.findings)
        self.findings += (*self.places.review(), *self._offer_of_stacks())
        self.findings += () if self.request.is_update else yard.question_plugs(shift)
        self.findings += (finding for job in self.jobs for finding in job.findings)
        is_refused = any(finding.level is Level.PROBLEM for finding in self.findings)
        return Reading(
            None if is_refused else shift,
            in_order(self.findings),
            tuple(lacking),
            self.has_stock,
            unread=frozenset(job.label for job in inside if job.label and not job.row.is_sound),
            cancelled=self._cancelled(sound),
            added_relays=frozenset(relay.id for relay in relays if relay.id),
        )

    @property
    def _keeps_later(self) -> bool:
        return False

    def _layout_from(self, given: Layout) -> Layout:
        return given

    @abstractmethod
    def _place(self, journeys: list[list[ListedJob]], timeline: Timeline) -> Placed: ...

    @abstractmethod
    def _faults(self, linked: Shift) -> Iterable[Fault]: ...

    def _shortages(self, shift: Shift, *, is_whole: bool) -> Sequence[str]:
        return ()

    def _say(self, level: Level, cause: str, setting: str = "") -> None:
        self.findings.append(Finding(level, cause, setting=setting))

    def _offer_of_stacks(self) -> list[Finding]:
        return []

    def _read_tables(self, progress: Listener) -> bool:
        """Whether every table could be read. Stock comes first, to give blocks their spelling."""
        request, use, is_whole = self.request, self.use, True
        tables = sorted(self.tables, key=lambda table: table.holds is not Holds.STOCK)
        listeners = parts(progress, [len(table.sheet.rows) for table in tables])
        for table, listener in zip(tables, listeners, strict=True):
            said = review(table, use)
            self.findings += said
            rows = rows_of(table, self.findings, listener, skip_hidden=use.skips_hidden_rows)
            if any(finding.level is Level.PROBLEM for finding in said):
                is_whole = False
            elif table.holds is Holds.STOCK:
                self.stock.read(table, rows)
            elif table.holds is Holds.VESSELS and use.has_vessels:
                times = TimeColumns(table, request.near, request.horizon_min, use)
                self.findings += times.findings
                self.schedule.read(table, rows, times)
            elif table.lists_jobs:
                reader = JobRows(table, request, use, self.places, self.known)
                self.findings += reader.findings
                self.jobs += map(reader.read, rows)
        if not (request.is_stock_only or any(table.lists_jobs for table in tables)):
            self._say(Level.PROBLEM, "no table lists jobs: one needs a column of times", "tables")
        if self.schedule.calls:
            self.schedule.name_vessels(self.jobs)
        return is_whole

    def _listed_times(self) -> ListedTimes:
        jobs, entries = self.jobs, self.stock.entries
        starts, of_other_calls = self.schedule.listed_times(jobs)
        return ListedTimes(
            _by_source(
                ((job.row, job.ready) for job in jobs),
                starts,
            ),
            _by_source((job.row, job.due) for job in jobs),
            _by_source(
                of_other_calls,
                ((entry.row, entry.left) for entry in entries),
                ((entry.row, entry.leaves) for entry in entries),
                ((one.row, one.cargo.leaves) for one in jobs if one.cargo),
            ),
        )

    def _split_at_the_shift(self, timeline: Timeline) -> tuple[list[ListedJob], list[ListedJob]]:
        inside: list[ListedJob] = []
        later: list[ListedJob] = []
        outside: list[ListedJob] = []
        is_in_doubt = timeline.is_in_doubt
        for job in (job for job in self.jobs if not job.is_cancelled):
            if self.known.is_done(job.label, job.kind, job.ready_min):
                job.row.leave_out(None, "it was done before the yard was corrected")
            elif self._keeps_later and later_rows.is_one(job, self.request.horizon_min):
                later.append(job)
            elif (
                not job.is_timed or is_in_doubt or job_times.is_taken(job, self.request, self.known)
            ):
                job_times.bring_into_shift(job, self.request.horizon_min)
                inside.append(job)
            else:
                outside.append(job)
        has_jobs = any(job.is_timed or job.ready is not None for job in inside)
        if (outside or later) and not (has_jobs or (later and self.request.is_update)):
            when = f" from {timeline.start:%Y-%m-%d %H:%M}" if timeline.start else ""
            self._say(Level.PROBLEM, f"no job lies in the shift{when}; check its start", "start")
        elif (outside or later) and timeline.is_utc_by_assumption:
            cause = "the times are in UTC, and some miss the shift; give the start with its offset"
            self._say(Level.PROBLEM, cause, "start")
        inside += later
        sizes = ((inside, MAX_JOBS, "jobs"), (self.stock.by_label, MAX_CONTAINERS, "containers"))
        for some, limit, what in sizes:
            if len(some) > limit:
                raise InputError(f"the shift has {len(some):,} {what}; the limit is {limit:,}")
        return inside, outside

    def _shift(
        self,
        sound: list[ListedJob],
        outside: list[ListedJob],
        containers: tuple[Container, ...],
        timeline: Timeline,
        progress: Listener,
    ) -> Shift:
        request, layout, in_stacks = self.request, self.layout, self.use.keeps_stacks
        for job in sound:
            stated = job.stated._replace(length_ft=job.length_ft, type=job.type)
            if job.kind in ARRIVALS:
                question_dangers(job.row, stated, among_stacks=in_stacks)
            elif held := self.stock.by_label.get(job.label.upper()):
                stated = stated._replace(top_only=stated.top_only or held.stated.top_only)
            question_class(job.row, stated)
        paced_jobs = paced(sound, len(sound), progress)
        jobs = [job.as_job(job.kind, in_stacks=in_stacks) for job in paced_jobs if job.kind]
        if request.yard is None:
            stocked = {slot.block for slot in self.stock.counts}
            of_jobs = {job.block for job in (*sound, *outside)}
            blocks, said = yard.blocks_in_use(self.places.blocks.named, stocked, of_jobs)
            layout = replace(layout, blocks=blocks or layout.blocks)
            self.findings += said
        if pinned := sum(job.kind is Kind.INBOUND and job.block is not None for job in jobs):
            some = counted(
                pinned, "inbound job has a place, and is", "inbound jobs have places, and are"
            )
            self._say(Level.NOTE, f"{some} pinned there")
        counts = self.stock.counts
        if not self.has_stock and not request.is_update:
            counts = _least_stock(sound)
            cause = "there is no stock table, so the bays hold only what the jobs take from them"
            self._say(Level.WARNING, cause, "stock")
        return Shift(
            request.name or _name(self.tables, timeline.start),
            layout,
            {} if in_stacks else inventory_of(counts, layout),
            tuple(sorted(jobs, key=lambda job: (job.ready_min, job.id))),
            request.horizon_min,
            request.crane,
            timeline.start,
            containers=containers,
            vessels=self.schedule.vessels(self.jobs),
            time_zone=timeline.zone.key if timeline.zone and timeline.start else None,
        )

    def _check_whole(self, shift: Shift, sound: list[ListedJob]) -> bool:
        """Whether the shift is well formed, in what no row could show by itself."""
        followed = {job.after for job in shift.jobs}
        linked = replace(shift, jobs=tuple(j for j in shift.jobs if j.after or j.id in followed))
        found = [fault for fault in self._faults(linked) if not (self.has_stock and fault.slot)]
        by_id = {job.id: job.row for job in sound} if found else {}
        for fault in found:
            if row := by_id.get(fault.job):
                field = Field.AFTER if row.is_filled(Field.AFTER) else label_column(row)
                row.tell(Level.PROBLEM, field, str(fault))
            else:
                self._say(Level.PROBLEM, str(fault))
        return not found

    def _cancelled(self, sound: list[ListedJob]) -> frozenset[str]:
        """Of the updated shift's jobs. One that was cancelled and booked again stays."""

        def ids(jobs: Iterable[ListedJob]) -> set[str]:
            return {was.id for job in jobs if (was := self.known.find(job.label, job.id, job.kind))}

        cancelled = ids(job for job in self.jobs if job.is_cancelled)
        return frozenset(cancelled and cancelled - ids(sound))


def _by_source(*times: Iterable[tuple[Row, When | None]]) -> dict[str, list[Moment]]:
    found: dict[str, list[Moment]] = {}
    for some in times:
        for row, when in some:
            if isinstance(when, Moment):
                found.setdefault(row.table.source, []).append(when)
    return found


def _least_stock(jobs: list[ListedJob]) -> Counter[Slot]:
    return Counter(
        source
        for job in jobs
        if (source := job.source) and not (job.follows and job.follows.target == source)
    )


def _name(tables: Sequence[Table], start: datetime | None) -> str:
    if start:
        return f"{start:%Y-%m-%d %H:%M}"
    return next((t.sheet.file_name or t.sheet.name for t in tables if t.lists_jobs), "shift")
