"""What an import is asked for, and what it gives."""

from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from zoneinfo import ZoneInfo

from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.parse.profile import Profile
from yardplanner.files.importing.parse.start import Start
from yardplanner.model.clock import zone_named
from yardplanner.model.errors import InputError, NoPlanError
from yardplanner.model.geometry import CraneTimes
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.shift import Kind, Shift
from yardplanner.model.words import counted, listed


@dataclass(frozen=True)
class Request:
    yard: Shift | None = None  # gives the layout, the bay rules and the crane times
    start: Start = None
    horizon_min: float = 480
    profile: Profile = field(default_factory=Profile)
    name: str | None = None
    seed: int = 1  # for the positions that a ConFlowGen export lacks
    keep_outside: bool = False  # earlier jobs are ready at the start, later ones keep their times
    is_update: bool = False  # the list goes into `yard`, which has stock and jobs of its own
    is_changes_only: bool = False  # of an update: a row need say only what has changed
    settle_stacks: bool = False  # containers over a gap in the stock come down into it
    passes_over_stock: bool = False  # of an update: its rows are judged by the shift's own stock
    is_stock_only: bool = False  # of an update: a fresh stock list, with no jobs beside it

    def __post_init__(self) -> None:
        if not 0 < self.horizon_min <= MAX_MINUTES:
            raise InputError(
                f"the horizon is {self.horizon_min}; use up to {MAX_MINUTES:,} minutes"
            )
        if not 1900 < getattr(self.start, "year", 2000) < 2999:
            raise InputError(f"the start is {self.start}; use a year from 1901 to 2998")

    @property
    def near(self) -> date:
        """A day close to the shift, for dates that lack their year."""
        return self.start.date() if isinstance(self.start, datetime) else date.today()

    @property
    def crane(self) -> CraneTimes:
        return self.yard.crane if self.yard else CraneTimes()

    @property
    def zone(self) -> ZoneInfo | None:
        """As the profile, the start or the yard names it. An update keeps its shift's clock."""
        of_yard = self.yard.time_zone if self.yard else None
        if self.is_update and self.yard and self.yard.start:
            return zone_named(of_yard) if of_yard else None
        of_start = getattr(self.start and self.start.tzinfo, "key", None)
        name = self.profile.time_zone or of_start or of_yard
        return zone_named(name) if name else None

    def into(self, shift: Shift, *, is_changes_only: bool = False) -> "Request":
        """The same, for a list that is to update a shift or be added to it."""
        return replace(
            self,
            yard=shift,
            start=shift.start or self.start,
            horizon_min=shift.horizon_min,
            is_update=True,
            is_changes_only=is_changes_only,
        )


@dataclass(frozen=True)
class Imported:
    """A shift, with all there is to say about how it was read."""

    shift: Shift
    findings: tuple[Finding, ...] = field(repr=False)


@dataclass(frozen=True)
class Reading:
    """An import that may not have worked. The shift lacks the rows that were rejected.

    In a yard of stacks it also lacks the relays that its jobs need, which planning works out.
    """

    shift: Shift | None  # None after a problem, or if a synthetic shift does not fit its yard
    findings: tuple[Finding, ...] = field(repr=False)
    shortages: tuple[str, ...] = ()
    has_stock: bool = False
    unread: frozenset[str] = frozenset()  # the containers of the rejected job rows
    cancelled: frozenset[str] = frozenset()  # in an update, the ids of the jobs that rows cancel
    added_relays: frozenset[str] = frozenset()  # in a yard of counts, the ids of those not listed

    def count(self, level: Level) -> int:
        """A row counts once, however much is wrong with it."""
        return len({(f.source, f.row or f) for f in self.findings if f.level is level})

    def accepted(self, skip_bad_rows: bool = False) -> Imported:
        """Raises InputError with every problem and bad row, or NoPlanError for want of room."""
        grave = (Level.PROBLEM,) if skip_bad_rows else (Level.PROBLEM, Level.REJECTED)
        problems = [str(finding) for finding in self.findings if finding.level in grave]
        if problems:
            raise InputError([*problems, *self.shortages])
        if self.shortages or self.shift is None:
            raise NoPlanError(self.shortages)
        return Imported(self.shift, self.findings)


def contents(shift: Shift) -> str:
    """'3 jobs (2 inbound and 1 relay), and 40 containers in stock in 2 blocks'."""
    kinds = Counter(job.kind for job in shift.jobs)
    each = listed([f"{kinds[kind]:,} {kind}" for kind in Kind if kinds[kind]])
    stock = sum(map(sum, shift.inventory.values()))
    return (
        f"{counted(len(shift.jobs), 'job')}{each and f' ({each})'}, and "
        f"{counted(stock, 'container')} in stock in {counted(len(shift.layout.blocks), 'block')}"
    )
