"""Shift after shift, each opening with the yard that the one before left."""

import math
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import count

from yardplanner.model.errors import InputError, NoPlanError
from yardplanner.model.run import Phase, Progress, Run, Settings
from yardplanner.model.shift import Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.planning.ahead.bookings import as_booked, unprepared
from yardplanner.planning.ahead.next_shift import opening_after
from yardplanner.planning.ahead.totals import Totals, totals_of
from yardplanner.planning.changes.preparing import prepared
from yardplanner.planning.corrections.correction import correct
from yardplanner.planning.solve import solve

SECONDS = 4.0  # for each shift, if the settings have no limit


@dataclass(frozen=True)
class ShiftAhead:
    number: int  # from 1
    start_min: float  # counted from the first shift's start
    run: Run
    own: Totals  # of this shift alone
    totals: Totals  # of this shift and all before it
    is_last: bool


def outlook(
    shift: Shift,
    settings: Settings | None = None,
    *,
    shifts: int | None = None,
    trucks_known_hours: float | None = None,
    prepares: bool = True,
    first: Run | None = None,
    progress: Callable[[float], None] | None = None,
    stop: threading.Event | None = None,
    threads: int | None = None,
) -> Iterator[ShiftAhead]:
    """Plan so many shifts, or by default until the later jobs are used up, and yield each in turn.

    The settings' limits are for each shift. With `trucks_known_hours`, a shift is planned knowing
    only its own trucks and those that come within so many hours of its start. Unless it `prepares`,
    it knows no later job at all. `first` is a run of `shift` to go on from. `progress` is called
    with fractions of 1, and setting `stop` ends the outlook without the shift being planned.

    Raises InputError at once for a malformed shift, and NoPlanError at a shift that has no plan.
    """
    if shifts is not None and shifts < 1:
        raise InputError(f"shifts is {shifts}; use 1 or more")
    if trucks_known_hours is not None and not trucks_known_hours >= 0:
        raise InputError(f"trucks are known {trucks_known_hours} hours ahead; use 0 or more")
    if first and first.shift != shift:
        raise InputError("the first run is of another shift")
    require_well_formed(shift)
    settings = settings or Settings()
    if settings.seconds is None and settings.iterations is None:
        settings = replace(settings, seconds=SECONDS)
    stop, tell = stop or threading.Event(), progress or (lambda _: None)

    def planned(opening: Shift, number: int) -> Run:
        in_all = shifts or number - 1 + shifts_in_view(opening)

        def on_progress(step: Progress) -> None:
            tell((number - 1 + _share_done(step)) / in_all)

        if first and number == 1:
            return first
        if not prepares:
            opening = unprepared(opening)
        elif trucks_known_hours is not None:
            opening = as_booked(opening, trucks_known_hours)
        if number > 1:
            opening = prepared(opening)
        try:
            return solve(opening, settings, progress=on_progress, stop=stop, threads=threads)
        except NoPlanError as error:
            raise NoPlanError(f"shift {number}: {cause}" for cause in error.problems) from error

    def one_after_another(opening: Shift) -> Iterator[ShiftAhead]:
        totals, first_name, start_min = Totals(), opening.name, 0.0
        for number in count(1):
            run = planned(opening, number)
            if stop.is_set():
                return
            is_last = number == shifts if shifts else not opening.later
            own = totals_of(run.shift, run.plan, is_last=is_last)
            totals += own
            yield ShiftAhead(number, start_min, run, own, totals, is_last)
            if is_last or stop.is_set():
                return
            start_min += opening.horizon_min
            ended = correct(replace(run.shift, later=opening.later), run.plan, opening.horizon_min)
            opening = opening_after(ended, f"{first_name}, shift {number + 1}")
            if opening.start:
                opening = replace(opening, name=f"{opening.start:%Y-%m-%d %H:%M}")

    return one_after_another(shift)


def shifts_in_view(shift: Shift) -> int:
    """This one and those that its later jobs fill, if no vessel is held up."""
    last_min = max((job.ready_min for job in shift.later), default=0)
    return 1 + math.floor((shift.elapsed_min + last_min) / shift.usual_horizon_min)


def _share_done(step: Progress) -> float:
    return step.fraction if step.phase is Phase.SEARCHING else float(step.phase is Phase.CHECKING)
