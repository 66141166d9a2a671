"""What a correction finds, put to the planner: the same in the window and in the terminal."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from yardplanner.files.spreadsheet import Page, write_pages
from yardplanner.model.containers import Container
from yardplanner.model.shift import Kind
from yardplanner.planning.corrections.correction import Correction
from yardplanner.planning.corrections.differences import Mismatch, differences
from yardplanner.planning.corrections.stocktake import is_in_zone

HEADER = ("container", "difference", "expected", "found", "jobs")

_SUSPECT_SHARE = 0.25  # of the stock


class Line(NamedTuple):
    container: str
    difference: str
    expected: str
    found: str
    jobs: str


class YardDifferences:
    def __init__(self, correction: Correction) -> None:
        self._correction, self._found = correction, differences(correction)
        self.lines = sorted(self._lines(), key=lambda line: not line.jobs)  # the weightiest first

    @property
    def summary(self) -> str:
        return self._found.in_words()

    @property
    def warnings(self) -> list[str]:
        correction, said = self._correction, list(self._correction.found.remarks)
        missing = sum(one.mismatch is Mismatch.MISSING for one in self._found.containers)
        if missing > max(10, _SUSPECT_SHARE * len(correction.expected.containers)):
            share = f"{missing:,} of {len(correction.expected.containers):,} containers are missing"
            said.insert(0, f"{share}, and will be taken to have left. Is this the whole yard?")
        return said

    def write(self, path: Path | str) -> None:
        write_pages({"Differences": Page(HEADER, self.lines)}, path)

    def _lines(self) -> Iterator[Line]:
        found, notation = self._found, self._correction.before.layout.notation
        jobs: dict[str, list[str]] = defaultdict(list)
        for some, words in (
            (found.not_done, "was not done"),
            (found.done_early, "counts as done"),
            (found.added, "is added"),
        ):
            for job in some:
                what = "load" if job.kind is Kind.OUTBOUND else job.kind.value
                jobs[job.label].append(f"{'a' if some is found.added else 'its'} {what} {words}")
        for one in found.containers:
            places = self._place(one.expected), self._place(one.found)
            yield Line(
                one.container, one.mismatch.value, *places, "; ".join(jobs.pop(one.container, ()))
            )
        for name, its_jobs in jobs.items():
            place = self._place(self._correction.found.by_name.get(name))
            yield Line(name, "jobs only", place, place, "; ".join(its_jobs))
        for slot, expected, counted_there in found.bays:
            difference = Mismatch.MISSING if counted_there < expected else Mismatch.UNEXPECTED
            name = notation.name(slot)
            yield Line(
                "", difference.value, f"{expected} in {name}", f"{counted_there} in {name}", ""
            )

    def _place(self, container: Container | None) -> str:
        shift = self._correction.before
        if container is None:
            return "not in the yard"
        if is_in_zone(shift, container):
            return f"{container.block} transfer zone"
        return shift.layout.notation.place_of(container)
