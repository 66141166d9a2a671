"""Work orders: each crane's moves in order, the gate's trucks, and what else is worked from."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import datetime
from functools import cached_property
from itertools import pairwise, product
from pathlib import Path
from typing import Self

from yardplanner.files.orders import cells, notices, sheets
from yardplanner.files.orders.cells import Row
from yardplanner.files.orders.changes import OrderChanges
from yardplanner.files.orders.prerequisites import Stays, never_ready, prerequisites
from yardplanner.files.orders.spare_places import spare_places
from yardplanner.files.spreadsheet import Page, csv_beside, write_pages
from yardplanner.model.cargo import ContainerClass
from yardplanner.model.checker import checked
from yardplanner.model.clock import clock
from yardplanner.model.geometry import Side
from yardplanner.model.in_force import InForce
from yardplanner.model.plan import Move, Plan
from yardplanner.model.rules import Slots
from yardplanner.model.shift import TRUCK_KINDS, Job, Kind, Shift
from yardplanner.model.stacks.state import StackState
from yardplanner.model.yard import Slot

TO_A_SPARE = "a spare place"
_NEWER_SHEETS = ("Spare", "Reefers", "Notices")


def write_work_orders(
    shift: Shift,
    plan: Plan,
    path: Path | str,
    slots: Slots | str | None = None,
    *,
    all_sheets: bool = False,
) -> list[Path]:
    """Check the plan, write its work orders, and return the files written.

    An `.xlsx` file has every sheet that applies. With `.csv`, the later ones go beside the cranes'
    moves, as `NAME-gate.csv` and so on. A program may count on those two files, so the allocation
    is written only for a call that says `slots="open"`, and the rest only with `all_sheets`.
    """
    orders = WorkOrders(shift, plan, Slots.named(slots or Slots.OPEN))
    if all_sheets or Path(path).suffix.lower() != ".csv":
        return orders.write(path)
    newer = [csv_beside(Path(path), name) for name in _NEWER_SHEETS]
    written = orders.write(path, without=[*_NEWER_SHEETS, *["Allocation"] * (not slots)])
    return [one for one in written if one not in newer]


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
        self.notices = notices.notices(shift, self.since_min)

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

    @property
    def gate_hands_out_slots(self) -> bool:
        """Among stacks a place is chosen for its container, so on paper a truck keeps its own."""
        return self.slots is Slots.OPEN and not self.shift.layout.has_stacks

    @property
    def gate_rule(self) -> str:
        is_open = self.gate_hands_out_slots
        return notices.FOR_THE_GATE_WITH_OPEN_SLOTS if is_open else notices.FOR_THE_GATE

    def write(self, path: Path | str, *, without: Collection[str] = ()) -> list[Path]:
        pages = {"Cranes": self.cranes(), "Gate": self.gate()}
        for name, make, applies in (
            ("Allocation", self.allocation, self.slots is Slots.OPEN),
            ("Withdrawn", self.withdrawn, self.changes is not None),
            ("Spare", self.spare, self.shift.layout.has_stacks),
            ("Reefers", self.reefers, any(self._powered_moves())),
            ("Notices", self.instructions, self.shift.layout.has_stacks or bool(self.notices)),
        ):
            # A file left from earlier orders would contradict these, so it is written anew.
            if (applies and name not in without) or csv_beside(Path(path), name).exists():
                pages[name] = make()
        return write_pages(pages, path)

    def cranes(self) -> Page:
        layout, notice_at = self.shift.layout, self._notices_by_order()
        rows = [
            cells.move_cells(self.shift, self.plan, move)
            | {"order": order, "change": self._change_of(move), "notice": notice_at.get(move)}
            | self._conditions(move)
            for move, order in self._to_do.items()
        ]
        footer = notices.SEE_THE_NOTICES if layout.has_stacks else " ".join(notices.FOR_CRANES)
        return self._page(sheets.CRANES, rows, footer, new_page_for=("block", "crane"))

    def withdrawn(self) -> Page:
        """The orders of the revision before that must no longer be carried out."""
        rows = []
        if self.changes and self._previous:
            before = self._previous.run
            moves = sorted(self.changes.withdrawn, key=lambda m: (m.block, m.crane, m.pick_min))
            rows = [
                cells.move_cells(before.shift, before.plan, move) | {"change": "withdrawn"}
                for move in moves
            ]
        return self._page(sheets.CRANES, rows, "Withdrawn: do not do these.")

    def gate(self) -> Page:
        rows = []
        for job in sorted(self._trucks(), key=lambda job: (job.called_min, job.id)):
            (move,) = self.plan.moves_by_job[job.id]
            slot = Slots.OPEN if self._is_in_pool(job) else Slots.FIXED
            rows.append(
                cells.truck_cells(self.shift, self.plan, job)
                | {"slot": slot.value, "order": self._to_do[move], "change": self._change_of(move)}
                | ({"stack": TO_A_SPARE} if move in self._never_ready else {})
            )
        return self._page(sheets.GATE, rows, self.gate_rule)

    def allocation(self) -> Page:
        layout, notation = self.shift.layout, self.shift.layout.notation
        pool: Counter[tuple[int, ContainerClass, int, str]] = Counter()
        for job in filter(self._is_in_pool, self._trucks()):
            (move,) = self.plan.moves_by_job[job.id]
            slot, half = Slot(move.block, round(move.to_bay)), move.to_half
            bay = notation.number(slot.bay, half), notation.half_of(slot, half)
            pool[layout.block_index[slot.block], job.container_class, *bay] += 1
        rows: list[Row] = [
            {
                "block": layout.blocks[block],
                "length_ft": cargo.length_ft,
                "type": cargo.type.value,
                "bay": number,
                "containers": count,
                "position": position,
            }
            for (block, cargo, number, position), count in sorted(pool.items())
        ]
        return self._page(sheets.ALLOCATION, rows, "Totals by bay. The gate works from its list.")

    def spare(self) -> Page:
        name = self.shift.layout.notation.name
        by_side = spare_places(self._stays, self._prerequisites.keys() | self._never_ready)
        rows: list[Row] = [
            {
                "block": block,
                "side": side.value,
                "stack": name(place.stack),
                "after": self._numbers(place.after, block, side),
                "length_ft": place.length_ft,
                "takes": f"only {place.only_for}" if place.only_for else ", ".join(place.types),
            }
            for (block, side), places in by_side.items()
            for place in places
        ]
        return self._page(sheets.SPARE, rows, notices.FOR_SPARES, new_page_for=("block", "side"))

    def reefers(self) -> Page:
        """Each is unplugged before its pick from a bay, and plugged in after its drop in one."""
        layout, timed = self.shift.layout, []
        for move in self._powered_moves():
            row = cells.move_cells(self.shift, self.plan, move)
            row |= {"order": self._to_do[move], "change": self._change_of(move)}
            landed_min = self.shift.crane.end_min(move.drop_min)
            for action, minute, bay, stack, tier in (
                ("unplug", move.pick_min, move.from_bay, move.from_stack, move.from_tier),
                ("plug in", landed_min, move.to_bay, move.to_stack, move.to_tier),
            ):
                if layout.shape(move.block).is_storage(bay):
                    position = layout.notation.name(stack or Slot(move.block, round(bay)), tier)
                    if action == "plug in" and move in self._never_ready:
                        position = TO_A_SPARE
                    what = {"action": action, "position": position}
                    timed.append(
                        (minute, row | what | {"time": cells.time_cell(self.shift, minute)})
                    )
        rows = [row for _, row in sorted(timed, key=lambda it: it[0])]
        return self._page(sheets.REEFERS, rows, notices.FOR_REEFERS)

    def instructions(self) -> Page:
        lines = [
            ("", "gate", self.gate_rule),
            *(("", "every crane", rule) for rule in notices.crane_rules(self.shift)),
            *((notice.block, f"{notice.crane} crane", notice.text) for notice in self.notices),
        ]
        columns = "block", "reader", "instruction"
        return self._page(sheets.NOTICES, (dict(zip(columns, it, strict=True)) for it in lines))

    def _page(
        self,
        sheet: sheets.Sheet,
        rows: Iterable[Row],
        footer: str = "",
        new_page_for: tuple[str, ...] = (),
    ) -> Page:
        # On every row, since rows are filtered and handed out crane by crane.
        stamp: Row = {"revision": self.revision.number if self.revision else None}
        stamp |= {"printed": self.printed, "note": cells.note_of(self.plan, None)}
        sheet, stamped = sheet.for_yard(self.shift.layout), [stamp | row for row in rows]
        header = sheet.columns.split()
        breaks = [
            number
            for number, (above, row) in enumerate(pairwise(stamped), 1)
            if any(above[column] != row[column] for column in new_page_for)
        ]
        table = [[row.get(column) for column in header] for row in stamped]
        return Page(header, table, self.title, breaks, sheet.handout(footer))

    @cached_property
    def _to_do(self) -> dict[Move, int]:
        """Crane by crane, each move with its number in its crane's list."""
        return {
            move: order
            for crane in product(self.shift.layout.blocks, Side)
            for order, move in enumerate(self.plan.moves_by_crane.get(crane, ()), 1)
            if move.pick_min >= self.since_min
        }

    @cached_property
    def _stays(self) -> Stays:
        return Stays(StackState.at(self.shift, self.plan, self.since_min), self._to_do)

    @cached_property
    def _prerequisites(self) -> dict[Move, list[Move]]:
        return prerequisites(self._stays)

    @cached_property
    def _never_ready(self) -> set[Move]:
        return never_ready(self._stays)

    def _conditions(self, move: Move) -> Row:
        crane = move.block, move.crane
        row: Row = {"follows": self._numbers(self._followed(move), *crane)}
        if move in self._never_ready:
            return row | {"put_on": TO_A_SPARE}
        return row | {"after": self._numbers(self._prerequisites.get(move, []), *crane)}

    def _followed(self, move: Move) -> Iterator[Move]:
        """The move before it of the same container, and the last of a job that it waits for."""
        plan, job = self.plan, self.shift.job_by_id.get(move.job or "")
        its = plan.moves_by_container.get(move.container or "") or plan.moves_by_job[move.job or ""]
        if turn := its.index(move):
            yield its[turn - 1]
        if job and job.after in plan.moves_by_job and move == plan.moves_by_job[job.id][0]:
            yield plan.moves_by_job[job.after][-1]

    def _numbers(self, moves: Iterable[Move], own_block: str, own_crane: Side) -> str:
        """'12, seaside 7, B02 landside 3', as one crane reads them."""

        def number(move: Move) -> str:
            block = f"{move.block} " * (move.block != own_block)
            crane = f"{move.crane} " * bool(block or move.crane is not own_crane)
            return f"{block}{crane}{self._to_do[move]}"

        return ", ".join(number(move) for move in dict.fromkeys(moves) if move in self._to_do)

    def _notices_by_order(self) -> dict[Move, str]:
        """Each is on its crane's last order before it begins, or else on the first."""
        texts = defaultdict(list)
        for notice in self.notices:
            its = self.plan.moves_by_crane.get((notice.block, notice.crane), ())
            if to_do := [move for move in its if move in self._to_do]:
                before = [move for move in to_do if move.pick_min < notice.from_min]
                texts[before[-1] if before else to_do[0]].append(notice.text)
        return {move: " ".join(its) for move, its in texts.items()}

    def _powered_moves(self) -> Iterator[Move]:
        return (m for m in self._to_do if cells.cargo_of(self.shift, self.plan, m).is_powered)

    def _trucks(self) -> Iterator[Job]:
        trucks = (job for job in self.shift.jobs if job.kind in TRUCK_KINDS)
        return (job for job in trucks if self.plan.moves_by_job[job.id][0] in self._to_do)

    def _is_in_pool(self, job: Job) -> bool:
        """Whether a truck may be given another's slot. A pinned one keeps its own."""
        return self.slots is Slots.OPEN and job.kind is Kind.INBOUND and job.block is None

    def _change_of(self, move: Move) -> str:
        return self.changes.of(move) if self.changes else ""
