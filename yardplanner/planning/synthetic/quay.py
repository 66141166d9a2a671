"""The quay cranes and the calls of a synthetic yard of stacks."""

import math
from collections import Counter
from dataclasses import replace

from yardplanner.model.shift import Shift
from yardplanner.model.vessels import VesselCall

_LASHING_MIN = 30  # from a call's last listed move to its ETD


def with_quay_cranes(shift: Shift, cranes: int) -> Shift:
    """Each vessel's cranes take its moves in turn. No time changes, and nothing is drawn."""
    moves: Counter[str] = Counter()
    jobs, etd_min = [], {}
    for job in shift.jobs:
        if vessel := job.worked_vessel:
            turn, crane = divmod(moves[vessel], cranes)
            job = replace(job, quay_crane=f"QC{crane + 1}", sequence=turn + 1)
            moves[vessel] += 1
            etd_min[vessel] = math.ceil(job.ready_min) + _LASHING_MIN
        jobs.append(job)
    calls = (VesselCall(vessel, etd_min=minute) for vessel, minute in etd_min.items())
    return replace(shift, jobs=tuple(jobs), vessels=tuple(calls))
