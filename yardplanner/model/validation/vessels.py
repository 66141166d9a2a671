"""The faults of the vessels' calls, and of what a job says of its place at the quay."""

from collections import Counter
from collections.abc import Iterator

from yardplanner.model.limits import MAX_DWELL_MIN, MAX_JOBS, MAX_MINUTES
from yardplanner.model.shift import AGV_KINDS, Job, Shift
from yardplanner.model.validation.fault import Cause, Fault, range_faults


def vessel_faults(shift: Shift) -> Iterator[Fault]:
    yield from range_faults(("quay_buffer_min", shift.layout.quay_buffer_min, 0, MAX_MINUTES))
    for name, count in Counter(call.name for call in shift.vessels).items():
        if not name.strip():
            yield Fault("vessels", "a vessel has no name")
        elif count > 1:
            remedy = "give each call a name of its own, as by adding its voyage"
            yield Fault("vessels", f"vessel {name} is listed {count} times; {remedy}")
    for call in shift.vessels:
        for fault in range_faults(
            ("etd_min", call.etd_min, -MAX_DWELL_MIN, MAX_DWELL_MIN),
            ("loaded", call.loaded, 0, MAX_JOBS),
            ("discharged", call.discharged, 0, MAX_JOBS),
        ):
            yield Fault("vessels", f"vessel {call.name}: {fault.cause}")


def quay_causes(job: Job) -> Iterator[Cause]:
    for field, value in (("quay_crane", job.quay_crane), ("sequence", job.sequence)):
        if value is not None and job.kind not in AGV_KINDS:
            yield field, f"it states {field}, which only a load or a discharge has"
    if job.quay_crane is not None and not job.quay_crane.strip():
        yield "quay_crane", "its quay_crane is empty"
    if job.sequence is not None and job.sequence < 0:
        yield "sequence", f"sequence is {job.sequence}; use 0 or more"
