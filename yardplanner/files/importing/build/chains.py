"""One container on several rows: its jobs follow one another, and each needs an id of its own."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import count, pairwise

from yardplanner.files.importing.parse.containers import label_column
from yardplanner.files.importing.build.job_rows import ARRIVALS, DEPARTURES, Draft
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.places import FROM
from yardplanner.model.shift import Kind
from yardplanner.model.yard import Slot


def link(drafts: Sequence[Draft], in_stock: Mapping[str, Slot]) -> None:
    """Set what each sound draft follows, and fill in the places that follow from that."""
    _reject_repeated_ids(drafts)
    journeys: dict[str, list[Draft]] = defaultdict(list)
    for draft in drafts:
        if draft.row.is_sound:
            journeys[draft.label.upper()].append(draft)
    for label, journey in journeys.items():
        first, *rest = _in_order(journey) if len(journey) > 1 else journey
        if label in in_stock:
            _start_from_stock(first, in_stock[label])
        last, origin = first, first.source
        for draft in rest:
            if _can_follow(last, draft):
                _follow(last, draft, origin)
                last = draft
            elif draft.id and last.id:
                cause = f"it has another {last.kind} job on {last.row}; the two were not linked"
                draft.row.tell(Level.WARNING, label_column(draft.row), cause)
            else:
                cause = f"it is repeated: it has a job already ({last.kind}), on {last.row}"
                draft.row.reject(label_column(draft.row), cause)


def name_jobs(drafts: Sequence[Draft], absent: Iterable[Draft]) -> list[Draft]:
    """The drafts that become jobs, each with its id and with a job to follow or none.

    `absent` are the rows outside the shift, which a row in it may depend on.
    """
    _reject_unknown_afters(drafts, absent)
    sound = [draft for draft in drafts if draft.row.is_sound]
    taken = {draft.id.upper() for draft in sound if draft.id}
    # A container's first job goes by its number alone.
    for draft in sorted(sound, key=lambda draft: (draft.follows is not None, draft.ready_min)):
        if draft.id is None:
            stem = f"{draft.label}-{draft.kind}"
            names = (draft.label if n == 0 else stem if n == 1 else f"{stem}-{n}" for n in count())
            draft.id = next(name for name in names if name.upper() not in taken)
            taken.add(draft.id.upper())
    by_id = {(draft.id or "").upper(): draft for draft in sound}
    by_name = {draft.label.upper(): draft for draft in sound} | by_id
    missing = {
        draft.label.upper(): draft
        for draft in (*absent, *drafts)
        if not draft.row.is_sound and draft.kind not in DEPARTURES and draft.ready_min >= 0
    }
    for draft in sound:
        if draft.follows and not draft.follows.row.is_sound:
            draft.follows = None
        if draft.after:
            draft.follows = by_name.get(draft.after.upper())
            if draft.follows is None:
                cause = "that job is not in the shift, so this one does not wait for it"
                draft.row.tell(Level.WARNING, Field.AFTER, cause)
        elif draft.follows:
            _pin_for(draft.follows, draft)
        elif (lost := missing.get(draft.label.upper())) and draft.kind not in (
            *ARRIVALS,
            lost.kind,
        ):
            cause = f"the job that may bring it, on {lost.row}, is not in the shift"
            draft.row.tell(Level.WARNING, label_column(draft.row), cause)
    return sound


def _reject_repeated_ids(drafts: Sequence[Draft]) -> None:
    first_with: dict[str, Draft] = {}
    for draft in drafts:
        if draft.id and (first := first_with.setdefault(draft.id.upper(), draft)) is not draft:
            draft.row.reject(Field.ID, f"it is repeated: {first.row} has this id already")


def _reject_unknown_afters(drafts: Sequence[Draft], absent: Iterable[Draft]) -> None:
    if waiting := [draft for draft in drafts if draft.after]:
        names = {n.upper() for d in (*drafts, *absent) for n in (d.id, d.label) if n}
        for draft in waiting:
            if (draft.after or "").upper() not in names:
                draft.row.reject(Field.AFTER, "no job has that id")


def _in_order(journey: list[Draft]) -> list[Draft]:
    """By time, unless that makes no sense: a load is often listed as ready before its relay."""

    def stage(draft: Draft) -> int:
        return 0 if draft.kind in ARRIVALS else 2 if draft.kind in DEPARTURES else 1

    by_time = sorted(journey, key=lambda draft: (draft.ready_min, stage(draft)))
    if all(
        _can_follow(one, other)
        and not (one.source and one.source == other.target and stage(one) == 2)
        for one, other in pairwise(by_time)
    ):
        return by_time
    return sorted(by_time, key=stage)


def _can_follow(last: Draft, draft: Draft) -> bool:
    """A container comes only when it is away, and moves or leaves only when it is there."""
    if last.kind is draft.kind:
        return last.kind is Kind.RELAY and draft.source in (None, last.target)
    return (last.kind in DEPARTURES) == (draft.kind in ARRIVALS)


def _start_from_stock(draft: Draft, slot: Slot) -> None:
    row = draft.row
    if draft.kind in ARRIVALS:
        row.tell(
            Level.WARNING, label_column(row), f"it arrives, but is in stock already, in {slot}"
        )
    elif draft.bay is None and draft.block in (None, slot.block):
        draft.block, draft.bay = slot
    elif draft.source != slot:
        row.tell(Level.WARNING, FROM.column_for(Field.BAY, row), f"the stock has it in {slot}")


def _follow(last: Draft, draft: Draft, origin: Slot | None) -> None:
    draft.follows = last
    row, target = draft.row, last.target
    if draft.kind in ARRIVALS or target is None or draft.source == target:
        return
    column = FROM.column_for(Field.BAY, row)
    if draft.bay is None and draft.block in (None, target.block):
        draft.block, draft.bay = target
    elif draft.source == origin:  # a list of loads gives the place where each container is now
        draft.block, draft.bay = target
        row.tell(Level.NOTE, column, f"taken from {target}, where {last.row} brings it")
    else:
        row.tell(Level.WARNING, column, f"{last.row} brings this container to {target} instead")


def _pin_for(last: Draft, draft: Draft) -> None:
    """The plan may not choose a bay for a container that a later job takes from a given one."""
    if last.kind is not Kind.INBOUND or last.target or draft.source is None:
        return
    if draft.kind is Kind.OUTBOUND or (draft.to_bay or draft.source.bay) < draft.source.bay:
        cause = f"it comes by truck on {last.row}, but no relay brings it to the seaside"
        draft.row.tell(Level.WARNING, label_column(draft.row), cause)
    else:
        last.block, last.bay = draft.source
        cause = f"pinned to {draft.source}, where {draft.row} takes it from"
        last.row.tell(Level.NOTE, label_column(last.row), cause)
