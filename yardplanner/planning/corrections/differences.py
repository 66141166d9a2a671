"""Where the terminal's word and the plan disagree."""

from collections import Counter
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from yardplanner.model.containers import Container
from yardplanner.model.later import joined
from yardplanner.model.shift import Job
from yardplanner.model.words import counted, listed
from yardplanner.model.yard import Slot
from yardplanner.planning.corrections.correction import Correction, correct
from yardplanner.planning.corrections.stocktake import is_in_zone


class Mismatch(StrEnum):
    ELSEWHERE = "elsewhere"
    MISSING = "missing"
    UNEXPECTED = "unexpected"


class Misplaced(NamedTuple):
    container: str
    expected: Container | None
    found: Container | None

    @property
    def mismatch(self) -> Mismatch:
        if self.expected and self.found:
            return Mismatch.ELSEWHERE
        return Mismatch.MISSING if self.expected else Mismatch.UNEXPECTED


class Miscount(NamedTuple):
    """In a yard of counts."""

    slot: Slot
    expected: int
    found: int


class Differences(NamedTuple):
    containers: list[Misplaced]
    bays: list[Miscount]
    not_done: list[Job]  # that the plan had finished
    done_early: list[Job]  # that it had not
    added: list[Job]  # relays

    def in_words(self) -> str:
        if not any(self):
            return "The yard is just as the plan has it."
        kinds = Counter(one.mismatch for one in self.containers)
        stock = listed([f"{kinds[kind]:,} {kind}" for kind in Mismatch if kinds[kind]])
        jobs = (
            (len(self.not_done), "job was not done", "jobs were not done"),
            (
                len(self.done_early),
                "job is done ahead of the plan",
                "jobs are done ahead of the plan",
            ),
            (len(self.added), "relay is added", "relays are added"),
        )
        sentences = (
            stock
            and f"{counted(kinds.total(), 'container differs', 'containers differ')}: {stock}",
            self.bays and f"{counted(len(self.bays), 'bay has', 'bays have')} another count",
            listed([counted(*each) for each in jobs if each[0]]),
        )
        return " ".join(f"{sentence}." for sentence in sentences if sentence)


def differences(correction: Correction) -> Differences:
    before, left = joined(correction.before), joined(correction.rest).job_by_id
    planned = joined(correct(correction.before, correction.plan, correction.at_min).rest).job_by_id
    return Differences(
        sorted(_misplaced(correction), key=lambda one: (one.mismatch, one.container)),
        list(_miscounts(correction)),
        [job for job in before.jobs if job.id in left and job.id not in planned],
        [job for job in before.jobs if job.id in planned and job.id not in left],
        [job for job in left.values() if job.id not in before.job_by_id],
    )


def _misplaced(correction: Correction) -> Iterator[Misplaced]:
    def place(container: Container | None) -> object:
        if container and is_in_zone(correction.before, container):
            return container.block
        return container and (container.stack, container.tier)

    expected, found = correction.expected.by_name, correction.found.by_name
    for name in expected.keys() | found.keys():
        if place(expected.get(name)) != place(found.get(name)):
            yield Misplaced(name, expected.get(name), found.get(name))


def _miscounts(correction: Correction) -> Iterator[Miscount]:
    for block, counts in correction.expected.counts.items():
        pairs = zip(counts, correction.found.counts[block], strict=True)
        for bay, (expected, found) in enumerate(pairs, 1):
            if expected != found:
                yield Miscount(Slot(block, bay), expected, found)
