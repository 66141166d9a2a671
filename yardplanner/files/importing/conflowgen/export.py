"""The CSV export of ConFlowGen, a generator of synthetic container flows.

It says when each container comes and goes, and by what, but not where it stands.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from typing import NamedTuple, TypeVar

from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.build.timeline import ListedTimes, Timeline
from yardplanner.files.importing.cells import is_number, key, name, number
from yardplanner.files.importing.conflowgen.visits import PACE_MIN, Transfer, Visit
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.parse.containers import strictest
from yardplanner.files.importing.parse.moments import Moment, read_moment
from yardplanner.files.importing.parse.words import describe, sized
from yardplanner.files.importing.progress import Listener, paced, part
from yardplanner.files.importing.read.sheets import Sheet
from yardplanner.model.cargo import ContainerClass
from yardplanner.model.geometry import Side
from yardplanner.model.words import counted, listed

T = TypeVar("T")

_SIDES = {
    "truck": Side.LANDSIDE,
    "train": Side.LANDSIDE,
    "barge": Side.SEASIDE,
    "feeder": Side.SEASIDE,
    "deep_sea_vessel": Side.SEASIDE,
}
_TELLTALES = {key(header) for header in ("delivered_by", "picked_up_by", "storage_requirement")}
_TRUCK_TIMES = {
    "delivered_by": "realized_container_delivery_time",
    "picked_up_by": "realized_container_pickup_time",
}
_ARRIVAL = "realized_arrival"
_OTHER_LENGTH = "-1"

Call = tuple[str, str, str]  # a mode of transport, a vehicle's id, and the column of its time


class _Record(NamedTuple):
    source: str
    number: int
    cells: dict[str, str]  # by the key of the header

    def get(self, column: str, convert: Callable[[str], T]) -> T:
        text = self.cells.get(key(column), "")
        try:
            return convert(text)
        except ValueError as error:
            finding = Finding(Level.REJECTED, str(error), self.source, self.number, column, text)
            raise _BadRowError(finding) from None


class _BadRowError(Exception):
    pass


def is_export(sheets: Sequence[Sheet]) -> bool:
    return any(map(_lists_containers, sheets))


def read_visits(
    sheets: Sequence[Sheet], request: Request, progress: Listener
) -> tuple[list[Visit], list[Finding]]:
    if not isinstance(request.start, datetime):
        cause = "a ConFlowGen export covers weeks; give the date and time at which the shift starts"
        return [], [Finding(Level.PROBLEM, cause, setting="start")]
    by_name = {key(sheet.name): sheet for sheet in sheets}
    by_name |= {key(sheet.file_name): sheet for sheet in sheets if key(sheet.name) == "sheet1"}
    containers = next(filter(_lists_containers, sheets), None)
    if containers is None or not any(key(f"{mode}s") in by_name for mode in _SIDES):
        cause = "this is one file of a ConFlowGen export; import its whole folder"
        return [], [Finding(Level.PROBLEM, cause, sheets[0].source)]
    export = _Export(request, request.start)
    export.read_calls(by_name)
    return export.read_visits(containers, part(progress, 0.2, 0.8)), export.findings


def _lists_containers(sheet: Sheet) -> bool:
    return _TELLTALES.issubset(map(key, next(filter(any, sheet.rows), ())))


def _records(sheet: Sheet) -> Iterator[_Record]:
    filled = ((row, cells) for row, cells in enumerate(sheet.rows, 1) if any(cells))
    headers = [key(header) for header in next(filled, (0, []))[1]]
    for row, cells in filled:
        yield _Record(sheet.source, row, dict(zip(headers, cells, strict=False)))


class _Export:
    def __init__(self, request: Request, start: datetime) -> None:
        self.request, self.start = request, start
        self.findings: list[Finding] = []
        self.minutes: dict[Call, float] = {}
        self.handled: Counter[tuple[Call, str]] = Counter()
        self.ids: set[str] = set()

    def read_calls(self, sheets: dict[str, Sheet]) -> None:
        found: list[tuple[Call, _Record, Moment]] = []
        for mode in _SIDES:
            sheet = sheets.get(key(f"{mode}s"))
            for record in _records(sheet) if sheet else ():
                for column in _TRUCK_TIMES.values() if mode == "truck" else (_ARRIVAL,):
                    try:
                        if record.cells.get(key(column)):
                            call = (mode, record.get("id", name), column)
                            found.append((call, record, record.get(column, self._moment)))
                    except _BadRowError as error:
                        self.findings += error.args
        request = self.request
        moments = {"": [moment for *_, moment in found]}
        timeline = Timeline(ListedTimes(moments, {}, {}), request)
        self.findings += timeline.findings
        for call, record, moment in found:
            try:
                self.minutes[call] = timeline.minute(moment, "")
            except ValueError as error:
                where = (record.source, record.number, call[2], record.get(call[2], str))
                self.findings.append(Finding(Level.REJECTED, str(error), *where))

    def read_visits(self, sheet: Sheet, progress: Listener) -> list[Visit]:
        visits, odd = [], []
        for record in paced(_records(sheet), len(sheet.rows), progress):
            try:
                visits.append(self._visit(record))
                if record.get("length", str) == _OTHER_LENGTH:
                    odd.append(visits[-1].container)
            except _BadRowError as error:
                self.findings += error.args
        if odd:
            what = counted(len(odd), "container has", "containers have")
            cause = f"{what} no standard length, and 40 ft was taken: {listed(odd, 20)}"
            self.findings.append(Finding(Level.WARNING, cause, sheet.source))
        return visits

    def _moment(self, text: str) -> Moment:
        moment = read_moment(text, self.start.date())
        if moment.day is None:
            raise ValueError("it has no date")
        return moment._replace(seconds=int(moment.seconds or 0))

    def _new_id(self, text: str) -> str:
        if not text or name(text) in self.ids:
            raise ValueError("each container needs an id of its own")
        self.ids.add(name(text))
        return name(text)

    def _visit(self, record: _Record) -> Visit:
        container = record.get("id", self._new_id)
        length = record.get(
            "length", lambda t: 40 if t == _OTHER_LENGTH else sized(t).length_ft or 40
        )
        its_class = ContainerClass(
            length, strictest(record.get("storage_requirement", describe).types)
        )
        comes, leaves = (self._transfer(record, way) for way in _TRUCK_TIMES)
        weight_kg = record.get("weight", _kg_from_tonnes)
        port = record.get("destination_name", str) or None
        return Visit(container, its_class, comes, leaves, weight_kg, port).leaving_at(leaves.minute)

    def _transfer(self, record: _Record, way: str) -> Transfer:
        mode = record.get(way, _mode)
        is_truck = mode == "truck"

        def known_call(text: str) -> Call:
            call = (mode, name(text), _TRUCK_TIMES[way] if is_truck else _ARRIVAL)
            if call not in self.minutes:
                raise ValueError(f"{mode}s has no row with this id and a time")
            return call

        call = record.get(f"{way}_{'truck' if is_truck else 'vehicle'}", known_call)
        minute = self.minutes[call] + PACE_MIN * self.handled[call, way]
        self.handled[call, way] += 1
        side, truck = _SIDES[mode], call[1] if is_truck else None
        vessel = (
            f"{mode.replace('_', ' ').capitalize()} {call[1]}" if side is Side.SEASIDE else None
        )
        return Transfer(side, minute, self.minutes[call], truck, vessel)


def _kg_from_tonnes(text: str) -> float | None:
    return number(text) * 1000 if is_number(text) and 0 < number(text) <= 100 else None


def _mode(text: str) -> str:
    if text.lower() not in _SIDES:
        raise ValueError(f"it is none of {', '.join(_SIDES)}")
    return text.lower()
