"""All the tables of a shift that is being edited, and where each of its problems lies."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import fields, replace
from datetime import date, datetime, time
from functools import partial
from itertools import count
from typing import Any, NamedTuple, TypeVar
from zoneinfo import ZoneInfo

from yardplanner.editing.draft import forms
from yardplanner.editing.draft.stock import Stock
from yardplanner.editing.draft.tables import DraftTable, FormField, Records
from yardplanner.editing.typed_place import read_place
from yardplanner.model.containers import Container
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import CraneTimes, Side
from yardplanner.model.later import in_step
from yardplanner.model.room.shortages import shortages
from yardplanner.model.shift import Closure, Job, Kind, Outage, Shift
from yardplanner.model.validation import Fault, faults, job_faults
from yardplanner.model.yard import ORDINARY_USE, BayRule, Layout
from yardplanner.planning.changes import bay_rules
from yardplanner.planning.changes.relays import with_relays

R = TypeVar("R")
Contents = tuple[datetime | None, list[Any]]

_OF_THE_OUTLINE = ("name", "horizon_min", "crane", "start", "dwell_min", "time_zone")
_SHORT_BAY = re.compile(r"(.+?) (?:has room|holds)")
_MISFIT = re.compile(r"job (.+?) is (pinned|a \w+) to ")


class DraftIssue(NamedTuple):
    """Without a row and a column, it is about the table as a whole."""

    text: str
    table: DraftTable
    row: int | None = None
    column: int | None = None
    is_fault: bool = True  # else the shift can be kept
    is_warning: bool = False  # and planned too, unlike one that lacks room


def blank_shift(day: date) -> Shift:
    layout = Layout()
    inventory = {block: (0,) * layout.shape(block).bays for block in layout.blocks}
    return Shift("New shift", layout, inventory, start=datetime.combine(day, time(6)))


class Draft:
    """A value that is not typed over stays exactly as it was, whatever is shown of it."""

    def __init__(self, shift: Shift) -> None:
        self._original, self.start, layout = shift, shift.start, shift.layout
        self._outline: tuple[object, Shift] | None = None  # every cell in view asks for it
        self.stock = Stock(shift, lambda: self.outline().layout, self._rename_block)

        def table(
            title: str,
            noun: str,
            form: Sequence[FormField],
            records: Iterable[R],
            new: Callable[[str], R],
        ) -> Records[R]:
            return Records(
                title, noun, form, records, self.outline, lambda: new(self.stock.blocks[0])
            )

        self.basics = Records("Shift", "", forms.BASICS, [forms.Basics.of(shift)], self.outline)
        shapes = (forms.OwnShape.of(block, layout) for block in layout.shapes)
        self.shapes = table("Blocks that differ", "shape", forms.OWN_SHAPE, shapes, self._new_shape)
        self.containers = table(
            "Containers", "container", forms.CONTAINER, shift.containers, self._new_container
        )
        self.jobs = table("Jobs", "job", forms.JOB, shift.jobs, lambda _: self._new_job())
        self.rules = table(
            "Bay rules", "rule", forms.BAY_RULE, layout.bay_rules, lambda _: BayRule(1, 1)
        )
        self.closed = table(
            "Closures", "closure", forms.CLOSURE, shift.closed, partial(Closure, bay=1)
        )
        self.outages = table(
            "Outages",
            "outage",
            forms.OUTAGE,
            shift.outages,
            lambda b: Outage(b, Side.LANDSIDE, 0, 30),
        )
        self.tables: tuple[DraftTable, ...] = (
            self.stock,
            self.shapes,
            self.containers,
            self.jobs,
            self.rules,
            self.closed,
            self.outages,
        )

    def outline(self) -> Shift:
        """Its name, times and layout alone, which is what typed values are read against."""
        key = self.basics.records[0], self.start, (*self.stock.blocks,), (*self.shapes.records,)
        if self._outline is None or self._outline[0] != key:
            self._outline = key, self._outlined()
        return self._outline[1]

    def _outlined(self) -> Shift:
        typed = self.basics.records[0]
        basics = vars(typed) | {"segregation": typed.segregation}

        def part(kind: type) -> dict[str, Any]:
            return {f.name: basics[f.name] for f in fields(kind) if f.name in basics}

        blocks = tuple(self.stock.blocks)
        layout = replace(self._original.layout, blocks=blocks, bay_rules=(), **part(Layout))
        shapes = {own.block: own.shape(layout.usual_shape) for own in self.shapes.records}
        start, zone = self.start, typed.time_zone
        if start and zone != self._original.time_zone:  # the clock shows what it did
            start = start.replace(tzinfo=ZoneInfo(zone) if zone else None)
        return Shift(
            layout=replace(layout, shapes=shapes, notation=typed.notation(blocks)),
            crane=CraneTimes(**part(CraneTimes)),
            start=start,
            **part(Shift),
        )

    def shift(self) -> Shift:
        """It is well formed only if no problem is a fault."""
        shift = self._with_later(self._as_typed())
        if self._original.layout.bay_rules:
            return shift
        return replace(shift, layout=bay_rules.with_first_rules(shift.layout, self.rules.records))

    def _with_later(self, shift: Shift) -> Shift:
        """A longer horizon takes later jobs in. Those of a deleted container go with it."""
        kept = replace(shift, later=self._original.later)
        if not kept.later or kept == self._original or faults(shift):
            return kept
        settled = in_step(kept)
        return with_relays(settled) if len(settled.jobs) > len(shift.jobs) else settled

    def other_bays(self) -> str:
        """What those take that no row of the bay rules names."""
        rules = self.rules.records
        if not rules or bay_rules.cover_every_bay(self.outline().layout, rules):
            return ""
        use = ORDINARY_USE if self._original.layout.bay_rules else bay_rules.use_of_the_rest(rules)
        return f"Bays with no rule take {use}."

    def _as_typed(self) -> Shift:
        outline = self.outline()
        return replace(
            self._original,  # for what no table shows, such as its vessels
            **{name: getattr(outline, name) for name in _OF_THE_OUTLINE},
            layout=replace(outline.layout, bay_rules=tuple(self.rules.records)),
            inventory=self.stock.inventory(),
            containers=tuple(self.containers.records),
            jobs=tuple(self.jobs.records),
            closed=tuple(self.closed.records),
            outages=tuple(self.outages.records),
            later=(),
        )

    def uses(self, table: DraftTable) -> bool:
        """A yard of counts has no list of containers."""
        return table is not self.containers or bool(table) or self.outline().layout.has_stacks

    def contents(self) -> Contents:
        tables = (self.basics, *self.tables)
        return self.start, [(table.contents(), dict(table.unread)) for table in tables]

    def restore(self, contents: Contents) -> None:
        self.start, of_tables = contents
        for table, (values, unread) in zip((self.basics, *self.tables), of_tables, strict=True):
            table.restore(values)
            table.unread = dict(unread)

    @property
    def is_changed(self) -> bool:
        tables = (self.basics, *self.tables)
        return any(table.unread for table in tables) or self.shift() != self._original

    def problems(self) -> list[DraftIssue]:
        shift = self._as_typed()  # so that a fault has its rule's number in the table
        found = [
            DraftIssue(f"{table.cell_name(*cell)}: {cause}", table, *cell)
            for table in (self.basics, *self.tables)
            for cell, cause in table.causes()
        ]
        named = [own.block for own in self.shapes.records]
        found += (
            DraftIssue(f"block {block} has a shape already", self.shapes, row, 0)
            for row, block in enumerate(named)
            if block in named[:row]
        )
        malformed = faults(shift)
        rows_of: dict[str, list[int]] = defaultdict(list)
        for row, job in enumerate(shift.jobs):
            rows_of[job.id].append(row)
        rows_of_container: dict[str, list[int | None]] = defaultdict(list)
        for row, container in enumerate(shift.containers if malformed else ()):
            rows_of_container[container.container].append(row)
        for fault in dict.fromkeys(malformed):
            found += self._placed(fault, shift.layout, rows_of, rows_of_container)
        if not malformed:
            shift = self.shift()
            found += (self._placed_shortage(text, rows_of) for text in shortages(shift))
            warning = partial(DraftIssue, table=self.rules, is_fault=False, is_warning=True)
            found += map(warning, bay_rules.bay_warnings(shift))
        return found

    def _placed(
        self,
        fault: Fault,
        layout: Layout,
        rows_of: dict[str, list[int]],
        rows_of_container: dict[str, list[int | None]],
    ) -> Iterator[DraftIssue]:
        text = forms.in_form_words(str(fault))
        if fault.job is not None:
            for row in rows_of[fault.job]:
                job = self.jobs.records[row]
                if (
                    len(rows_of[fault.job]) == 1
                    or fault.field in ("id", "after")
                    or fault in job_faults(job, layout)
                ):
                    yield DraftIssue(text, self.jobs, row, self.jobs.column_of(fault.field))
        elif fault.container is not None:
            its_rows = rows_of_container[fault.container] or [None]
            yield from (DraftIssue(text, self.containers, row) for row in its_rows)
        elif fault.slot is not None:
            yield DraftIssue(text, self.stock, layout.block_index[fault.slot.block], fault.slot.bay)
        elif fault.field in forms.Basics.__annotations__:
            yield DraftIssue(text, self.basics, 0, self.basics.column_of(fault.field))
        else:
            tables: dict[str, DraftTable] = {
                "closed": self.closed,
                "outages": self.outages,
                "bay_rules": self.rules,
                "shapes": self.shapes,
            }
            rows: Sequence[int | None] = (
                self._rows_with(fault, layout) if fault.field in tables else []
            )
            tables |= {"notation": self.basics, "segregation": self.basics}
            tables |= {"jobs": self.jobs, "start": self.basics, "containers": self.containers}
            table = tables.get(fault.field, self.stock)
            yield from (DraftIssue(text, table, row) for row in rows or [None])

    def _rows_with(self, fault: Fault, layout: Layout) -> list[int]:
        """A fault does not say which rule, closure or outage has it, so try each by itself."""
        if fault.field == "bay_rules":
            return [int(number) - 1 for number in re.findall(r"^bay rule (\d+)", fault.cause)]
        if fault.field == "shapes":
            shapes = enumerate(self.shapes.records)
            return [
                row
                for row, own in shapes
                if re.search(rf"block {re.escape(own.block)}[: ]", fault.cause)
            ]
        bare = Shift("", replace(layout, bay_rules=()), {})
        table: Records[Any] = self.closed if fault.field == "closed" else self.outages
        alone = (replace(bare, **{fault.field: (record,)}) for record in table.records)  # type: ignore[arg-type]
        return [row for row, shift in enumerate(alone) if fault in faults(shift)]

    def _placed_shortage(self, text: str, rows_of: dict[str, list[int]]) -> DraftIssue:
        problem = DraftIssue(text, self.stock, is_fault=False)
        if (match := _MISFIT.match(text)) and match[1] in rows_of:
            column = self.jobs.column_of("bay" if match[2] == "pinned" else "to_bay")
            return problem._replace(table=self.jobs, row=rows_of[match[1]][0], column=column)
        if match := _SHORT_BAY.match(text):
            with suppress(InputError):  # it is about more than one bay
                place = read_place(match[1], self.outline().layout)
                return problem._replace(row=self.stock.blocks.index(place.block), column=place.bay)
        return problem

    def _new_shape(self, first: str) -> forms.OwnShape:
        named = {own.block for own in self.shapes.records}
        return forms.OwnShape(next((b for b in self.stock.blocks if b not in named), first))

    def _new_container(self, block: str) -> Container:
        return Container(
            _unused("C", {c.container for c in self.containers.records}), block, 1, 1, 1
        )

    def _new_job(self) -> Job:
        jobs = self.jobs.records
        name = _unused("J", {job.id for job in jobs})
        container = name if self.outline().layout.has_stacks else None
        return Job(name, Kind.INBOUND, jobs[-1].ready_min if jobs else 0.0, container=container)

    def _rename_block(self, old: str, new: str) -> None:
        tables: tuple[Records[Any], ...] = (
            self.shapes,
            self.containers,
            self.jobs,
            self.closed,
            self.outages,
        )
        for table in tables:
            table.records = [replace(r, block=new) if r.block == old else r for r in table.records]
        basics = self.basics.records[0]
        if own := basics.spellings.get(old):  # its positions take the new name
            others = {block: its for block, its in basics.spellings.items() if block != old}
            kept = {} if own.row_letters is None else {new: own._replace(name=None)}
            self.basics.records[0] = replace(basics, spellings=others | kept)
        for row, job in enumerate(self.jobs.records):
            if job.listed and job.listed.block == old:
                self.jobs.records[row] = replace(job, listed=job.listed._replace(block=new))
        for row, rule in enumerate(self.rules.records):
            if rule.blocks:
                blocks = tuple(new if block == old else block for block in rule.blocks)
                self.rules.records[row] = replace(rule, blocks=blocks)


def _unused(prefix: str, taken: set[str]) -> str:
    names = (f"{prefix}{number}" for number in count(len(taken) + 1))
    return next(name for name in names if name not in taken)
