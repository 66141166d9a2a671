"""All that the dialog shows, worked out on another thread. There is no Qt here."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum

from yardplanner.files.importing.build.request import Reading, Request, contents
from yardplanner.files.importing.cells import key
from yardplanner.files.importing.findings import Finding, Level, in_order
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.importer import OPENING_SHARE, read_tables, tables_of
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.progress import Listener, part
from yardplanner.files.importing.read.sheets import Sheet, Source, read_sheets
from yardplanner.model.errors import YardplannerError
from yardplanner.model.plan import Plan
from yardplanner.model.room import shortages
from yardplanner.model.shift import Shift
from yardplanner.planning.update import Update, take_list
from yardplanner.present import update_summary

_MOST_WORDS = 60


class Purpose(Enum):
    NEW = "A new shift"
    UPDATE = "An update of the open shift"
    ADD = "More jobs for the open shift"


@dataclass(frozen=True)
class Order:
    sources: tuple[Source, ...]
    request: Request
    load_yard: Callable[[], Shift] | None = None
    purpose: Purpose = Purpose.NEW
    current: Shift | None = None
    plan: Plan | None = None
    minute: float = 0.0
    take_stock: bool = False


@dataclass
class Preview:
    order: Order | None = None
    sheets: Sequence[Sheet] = ()
    tables: Sequence[Table] = ()
    words: Sequence[tuple[str, int]] = ()  # in the kind columns, with their numbers of rows
    findings: Sequence[Finding] = ()
    counts: Counter[Level] = field(default_factory=Counter)
    has_stock: bool = False
    lacks_room: bool = False
    shift: Shift | None = None
    changes: Sequence[update_summary.Line] | None = None
    summary: str = ""

    @classmethod
    def of_problems(cls, problems: Sequence[str]) -> "Preview":
        findings = [Finding(Level.PROBLEM, problem) for problem in problems]
        return cls(findings=findings, counts=Counter({Level.PROBLEM: len(findings)}))


def make_preview(order: Order, last: Preview, progress: Listener) -> Preview:
    """The files are read only if `last` has not read them the same way already."""
    sheets: Sequence[Sheet] = ()
    tables: Sequence[Table] = ()
    request, opening = order.request, part(progress, 0, OPENING_SHARE)
    try:
        sheets = _sheets_in(last, order) or read_sheets(
            order.sources, request.profile.encoding, opening
        )
        tables = tables_of(sheets, request.profile)
        if order.current and order.purpose is not Purpose.NEW:
            request = request.into(order.current)
        elif order.load_yard:
            request = replace(request, yard=order.load_yard())
        reading = read_tables(sheets, tables, request, part(progress, OPENING_SHARE, 1))
        preview = _of_reading(reading, _update(order, reading))
    except YardplannerError as error:
        preview = Preview.of_problems(
            [str(YardplannerError(p, error.source)) for p in error.problems]
        )
    return replace(preview, order=order, sheets=sheets, tables=tables, words=_words(tables))


def _sheets_in(last: Preview, order: Order) -> Sequence[Sheet]:
    def files(one: Order) -> object:
        return one.sources, one.request.profile.encoding

    return last.sheets if last.order and files(last.order) == files(order) else ()


def _update(order: Order, reading: Reading) -> Update | None:
    if order.current is None or order.purpose is Purpose.NEW or reading.shift is None:
        return None
    return take_list(
        order.current,
        reading.shift,
        order.plan,
        order.minute,
        only_add=order.purpose is Purpose.ADD,
        take_stock=order.take_stock and reading.has_stock,
        unread=reading.unread,
    )


def _of_reading(reading: Reading, update: Update | None) -> Preview:
    shift = update.shift if update else reading.shift
    lacking = shortages(update.shift) if update else reading.shortages
    level = Level.WARNING if shift else Level.PROBLEM
    more = [Finding(level, f"no plan is possible: {cause}") for cause in lacking]
    more += [Finding(Level.WARNING, remark) for remark in (update.remarks if update else ())]
    reading = replace(reading, findings=in_order([*more, *reading.findings]))
    return Preview(
        findings=reading.findings,
        counts=Counter({level: reading.count(level) for level in Level}),
        has_stock=reading.has_stock,
        lacks_room=bool(lacking),
        shift=shift,
        changes=[*update_summary.lines(update)] if update else None,
        summary=update_summary.summary(update) if update else contents(shift) if shift else "",
    )


def _words(tables: Sequence[Table]) -> list[tuple[str, int]]:
    counts: Counter[str] = Counter()
    spelling: dict[str, str] = {}
    for table in (table for table in tables if table.lists_jobs and table.has(Field.KIND)):
        for word, count in Counter(table.values(table.columns[Field.KIND])).items():
            counts[spelling.setdefault(key(word), word)] += count
    return counts.most_common(_MOST_WORDS)
