"""Exported work orders, read back as the gate and the cranes read them."""

import csv
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from yardplanner.editing.typed_place import read_place
from yardplanner.files.spreadsheet import csv_beside
from yardplanner.model.clock import minute_at
from yardplanner.model.containers import Stack
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Shift

Row = dict[str, str]


class Number(NamedTuple):
    block: str
    crane: Side
    order: int


@dataclass(frozen=True)
class Order:
    number: Number
    minute: float
    job: str
    container: str
    kind: str
    length_ft: int
    type: str
    has_own_spare: bool
    covers: bool
    source: str
    from_bay: float | None  # None: a stack, which `source` names
    to_bay: float | None  # None: a spare place
    to_stack: Stack | None
    after: tuple[Number, ...]
    follows: tuple[Number, ...]


class Spare(NamedTuple):
    stack: Stack
    length_ft: int
    takes: str
    after: tuple[Number, ...]

    def is_for(self, order: Order) -> bool:
        if order.has_own_spare:
            return self.takes == f"only {order.container}"
        return self.length_ft == order.length_ft and order.type in self.takes.split(", ")


class PrintedOrders:
    """Of `shift`, only its clock and the names and shapes of its blocks are used."""

    def __init__(self, path: Path, shift: Shift) -> None:
        self._layout, self._start = shift.layout, shift.start
        self.orders = [*map(self._order, _rows(path))]
        self.gate = _rows(csv_beside(path, "Gate"))
        self.spare: dict[tuple[str, str], list[Spare]] = defaultdict(list)
        for row in _rows(csv_beside(path, "Spare")) if self._layout.has_stacks else ():
            after = _numbers(row["after"], Number(row["block"], Side(row["side"]), 0))
            spare = Spare(
                self._stack(row["stack"], row), int(row["length_ft"]), row["takes"], after
            )
            self.spare[row["block"], row["side"]].append(spare)

    def _order(self, row: Row) -> Order:
        number = Number(row["block"], Side(row["crane"]), int(row["order"]))
        source, target = row.get("take_from", row["from"]), row.get("put_on", row["to"])
        to_bay, to_stack = self._bay(target, row), None
        if to_bay is None and target != "a spare place":
            to_stack = self._stack(target, row)
            to_bay = to_stack.bay
        return Order(
            number,
            self._minute(row["pick"]),
            row["job"],
            row["container"],
            row["kind"],
            int(row["length_ft"]),
            row["type"],
            bool(row.get("imdg") or (row["power"] and row["type"] != "reefer")),
            row["note"].startswith("Covers"),
            source,
            self._bay(source, row),
            to_bay,
            to_stack,
            _numbers(row.get("after", ""), number),
            _numbers(row["follows"], number),
        )

    def _bay(self, text: str, row: Row) -> float | None:
        """Of a place that is no stack."""
        shape = self._layout.shape(row["block"])
        named = {"truck lane": 0, "AGV lane": shape.bays + 1, "transfer zone": shape.transfer_point}
        if text in named or self._layout.has_stacks:
            return named.get(text)
        return read_place(text, self._layout, row["block"]).bay

    def _stack(self, text: str, row: Row) -> Stack:
        block, bay, its_row, _, half = read_place(text, self._layout, row["block"])
        assert bay
        assert its_row
        return Stack(block, bay, its_row, half if row["length_ft"] == "20" else None)

    def _minute(self, text: str) -> float:
        if self._start:
            return minute_at(self._start, datetime.fromisoformat(text[:19]))
        hours, minutes, seconds = map(int, text.split(":"))
        return 60 * hours + minutes + seconds / 60


def _rows(path: Path) -> list[Row]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def _numbers(text: str, own: Number) -> tuple[Number, ...]:
    """'12, seaside 7, B02 landside 3'"""
    found = []
    for *where, order in (part.rsplit(" ", 2) for part in text.split(", ") if part):
        block, crane = (own.block, own.crane)[: 2 - len(where)] + tuple(where)
        found.append(Number(block, Side(crane), int(order)))
    return tuple(found)
