"""What the views ask of a plan first, worked out on the thread that made or read the plan."""

from typing import NamedTuple

from yardplanner.editing.open_shift import OpenShift
from yardplanner.model.playback import Playback
from yardplanner.present.timetable import Timetable


class Prepared(NamedTuple):
    open_shift: OpenShift
    playback: Playback
    timetable: Timetable | None

    @classmethod
    def of(cls, open_shift: OpenShift, earlier: Playback | None = None) -> "Prepared":
        shift, plan = open_shift.shown, open_shift.run.plan if open_shift.run else None
        timetable = Timetable(shift, plan) if plan else None
        # Each of these is kept once it has been asked for.
        _ = open_shift.is_outdated, open_shift.needs_reissue
        _ = timetable and (timetable.kind, timetable.wait, timetable.is_pinned, timetable.late)
        return cls(open_shift, Playback(shift, plan).building_on(earlier).made_ready(), timetable)
