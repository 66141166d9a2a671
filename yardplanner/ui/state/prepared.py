"""What the views ask of a shift and its plan, worked out once, and if it can be, ahead."""

from collections import Counter
from functools import cached_property

from yardplanner.editing.open_shift import OpenShift
from yardplanner.model.plan import Plan
from yardplanner.model.playback.playback import Playback
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.present.arrays.lookup import Room, pinned_jobs, room_left
from yardplanner.present.arrays.timetable import Timetable
from yardplanner.present.tables.vessels import has_vessels


class Prepared:
    def __init__(self, shift: Shift, plan: Plan | None, earlier: "Prepared | None" = None) -> None:
        self.shift, self.plan = shift, plan
        self.playback: Playback = Playback(shift, plan).building_on(
            earlier.playback if earlier else None
        )

    def is_of(self, shift: Shift, plan: Plan | None) -> bool:
        return shift is self.shift and plan is self.plan

    @cached_property
    def timetable(self) -> Timetable | None:
        return Timetable(self.shift, self.plan) if self.plan else None

    @cached_property
    def room(self) -> list[Room]:
        """For inbound containers, in a yard of counts."""
        return [] if self.shift.layout.has_stacks else room_left(self.shift, self.plan)

    @cached_property
    def kinds(self) -> Counter[Kind]:
        return Counter(job.kind for job in self.shift.jobs)

    @cached_property
    def pinned(self) -> list[Job]:
        return pinned_jobs(self.shift, self.timetable)

    @cached_property
    def has_vessels(self) -> bool:
        return has_vessels(self.shift)

    def made_ready(self) -> "Prepared":
        """Each part is kept once it has been asked for."""
        self.playback.made_ready()
        if self.timetable:
            self.timetable.made_ready()
        _ = self.room, self.kinds, self.pinned, self.has_vessels
        return self


Ready = tuple[OpenShift, Prepared]


def made_ready(open_shift: OpenShift, earlier: Prepared | None = None) -> Ready:
    """For the thread that made or read a plan, so that the UI thread has only to draw it."""
    prepared = Prepared(open_shift.shown, open_shift.run.plan if open_shift.run else None, earlier)
    _ = open_shift.is_outdated, open_shift.needs_reissue
    return open_shift, prepared.made_ready()
