"""Each job's minute, and whether that lies in the shift."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from yardplanner.files.importing.build.job_rows import ListedJob
from yardplanner.files.importing.build.known_jobs import KnownJobs
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.build.timeline import DECIMALS, Timeline
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.parse.containers import label_column
from yardplanner.files.importing.parse.moments import Moment
from yardplanner.files.importing.parse.time_columns import due_column
from yardplanner.files.importing.progress import Listener, paced
from yardplanner.model.clock import DAY_MIN
from yardplanner.model.limits import MAX_MINUTES


def set_minutes(jobs: Sequence[ListedJob], timeline: Timeline, progress: Listener) -> None:
    repeated: dict[ListedJob, float] = {}  # with the later minute that its time can mean
    for job in paced(jobs, len(jobs), progress):
        if job.ready is not None:
            try:
                job.ready_min, *later = timeline.minutes(job.ready, job.row.table.source)
            except ValueError as error:
                job.row.reject(job.ready_field, str(error))
            else:
                job.is_timed = True
                if later:
                    repeated[job] = later[0]
                if isinstance(job.ready, Moment) and job.ready.window_s:
                    job.window_min = _window_min(job.ready, job, timeline)
        if job.due is not None:
            _set_deadline(job, timeline)
    if repeated:
        for _, some in groupby(jobs, key=lambda job: job.row.table):
            _tell_repeated_hours_apart([job for job in some if job.is_timed], repeated)


def is_taken(job: ListedJob, request: Request, known: KnownJobs) -> bool:
    """Whether it is a job of this shift. One that is not has its row left out."""
    minute, horizon = job.ready_min, request.horizon_min
    if 0 <= minute < horizon:
        return True
    where = f"{span(-minute)} before the shift starts"
    if minute == horizon:
        where = "the first moment of the next shift"
    elif minute > horizon:
        where = f"{span(minute - horizon)} past the end of the shift"
    what, field = (
        ("it" if job.ready_field else "its turn on the vessel"),
        job.ready_field or label_column(job.row),
    )
    is_known = job.kind is not None and known.find(job.label, None, job.kind) is not None
    stays = is_known and (minute < 0 or (request.is_changes_only and minute < horizon + DAY_MIN))
    if (request.keep_outside or stays) and abs(minute) <= MAX_MINUTES:
        outcome = "ready at the start" if minute < 0 else "kept"
        job.row.tell(Level.NOTE, field, f"{what} is {where}, and is {outcome}")
        return True
    if minute < 0 < minute + (job.window_min or 0):
        cause = "its window opens before the shift, though it reaches into it"
        job.row.leave_out(field, cause, "keep_outside")
    else:
        job.row.leave_out(field, f"{what} is {where}")
    return False


def bring_into_shift(job: ListedJob, horizon_min: float) -> None:
    _question_deadline(job, horizon_min)
    if job.ready_min < 0 and job.window_min:
        job.window_min = max(0.0, round(job.ready_min + job.window_min, DECIMALS)) or None
    job.ready_min = min(max(0.0, job.ready_min), MAX_MINUTES)


def span(minutes: float) -> str:
    if minutes < 120:
        return f"{round(minutes, 1):g} min"
    return f"{minutes / 60:.0f} hours" if minutes < 2880 else f"{minutes / DAY_MIN:,.0f} days"


def _window_min(ready: Moment, job: ListedJob, timeline: Timeline) -> float | None:
    """In real minutes, which differ from the clock's if it changes meanwhile."""
    length = (ready.window_s or 0) / 60
    if timeline.zone and ready.offset is None:
        end = ready._replace(seconds=(ready.seconds or 0) + length * 60)
        try:
            real = timeline.minute(end, job.row.table.source) - job.ready_min
            length = real if abs(real - length) <= 60 else length
        except ValueError:  # it ends in the hour that is skipped
            pass
    return min(round(length, DECIMALS), MAX_MINUTES) or None


def _set_deadline(job: ListedJob, timeline: Timeline) -> None:
    try:
        minute = timeline.minute(job.due or 0.0, job.row.table.source, is_due=True)
        if abs(minute) > MAX_MINUTES:
            raise ValueError(f"it is over {span(MAX_MINUTES)} from the shift's start")
        job.due_min = minute
    except ValueError as error:
        job.row.reject(due_column(job.row), str(error))


def _question_deadline(job: ListedJob, horizon_min: float) -> None:
    due, row = job.due_min, job.row
    if due is None or job.due is None:
        return
    if due < job.ready_min:
        row.tell(Level.WARNING, due_column(row), "it is due before it is ready")
    elif isinstance(job.due, Moment) and job.due.day is None and due - horizon_min > DAY_MIN - due:
        cause = f"it has no date, and was taken as {span(due)} after the start, not before it"
        row.tell(Level.WARNING, due_column(row), cause)


def _tell_repeated_hours_apart(jobs: list[ListedJob], repeated: dict[ListedJob, float]) -> None:
    """A list in order of time steps back once, where the clocks do."""
    steps_back = [pair for pair in pairwise(jobs) if pair[1].ready_min < pair[0].ready_min]
    is_in_order = len(steps_back) == 1 and all(job in repeated for job in steps_back[0])
    for job in (job for job in jobs if job in repeated):
        is_later = is_in_order and job.row.number >= steps_back[0][1].row.number
        job.ready_min = repeated[job] if is_later else job.ready_min
        cause = f"the clocks show this time twice, and the {'second' if is_later else 'first'} was "
        cause += "taken, by the order of the rows" if is_in_order else "taken; add its UTC offset"
        job.row.tell(Level.WARNING, job.ready_field, cause)
