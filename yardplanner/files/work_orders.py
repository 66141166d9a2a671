"""Work orders: each crane's moves in order, and for the gate its trucks and the allocation."""

from collections import Counter
from collections.abc import Iterator
from datetime import datetime
from itertools import product
from pathlib import Path
from typing import Self

from yardplanner.files.order_changes import OrderChanges
from yardplanner.files.spreadsheet import Cell, Page, csv_beside, write_pages
from yardplanner.model.cargo import ContainerClass
from yardplanner.model.checker import checked
from yardplanner.model.clock import clock, moment, repeat_mark
from yardplanner.model.containers import ACROSS, Container, Stack
from yardplanner.model.cover import is_covering
from yardplanner.model.geometry import Side
from yardplanner.model.in_force import InForce
from yardplanner.model.notation import Notation
from yardplanner.model.plan import Move, Plan
from yardplanner.model.rules import Rules, Slots
from yardplanner.model.shift import TRUCK_KINDS, Job, Kind, Shift
from yardplanner.model.yard import Layout, Slot

_CONTAINER = ("job", "container", "kind", "length_ft", "type")
_CRANES = ("block", "crane", "order", "pick", "drop", "from", "to", *_CONTAINER, "truck", "note")
_GATE = ("truck", "arrives", "served", "block", "bay", "wait_min", *_CONTAINER, "note", "slot")
_ALLOCATION = ("block", "length_ft", "type", "bay", "containers", "note")
# A yard of stacks has these columns too.
_CRANES_IN_STACKS = ("from_row", "from_tier", "from_half", "to_row", "to_tier", "to_half", "serves")
_GATE_IN_STACKS = ("row", "tier", "half")
_STAMP = ("revision", "printed", "change")
_POSITION = ("position",)  # last, since programs may count the columns before it
_COVERS = "Covers for the other crane."
_DO_NOT_DRIVE = "Planned under paper rules: do not drive."


def write_work_orders(
    shift: Shift, plan: Plan, path: Path | str, slots: Slots | str | None = None
) -> list[Path]:
    """Check the plan, write its work orders, and return the files written.

    An `.xlsx` file has the sheets Cranes, Gate and, for open slots, Allocation. With `.csv`, the
    later ones go beside the cranes' moves, as `NAME-gate.csv` and `NAME-allocation.csv`. Slots
    are open by default, but only a call that says so gets that third file: a program may count
    on two.
    """
    orders = WorkOrders(shift, plan, Slots.named(slots or Slots.OPEN))
    return orders.write(path, with_allocation=bool(slots) or Path(path).suffix.lower() != ".csv")


class WorkOrders:
    """The tables of a plan's orders. Those of a revision leave out what was done by then."""

    def __init__(
        self, shift: Shift, plan: Plan, slots: Slots = Slots.OPEN, in_force: InForce | None = None
    ) -> None:
        self.shift, self.plan, self.slots = shift, checked(shift, plan), slots
        self.revision = in_force.latest if in_force else None
        self.since_min = self.revision.at_min if self.revision else 0.0
        self._previous = in_force.previous if in_force else None
        self.changes = (
            OrderChanges(self.revision, self._previous)
            if self.revision and self._previous
            else None
        )
        zone = shift.start.tzinfo if shift.start else None
        self.printed = datetime.now(zone).replace(microsecond=0)

    @classmethod
    def as_issued(cls, in_force: InForce) -> Self:
        latest = in_force.latest
        return cls(latest.run.shift, latest.run.plan, latest.slots, in_force)

    @property
    def title(self) -> str:
        printed = f"printed {self.printed:%Y-%m-%d %H:%M}"
        if self.revision is None:
            return f"Work orders, {printed}: {self.shift.name}"
        since = clock(self.shift.start, self.since_min)
        return f"Revision {self.revision.number}, from {since}, {printed}: {self.shift.name}"

    def write(self, path: Path | str, *, with_allocation: bool = True) -> list[Path]:
        pages = {"Cranes": self.cranes(), "Gate": self.gate()}
        for name, page, applies in (
            ("Allocation", self.allocation(), with_allocation and self.slots is Slots.OPEN),
            ("Withdrawn", self.withdrawn(), self.changes is not None),
        ):
            # A file left from earlier orders would contradict these, so it is emptied.
            if applies or csv_beside(Path(path), name).exists():
                pages[name] = page
        return write_pages(pages, path)

    def cranes(self) -> Page:
        rows: list[list[Cell]] = []
        breaks = set()
        for block, crane in product(self.shift.layout.blocks, Side):
            breaks.add(len(rows))
            for order, move in enumerate(self.plan.moves_by_crane.get((block, crane), ()), 1):
                if move.pick_min >= self.since_min:
                    cells = _crane_cells(self.shift, self.plan, move, order)
                    rows.append([*cells, *self._stamp(self._change_of(move))])
        return Page(self._cranes_header, rows, self.title, sorted(breaks - {0, len(rows)}))

    def withdrawn(self) -> Page:
        """The orders of the revision before that must no longer be carried out."""
        rows = []
        if self.changes and self._previous:
            before = self._previous.run
            for move in sorted(
                self.changes.withdrawn, key=lambda m: (m.block, m.crane, m.pick_min)
            ):
                cells = _crane_cells(before.shift, before.plan, move, None)
                rows.append([*cells, *self._stamp("withdrawn")])
        return Page(self._cranes_header, rows, self.title)

    def gate(self) -> Page:
        trucks = (job for job in self._jobs_to_do() if job.kind in TRUCK_KINDS)
        rows = [
            [
                *_gate_cells(self.shift, self.plan, job, self.slots),
                *self._stamp(self._change_of(self.plan.moves_by_job[job.id][0])),
                self.shift.layout.notation.position(*_end_in_the_yard(self.plan, job)),
            ]
            for job in sorted(trucks, key=lambda job: (job.called_min, job.id))
        ]
        header = _GATE + _GATE_IN_STACKS * self.shift.layout.has_stacks + _STAMP + _POSITION
        return Page(header, rows, self.title)

    def allocation(self) -> Page:
        layout, notation = self.shift.layout, self.shift.layout.notation
        pool: Counter[tuple[int, ContainerClass, int, str]] = Counter()
        for job in (job for job in self._jobs_to_do() if _is_in_pool(job, self.slots)):
            (move,) = self.plan.moves_by_job[job.id]
            slot, half = Slot(move.block, round(move.to_bay)), move.to_half
            bay = notation.number(slot.bay, half), notation.half_of(slot, half)
            pool[layout.block_index[slot.block], job.container_class, *bay] += 1
        note, stamp = _note(self.plan, None), self._stamp("")[:2]
        rows: list[list[Cell]] = []
        for (block, cargo, number, position), count in sorted(pool.items()):
            takes: list[Cell] = [cargo.length_ft, cargo.type.value, number, count]
            rows.append([layout.blocks[block], *takes, note, *stamp, position])
        return Page(_ALLOCATION + _STAMP[:2] + _POSITION, rows, self.title)

    @property
    def _cranes_header(self) -> tuple[str, ...]:
        return _CRANES + _CRANES_IN_STACKS * self.shift.layout.has_stacks + _STAMP

    def _jobs_to_do(self) -> Iterator[Job]:
        moves = self.plan.moves_by_job
        return (job for job in self.shift.jobs if moves[job.id][0].pick_min >= self.since_min)

    def _change_of(self, move: Move) -> str:
        return self.changes.of(move) if self.changes else ""

    def _stamp(self, change: str) -> list[Cell]:
        """On every row, since rows are filtered and handed out crane by crane."""
        return [self.revision.number if self.revision else None, self.printed, change]


def _crane_cells(shift: Shift, plan: Plan, move: Move, order: int | None) -> list[Cell]:
    layout, job = shift.layout, shift.job_by_id.get(move.job or "")
    return [
        move.block,
        move.crane.value,
        order,
        _time(shift, move.pick_min),
        _time(shift, move.drop_min),
        _end(layout, move.block, move.from_bay, move.from_stack, move.from_tier),
        _end(layout, move.block, move.to_bay, move.to_stack, move.to_tier),
        *_container(job, _cargo(shift, plan, move)),
        job.truck if job else None,
        f"{_COVERS * is_covering(layout.shape(move.block), move)} {_note(plan, job)}".strip(),
        *(_stack_cells(layout.notation, plan, move) if layout.has_stacks else ()),
    ]


def _cargo(shift: Shift, plan: Plan, move: Move) -> Container | Job:
    """What states the length and type of a move's container, in a reshuffle too."""
    if move.job is not None:
        return shift.cargo_of(shift.job_by_id[move.job])
    moves = plan.moves_by_container[move.container or ""]
    if jobs := [other.job for other in moves if other.job and other.pick_min < move.pick_min]:
        return shift.cargo_of(shift.job_by_id[jobs[-1]])
    return shift.container_by_name[move.container or ""]


def _end(layout: Layout, block: str, position: float, stack: Stack | None, tier: int | None) -> str:
    """A position as the stock list spells it. A yard with no pattern has only the bay here."""
    if stack and layout.notation.pattern:
        return layout.notation.position(stack, tier)
    return layout.notation.along(block, layout.shape(block), position)


def _stack_cells(notation: Notation, plan: Plan, move: Move) -> list[Cell]:
    return [
        *_in_bay(notation, move.from_stack, move.from_tier),
        *_in_bay(notation, move.to_stack, move.to_tier),
        plan.job_served.get(move),
    ]


def _in_bay(notation: Notation, place: Slot | Stack | None, tier: int | None) -> list[Cell]:
    """The row, the tier and the half."""
    if not isinstance(place, Stack) or tier is None:
        return [None, None, None]
    labels = notation.row(place.block, place.row), notation.tier(tier)
    half = None if place.half == ACROSS else place.half
    return [*(int(label) if label.isdigit() else label for label in labels), half]


def _end_in_the_yard(plan: Plan, truck_job: Job) -> tuple[Slot | Stack, int | None]:
    (move,) = plan.moves_by_job[truck_job.id]
    if truck_job.kind is Kind.INBOUND:
        return move.to_stack or Slot(move.block, round(move.to_bay)), move.to_tier
    return move.from_stack or Slot(move.block, round(move.from_bay)), move.from_tier


def _gate_cells(shift: Shift, plan: Plan, job: Job, slots: Slots) -> list[Cell]:
    (move,), notation = plan.moves_by_job[job.id], shift.layout.notation
    place, tier = _end_in_the_yard(plan, job)
    return [
        job.truck,
        _time(shift, job.called_min),
        _time(shift, move.pick_min),
        move.block,
        notation.number(place.bay, place.half if isinstance(place, Stack) else None),
        round(max(0.0, move.pick_min - job.called_min), 1),
        *_container(job, shift.cargo_of(job)),
        _note(plan, job),
        (Slots.OPEN if _is_in_pool(job, slots) else Slots.FIXED).value,
        *(_in_bay(notation, place, tier) if shift.layout.has_stacks else ()),
    ]


def _is_in_pool(job: Job, slots: Slots) -> bool:
    """Whether a truck is given its slot at the gate. A pinned one keeps its own."""
    return slots is Slots.OPEN and job.kind is Kind.INBOUND and job.block is None


def _container(job: Job | None, cargo: Container | Job) -> list[Cell]:
    name = cargo.label if isinstance(cargo, Job) else cargo.container
    job_id, kind = (job.id, job.kind.value) if job else (None, "reshuffle")
    return [job_id, name, kind, cargo.length_ft, cargo.type.value]


def _note(plan: Plan, job: Job | None) -> str:
    """The warning is on every row, since rows are filtered and handed out crane by crane."""
    note = job.note if job else ""
    return f"{_DO_NOT_DRIVE} {note}".strip() if plan.rules is Rules.PAPER else note


def _time(shift: Shift, minute: float) -> Cell:
    if shift.start is None:
        return clock(None, minute, seconds=True)
    when = moment(shift.start, minute)
    mark = repeat_mark(when)  # a spreadsheet's date cannot tell the repeated hour's two apart
    return f"{when:%Y-%m-%d %H:%M:%S} {mark}" if mark else when
