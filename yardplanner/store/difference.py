"""How one run differs from another, small enough to save with every edit."""

import json
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import asdict
from itertools import zip_longest
from typing import Any, NamedTuple

from yardplanner.model.objective import PARTS
from yardplanner.model.run import Run, Sample
from yardplanner.store import records
from yardplanner.store.records import Document, Row


class _List(NamedTuple):
    of: Callable[[Run], Sequence[Any]]
    to_row: Callable[[Any], Row]
    from_row: Callable[[Row], Any]


_LISTS = {
    "jobs": _List(lambda run: run.shift.jobs, records.job_row, records.job_from_row),
    "later": _List(lambda run: run.shift.later, records.job_row, records.job_from_row),
    "containers": _List(
        lambda run: run.shift.containers, records.container_row, records.container_from_row
    ),
    "moves": _List(lambda run: run.plan.moves, tuple, records.move_from_row),
    "convergence": _List(lambda run: run.convergence, tuple, Sample._make),
}


def difference(old: Run, new: Run) -> str:
    """JSON with the fields that changed, and each changed list as pieces of the old and new."""
    changes: Document = {}
    before = _details(old)
    for part, details in _details(new).items():
        was = before[part]
        if changed := {k: details.get(k) for k in was | details if was.get(k) != details.get(k)}:
            changes[part] = changed
    for name, items in _LISTS.items():
        if _differ(items.of(old), items.of(new)):
            changes[name] = _pieces(items.of(old), items.of(new), items.to_row)
    return records.to_text(changes)


def with_differences(run: Run, differences: Iterable[str]) -> Run:
    """The run that they lead to, one after another. It is not checked."""
    details = _details(run)
    lists = {name: items.of(run) for name, items in _LISTS.items()}
    for changes in map(json.loads, differences):
        for part in details.keys() & changes.keys():
            details[part] |= changes[part]
        for name in lists.keys() & changes.keys():
            lists[name] = _joined(lists[name], changes[name], _LISTS[name].from_row)
    for of_z in PARTS:  # an edit from before a part existed did not bring its figure up to date
        if of_z.is_recent and not details["plan"]["weights"].get(of_z.weight):
            details["plan"].pop(of_z.figure, None)
    return Run(
        records.shift_from(details["shift"], lists["jobs"], lists["containers"], lists["later"]),
        records.settings_from(details["settings"]),
        records.plan_from(details["plan"], lists["moves"]),
        tuple(lists["convergence"]),
        **details["run"],
    )


def _details(run: Run) -> dict[str, Document]:
    return {
        "shift": records.shift_details(run.shift),
        "settings": asdict(run.settings),
        "plan": records.plan_details(run.plan),
        "run": {"stopped": run.stopped, "version": run.version},
    }


def _differ(old: Sequence[object], new: Sequence[object]) -> bool:
    """As `!=`, which would keep other threads waiting while it goes through a long list."""
    pairs = () if old is new else zip_longest(old, new)
    return any(a is not b and a != b for a, b in pairs)


def _pieces(
    old: Sequence[Hashable], new: Sequence[Hashable], to_row: Callable[[Any], Row]
) -> list[Document]:
    # Hashing a job is slow, and most are the very same object in the same place.
    stayed = {number for number, (a, b) in enumerate(zip(old, new, strict=False)) if a is b}
    position = {item: number for number, item in enumerate(old) if number not in stayed}
    pieces: list[Document] = []
    for number, item in enumerate(new):
        at = number if number in stayed else position.get(item)
        if at is None:
            pieces.append({"new": to_row(item)})
        elif pieces and pieces[-1].get("to") == at:
            pieces[-1]["to"] += 1
        else:
            pieces.append({"from": at, "to": at + 1})
    return pieces


def _joined(
    old: Sequence[Any], pieces: list[Document], from_row: Callable[[Row], Any]
) -> list[Any]:
    items: list[Any] = []
    for piece in pieces:
        items += [from_row(piece["new"])] if "new" in piece else old[piece["from"] : piece["to"]]
    return items
