"""All that the dialog shows, worked out on another thread. There is no Qt here."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from yardplanner.files.importing.build.request import Reading, Request, contents
from yardplanner.files.importing.build.yard import gives_stacks
from yardplanner.files.importing.findings import Finding, Level, in_order, summed_up
from yardplanner.files.importing.importer import OPENING_SHARE, read_tables, tables_of
from yardplanner.files.importing.parse.sizes import require_few_rows_in_files
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.word_list import ListedWord, words_to_map
from yardplanner.files.importing.progress import Listener, part
from yardplanner.files.importing.read.sheets import Opened, Source, read_sheets
from yardplanner.model.errors import YardplannerError
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted
from yardplanner.planning.lists.from_lists import AddedRelay, Merge, Outcome, RelayChoice, complete
from yardplanner.present.lists import update_summary


@dataclass(frozen=True)
class ImportSettings:
    sources: tuple[Source, ...]
    request: Request
    load_yard: Callable[[], Shift] | None = None
    merge: Merge | None = None
    relays: RelayChoice = field(default_factory=RelayChoice)


@dataclass
class Preview:
    settings: ImportSettings | None = None
    opened: Opened = field(default_factory=Opened)
    tables: Sequence[Table] = ()
    words: Sequence[ListedWord] = ()
    can_choose_stacks: bool = False  # the lists could give either kind of yard
    reading: Reading | None = None  # before relays and merging
    findings: Sequence[Finding] = ()
    summed_up: Sequence[Finding] = ()
    counts: Counter[Level] = field(default_factory=Counter)
    lacks_room: bool = False
    shift: Shift | None = None
    relays: Sequence[AddedRelay] = ()
    changes: Sequence[update_summary.Line] | None = None
    many_dropped: int = 0  # jobs, where an update would drop so many that it is likely a mistake
    summary: str = ""

    @classmethod
    def of_problems(cls, problems: Sequence[str]) -> "Preview":
        found = [Finding(Level.PROBLEM, problem) for problem in problems]
        return cls(findings=found, summed_up=found, counts=Counter({Level.PROBLEM: len(found)}))

    def with_tables_of(self, other: "Preview") -> "Preview":
        names = ("settings", "opened", "tables", "words", "can_choose_stacks", "reading")
        return replace(self, **{name: getattr(other, name) for name in names})


def make_preview(settings: ImportSettings, last: Preview, progress: Listener) -> Preview:
    """What `last` has read in the same way is not read again."""
    read = Preview(settings)
    try:
        if last.reading and last.settings == replace(settings, relays=_relays_of(last)):
            read = replace(last, settings=settings)
        else:
            _read_into(read, settings, last, progress)
        assert read.reading is not None
        preview = _of_outcome(complete(read.reading, settings.relays, settings.merge))
    except YardplannerError as error:
        problems = [str(YardplannerError(problem, error.source)) for problem in error.problems]
        preview = Preview.of_problems(problems)
    return preview.with_tables_of(read)


def _relays_of(preview: Preview) -> RelayChoice:
    return preview.settings.relays if preview.settings else RelayChoice()


def _read_into(read: Preview, settings: ImportSettings, last: Preview, progress: Listener) -> None:
    """Step by step, so that what came before a failure can still be shown."""
    request, profile = settings.request, settings.request.profile
    if last.opened.sheets and last.settings and _files(last.settings) == _files(settings):
        read.opened = last.opened
    else:
        require_few_rows_in_files(settings.sources, None, profile)
        opening = part(progress, 0, OPENING_SHARE)
        read.opened = read_sheets(settings.sources, profile.encoding, opening)
    read.tables = tables_of(read.opened.sheets, profile)
    read.words = words_to_map(read.tables, profile)
    if settings.merge:
        request = settings.merge.suited(request)
    elif settings.load_yard:
        request = replace(request, yard=settings.load_yard())
    offers_stacks = not read.tables or gives_stacks(read.tables, request)
    is_settled = settings.merge or (request.yard and request.yard.layout.has_stacks)
    read.can_choose_stacks = offers_stacks and not is_settled
    request = replace(request, profile=replace(profile, stacks=profile.stacks and offers_stacks))
    read.reading = read_tables(read.opened, read.tables, request, part(progress, OPENING_SHARE, 1))


def _files(settings: ImportSettings) -> object:
    return settings.sources, settings.request.profile.encoding


def _of_outcome(outcome: Outcome) -> Preview:
    reading, relays, update = outcome
    shift, level = reading.shift, Level.WARNING if reading.shift else Level.PROBLEM
    more = [Finding(level, f"no plan is possible: {cause}") for cause in reading.shortages]
    more += [Finding(Level.WARNING, remark) for remark in (update.remarks if update else ())]
    many_dropped = len(update.dropped) if update and update.drops_much else 0
    if many_dropped:
        cause = (
            f"this list would drop {counted(many_dropped, 'job')} from the shift, because it "
            "lacks them. Is it the full list, or does it hold only changes?"
        )
        more.insert(0, Finding(Level.WARNING, cause, setting="purpose"))
    reading = replace(reading, findings=in_order([*more, *reading.findings]))
    return Preview(
        findings=reading.findings,
        summed_up=summed_up(reading.findings),
        counts=Counter({level: reading.count(level) for level in Level}),
        lacks_room=bool(reading.shortages),
        shift=shift,
        relays=relays,
        changes=[*update_summary.lines(update)] if update else None,
        many_dropped=many_dropped,
        summary=update_summary.summary(update) if update else contents(shift) if shift else "",
    )
