"""Lists become a yard of counts or one of stacks. That is chosen here, once."""

from collections.abc import Iterable, Sequence

from yardplanner.files.importing.build import stacks, yard
from yardplanner.files.importing.build.assemble import Assembly, Placed
from yardplanner.files.importing.build.job_rows import ListedJob
from yardplanner.files.importing.build.leaving_times import LeavingTimes
from yardplanner.files.importing.build.open_bays import OpenBays
from yardplanner.files.importing.build.request import Reading, Request
from yardplanner.files.importing.build.stack_jobs import find_containers, share_dangers
from yardplanner.files.importing.build.timeline import Timeline
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.profile import Holds
from yardplanner.files.importing.parse.table import TIMES, Table
from yardplanner.files.importing.parse.table_review import Use
from yardplanner.files.importing.progress import Listener
from yardplanner.model.room.shortages import shortages
from yardplanner.model.shift import ARRIVALS, Shift
from yardplanner.model.validation import Fault, faults
from yardplanner.model.validation.jobs import link_faults
from yardplanner.model.yard import Layout


def read_lists(tables: Sequence[Table], request: Request, progress: Listener) -> Reading:
    use, said = _use_of(tables, request)
    assembly = _OfStacks if use.keeps_stacks else _OfCounts
    return assembly(tables, request, use, said).read(progress)


def _use_of(tables: Sequence[Table], request: Request) -> tuple[Use, list[Finding]]:
    said = []
    keeps_stacks = bool(request.yard and request.yard.layout.has_stacks)
    if not request.is_update:
        is_asked = keeps_stacks or request.profile.stacks
        keeps_stacks = is_asked and yard.gives_stacks(tables, request)
        if is_asked and not keeps_stacks:
            cause = "no stock gives rows and tiers, so this is a yard of counts"
            has_stock = any(table.holds is Holds.STOCK for table in tables)
            said.append(Finding(Level.WARNING, cause, setting="position" if has_stock else "stock"))
    is_timed = (
        t.has(*TIMES) and not t.has(Field.SEQUENCE, Field.QUAY_CRANE)
        for t in tables
        if t.lists_jobs
    )
    has_vessels = any(table.holds is Holds.VESSELS for table in tables)
    use = Use(
        keeps_stacks,
        has_vessels and (keeps_stacks or not all(is_timed)),
        request.is_changes_only,
        request.profile.skip_hidden_rows,
    )
    return use, said


class _OfCounts(Assembly):
    def _layout_from(self, given: Layout) -> Layout:
        return stacks.without_stacks(given)

    def _place(self, journeys: list[list[ListedJob]], timeline: Timeline) -> Placed:
        """The plan chooses only the trucks' bays, so the relays and the others get theirs here."""
        if self.request.is_update or not self.stock.by_label:
            return (), []
        stocked = sorted({slot.block for slot in self.stock.counts})
        blocks = self.layout.blocks if self.request.yard else stocked
        return (), OpenBays(self.layout, blocks, self.stock.counts).place(journeys)

    def _faults(self, linked: Shift) -> Iterable[Fault]:
        return faults(linked)

    def _shortages(self, shift: Shift, *, is_whole: bool) -> Sequence[str]:
        overfull = self.stock.find_overfull()
        return shortages(shift, skip=overfull) if is_whole and not self.request.is_update else ()

    def _offer_of_stacks(self) -> list[Finding]:
        if self.request.is_update or not yard.gives_stacks(self.tables, self.request):
            return []
        cause = "the stock's rows and tiers are not kept in this yard of counts"
        return [Finding(Level.NOTE, cause, setting="stacks")]


class _OfStacks(Assembly):
    """Its relays are left to planning, and so are the faults and shortages that they may mend."""

    @property
    def _keeps_later(self) -> bool:
        return not self.request.keep_outside

    def _place(self, journeys: list[list[ListedJob]], timeline: Timeline) -> Placed:
        """The opening stock as containers, and every job matched with its own."""
        request, entries = self.request, self.stock.by_label.values()
        if not self.layout.has_stacks:
            self.layout = stacks.sized_to(self.layout, entries)
            size = f"{self.layout.rows} rows and {self.layout.tiers} tiers"
            self._say(Level.NOTE, f"each bay was taken to have {size}", "yard")
        share_dangers(self.jobs, self.stock.by_label)
        leaving = LeavingTimes(self.jobs, self.schedule, timeline)
        for entry in entries:
            if entry.cargo and entry.label:
                leaving.settle(entry.cargo, entry.label, entry.row)
        for job in (job for journey in journeys for job in journey):
            if job.cargo:
                leaving.settle(job.cargo, job.label, job.row, job.ready_min)
        containers = tuple(stacks.stack_up(entries, self.layout, settle=request.settle_stacks))
        if request.is_update and request.yard and not self.has_stock:
            containers = tuple(map(leaving.renewed, request.yard.containers))
        absent = {
            j.label.upper(): j for j in self.jobs if j.kind in ARRIVALS and not j.row.is_sound
        }
        find_containers(
            journeys,
            {c.container.upper(): c for c in containers},
            self.known,
            absent,
            self.layout.notation,
        )
        return containers, []

    def _faults(self, linked: Shift) -> Iterable[Fault]:
        return link_faults(linked)
