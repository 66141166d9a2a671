"""What a study found: for each question, the best variant, and which others tie with it."""

import math
from collections.abc import Iterator
from pathlib import Path

from yardplanner.files.spreadsheet import Cell, Page, write_pages
from yardplanner.model.words import duration, listed
from yardplanner.planning.ahead.totals import Totals
from yardplanner.planning.studies.study import Study, Trial
from yardplanner.planning.studies.variants import Question

COLUMNS = ("variant", "truck_wait_s", "agv_wait_s", "quay_delay_min", "reshuffles", "moves")
BEST, TIED = "best", "within the noise of the best"


class Answer:
    """The variants of one question, judged by the mean wait of a vehicle, truck or AGV."""

    def __init__(self, study: Study, question: Question) -> None:
        self.question, self._study = question, study
        self.trials = [trial for trial in study.trials if trial.question is question]
        self._totals = {trial: trial.totals for trial in self.trials if trial.totals}
        self._ranked = sorted(self._totals, key=self._wait_s)

    def remark(self, trial: Trial) -> str:
        if trial.totals is None:
            return "no plan"
        if len(self._ranked) == 1:
            return ""
        return BEST if trial is self._ranked[0] else TIED if self._ties(trial) else ""

    def short_name(self, trial: Trial) -> str:
        """What sets it apart from the question's other variants."""
        return self._name(trial).removeprefix("the outage from ").replace("landside ", "")

    @property
    def sentence(self) -> str:
        parts = [*self._comparison()]
        if self.question is Question.CRANES and len(self._ranked) > 1:
            moves = (f"{totals.moves:,} with {t.variant}" for t, totals in self._totals.items())
            parts.append(f"The crane moves come to {listed([*moves])}.")
        for needs in dict.fromkeys(trial.needs for trial in self._ranked if trial.needs):
            names = [trial.variant for trial in self.trials if trial.needs == needs]
            parts.append(f"With {listed(names)}, the yard was given {needs}.")
        if failed := [trial.variant for trial in self.trials if trial.totals is None]:
            parts.append(f"With {listed(failed)}, a shift has no plan.")
        return " ".join(parts)

    def _comparison(self) -> Iterator[str]:
        if not self._ranked:
            return
        best, *others = self._ranked
        worse = [trial for trial in others if not self._ties(trial)]
        if not others:
            yield f"With {self._name(best)}, a vehicle waits {self._wait(best)}."
            return
        if not worse:
            yield (
                f"No variant is clearly best: a vehicle waits from {self._wait(best)} to "
                f"{self._wait(others[-1])}, which is within the noise."
            )
            least, most = (pick(self._ranked, key=self._delay_min) for pick in (min, max))
            low, high = self._delay_min(least), self._delay_min(most)
            if self._study.delay_noise.tells_apart(low, high):
                yield (
                    f"But the quay delay is {low:,.0f} min with {self._name(least)}, "
                    f"and {high:,.0f} with {self._name(most)}."
                )
            return
        rival = next((trial for trial in worse if trial.is_as_now), worse[-1])
        yield (
            f"A vehicle waits least with {self._name(best)}: {self._wait(best)}, against "
            f"{self._wait(rival)} with {self._name(rival)}."
        )
        yield from self._quay(best, rival)
        if tied := [self._name(trial) for trial in others if trial not in worse]:
            yield f"With {listed(tied)}, the wait is within the noise of the best."

    def _quay(self, one: Trial, other: Trial) -> Iterator[str]:
        first, second = self._delay_min(one), self._delay_min(other)
        noise = "" if self._study.delay_noise.tells_apart(first, second) else ", within the noise"
        if max(first, second) >= 1:
            yield f"The quay delay is {first:,.0f} min against {second:,.0f}{noise}."

    def _ties(self, trial: Trial) -> bool:
        waits = self._wait_s(self._ranked[0]), self._wait_s(trial)
        return not self._study.wait_noise.tells_apart(*waits)

    def _wait_s(self, trial: Trial) -> float:
        return self._totals[trial].vehicle_wait_s

    def _delay_min(self, trial: Trial) -> float:
        return self._totals[trial].quay_delay_min

    def _wait(self, trial: Trial) -> str:
        return duration(self._wait_s(trial) / 60)

    def _name(self, trial: Trial) -> str:
        if self.question is Question.MAINTENANCE:
            return f"the outage from {trial.variant.rpartition(' out from ')[2]}"
        return f"{trial.variant} (as now)" if trial.is_as_now else trial.variant


def answers(study: Study) -> list[Answer]:
    return [Answer(study, one) for one in dict.fromkeys(t.question for t in study.trials)]


def method_in_words(study: Study) -> str:
    method, ratio = f"Every variant was planned by {study.settings.method}.", study.wait_noise.ratio
    if math.isinf(ratio):
        return f"{method} Too few had a plan to measure the noise."
    return (
        f"{method} Each was also worked with slightly other times: waits that differ by less "
        f"than {max(ratio - 1, 0.01):.0%} can be chance."
    )


def write_study(study: Study, path: Path | str) -> None:
    rows = [
        (trial.variant, *_figures(trial.totals), _remarks(answer, trial))
        for answer in answers(study)
        for trial in answer.trials
    ]
    write_pages({"Study": Page((*COLUMNS, "remark"), rows)}, path)


def _remarks(answer: Answer, trial: Trial) -> str:
    needs = trial.needs and f"it needs {trial.needs}"
    return "; ".join(filter(None, (answer.remark(trial), trial.trouble, needs)))


def _figures(totals: Totals | None) -> list[Cell]:
    return [round(getattr(totals, name), 2) if totals else None for name in COLUMNS[1:]]
