"""The outlook for each variant of a yard, with the same work and the same effort."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace

from yardplanner.engine.compiling import make_ready
from yardplanner.engine.search import available_threads
from yardplanner.model.errors import InputError, NoPlanError
from yardplanner.model.geometry import Side
from yardplanner.model.run import MAX_SEED, Method, Settings
from yardplanner.model.shift import Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.planning.ahead.outlook import outlook, shifts_in_view
from yardplanner.planning.ahead.totals import Totals
from yardplanner.planning.changes.preparing import prepared
from yardplanner.planning.studies.maintenance import Maintenance
from yardplanner.planning.studies.noise import Noise, jittered, repeats_for
from yardplanner.planning.studies.variants import Question, Variant, variants

SECONDS = 1.0  # for each shift, if a search has no limit
MAX_VARIANTS = 50
_WAIT_FLOOR_S, _DELAY_FLOOR_MIN = 1.0, 5.0


@dataclass(frozen=True)
class Trial:
    """One variant, worked with the listed times."""

    question: Question
    variant: str
    totals: Totals | None  # None if one of its shifts has no plan
    trouble: str = ""  # why not
    is_as_now: bool = False
    needs: str = ""  # what else had to change in the yard


@dataclass(frozen=True)
class Study:
    trials: tuple[Trial, ...]
    settings: Settings
    wait_noise: Noise  # of a vehicle's mean wait
    delay_noise: Noise  # of the quay delay


def study(
    shift: Shift,
    settings: Settings | None = None,
    *,
    zone: Sequence[int] = (),
    cranes: Sequence[int] = (),
    maintain: tuple[str, str, float] | None = None,
    shifts: int | None = None,
    progress: Callable[[float], None] | None = None,
    stop: threading.Event | None = None,
    threads: int | None = None,
) -> Study | None:
    """Work the outlook for each variant, by default with `dispatch`, and measure the noise.

    `zone` has numbers of landside bays, and `cranes` of a block's cranes. `maintain` is a block,
    its crane and the minutes that this is out, for which starting times are tried. Each question
    gives variants of its own.
    `progress` is called with fractions of 1, from other threads. Returns None if `stop` is set.

    Raises InputError for a malformed shift, or a variant that cannot be.
    """
    require_well_formed(shift)
    shift.require_stacks("only a yard with rows and tiers can be studied")
    if shifts is not None and shifts < 1:
        raise InputError(f"shifts is {shifts}; use 1 or more")
    if len(zone) > MAX_VARIANTS:
        raise InputError(f"there are {len(zone):,} variants; the limit is {MAX_VARIANTS}")
    settings = settings or Settings(Method.DISPATCH)
    if settings.seconds is None and settings.iterations is None:
        settings = replace(settings, seconds=SECONDS)
    until_min = (shifts or shifts_in_view(shift)) * shift.usual_horizon_min - shift.elapsed_min
    tried = list(variants(shift, zone, cranes, maintain and _maintenance(*maintain), until_min))
    if not tried:
        raise InputError("there is nothing to study; name zones, cranes or a maintenance")
    runs = _Runs(settings, shifts, progress, stop or threading.Event())
    outcomes = runs.of(tried, 1 + repeats_for(len(tried)), threads or available_threads())
    if stop and stop.is_set():
        return None
    planned = [
        [one for one in some if isinstance(one, Totals)]
        for some in outcomes
        if isinstance(some[0], Totals)
    ]
    return Study(
        tuple(_trial(variant, some[0]) for variant, some in zip(tried, outcomes, strict=True)),
        settings,
        Noise.of(([one.vehicle_wait_s for one in some] for some in planned), _WAIT_FLOOR_S),
        Noise.of(([one.quay_delay_min for one in some] for some in planned), _DELAY_FLOOR_MIN),
    )


def _maintenance(block: str, crane: str, minutes: float) -> Maintenance:
    if crane not in tuple(Side):
        raise InputError(f"the crane is {crane!r}; use landside or seaside")
    return Maintenance(block, Side(crane), minutes)


def _trial(variant: Variant, outcome: Totals | str) -> Trial:
    totals, trouble = (outcome, "") if isinstance(outcome, Totals) else (None, outcome)
    return Trial(variant.question, variant.name, totals, trouble, variant.is_as_now, variant.needs)


class _Runs:
    """Outlooks side by side, each on one core. Day 0 has the listed times."""

    def __init__(
        self,
        settings: Settings,
        shifts: int | None,
        progress: Callable[[float], None] | None,
        stop: threading.Event,
    ) -> None:
        self._settings, self._shifts, self._stop = settings, shifts, stop
        self._tell = progress or (lambda _: None)
        self._done: dict[tuple[str, int], float] = {}
        self._failed: set[str] = set()

    def of(self, tried: Sequence[Variant], days: int, threads: int) -> list[list[Totals | str]]:
        self._done = {(variant.name, day): 0.0 for variant in tried for day in range(days)}
        make_ready(self._settings.method, lambda _: self._tell(0.0), has_stacks=True, edits=False)
        pool = ThreadPoolExecutor(threads)
        try:
            begun = [[pool.submit(self._one, one, day) for one in tried] for day in range(days)]
            return [[run.result() for run in some] for some in zip(*begun, strict=True)]
        except BaseException:
            self._stop.set()
            raise
        finally:
            pool.shutdown(cancel_futures=True)

    def _one(self, variant: Variant, day: int) -> Totals | str:
        def report(fraction: float) -> None:
            self._done[variant.name, day] = fraction
            self._tell(sum(self._done.values()) / len(self._done))

        if self._stop.is_set() or variant.name in self._failed:  # failing can take long
            report(1.0)
            return "not tried"
        settings = replace(self._settings, seed=(self._settings.seed + day) % MAX_SEED)
        shift = prepared(jittered(variant.shift, settings.seed) if day else variant.shift)
        totals = Totals()
        try:
            for one in outlook(
                shift, settings, shifts=self._shifts, progress=report, stop=self._stop, threads=1
            ):
                totals = one.totals
        except NoPlanError as error:
            if not day:
                self._failed.add(variant.name)
            return error.problems[0]
        finally:
            report(1.0)
        return totals
