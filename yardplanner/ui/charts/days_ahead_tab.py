"""The tab "Days ahead": the outlook and the studies, each under a sentence that sums it up."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QProgressBar, QSizePolicy

from yardplanner.present.ahead.preparing import prepared_in_words
from yardplanner.ui.charts.days_ahead import Measure, OutlookChart
from yardplanner.ui.charts.study_bars import StudyBars
from yardplanner.ui.charts.tabs import ChartTab
from yardplanner.ui.dialogs.files import ask_to_save
from yardplanner.ui.dialogs.study import StudyDialog
from yardplanner.ui.state.days_ahead import DaysAhead
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import ask, button, column, row
from yardplanner.ui.widgets.task import run_at_once

if TYPE_CHECKING:
    from yardplanner.ui.charts.view import ChartView

STUDY = "The study"
_STEPS = 1000
_INVITATION = "Press Look ahead to plan the coming shifts, and see where trouble lies."
_NO_LATER_JOBS = "This shift has no later jobs. Import lists that reach past its end."
_STALE = "The shift has changed since this was worked out."


class DaysAheadTab(ChartTab):
    def __init__(self, days: DaysAhead) -> None:
        super().__init__(days.view_model)
        self.days, self._prepared = days, ""
        self._prepared_in: object = None
        self.look = button("Look ahead", days.look)
        self.ask_study = button("Study…", self.start_study)
        self.stop = button("Stop", days.stop)
        self.show_trouble = button("Show it", self._open_trouble)
        self.bar = QProgressBar(maximum=_STEPS, textVisible=False)
        self.bar.setAccessibleName("Working out the days ahead")
        self.bar.setFixedWidth(120)
        self.headline = plain_text.label(wrap=True)
        self.remark = plain_text.label(role="muted", wrap=True)
        self.choice = QComboBox()
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.add_control(self.choice, "What to show")
        for label in (self.headline, self.remark):
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        top = row(
            (self.headline, 1),
            self.show_trouble,
            self.bar,
            self.stop,
            self.look,
            self.ask_study,
            spacing=6,
        )
        above = column(top, self.remark, margins=(8, 4, 4, 0))
        self.add_above(above)
        self.choice.currentIndexChanged.connect(self.fall_behind)
        days.changed.connect(self.fall_behind)
        days.progressed.connect(self._show_progress)
        days.studied.connect(self._turn_to_study)

    def start_study(self) -> None:
        if shift := self.view_model.latest_shift:
            ask(StudyDialog(self, shift), lambda d: self.days.start_study(d.settings, **d.asked))

    def make_chart(self) -> None:
        self._show()
        open_shift = self.view_model.open_shift
        if open_shift and open_shift is not self._prepared_in:
            shift, plan = open_shift.shown, open_shift.run.plan if open_shift.run else None
            take = partial(self._take_prepared, open_shift)
            self.work_out(lambda: prepared_in_words(shift, plan), take)

    def make_view(self) -> "ChartView":
        is_new, view = self.view is None, super().make_view()
        if is_new:
            view.scene().sigMouseClicked.connect(self._click)
        return view

    def ask_to_save(self) -> None:
        if isinstance(self.shown, StudyBars):
            kinds = {"xlsx": "Its table, for Excel", "csv": "CSV", "png": "PNG", "svg": "SVG"}
            ask_to_save(self, "Save the study", "study", kinds, self.save)
        else:
            super().ask_to_save()

    def save(self, path: Path) -> None:
        if (study := self.days.study) and path.suffix.lower() in (".xlsx", ".csv"):
            from yardplanner.present.ahead.study_answers import write_study

            run_at_once(self, "The study was not saved", lambda: write_study(study, path))
        else:
            super().save(path)

    def _take_prepared(self, open_shift: object, sentence: str) -> None:
        self._prepared_in = open_shift
        if sentence != self._prepared:
            self._prepared = sentence
            self._show()

    def _show(self) -> None:
        days = self.days
        self._offer_choices()
        for widget in (self.bar, self.stop):
            widget.setVisible(days.is_working)
        for widget in (self.look, self.ask_study):
            widget.setVisible(not days.is_working)
        if not days.is_working:
            self.bar.setValue(0)
        self.show_trouble.hide()
        if self.choice.currentText() == STUDY:
            self._show_study()
        else:
            self._show_outlook()
        if days.problem:
            self._say(days.problem.splitlines()[0], "bad", *days.problem.splitlines()[1:2])

    def _offer_choices(self) -> None:
        wanted = [*(Measure if self.days.forecast else ()), *[STUDY] * bool(self.days.study)]
        if wanted != [self.choice.itemText(n) for n in range(self.choice.count())]:
            with QSignalBlocker(self.choice):
                self.choice.clear()
                self.choice.addItems(wanted)
        self.choice.setVisible(len(wanted) > 1)

    def _show_outlook(self) -> None:
        shift, forecast = self.view_model.latest_shift, self.days.forecast
        if forecast is None:
            has_later = shift is not None and bool(shift.later)
            self._say(self._prepared, "")
            idle = _INVITATION if has_later else _NO_LATER_JOBS
            self.show_chart("Working…" if self.days.is_working else idle)
            return
        is_troubled = bool(forecast.trouble or forecast.dead_end)
        remarks = [forecast.totals_in_words, self._prepared, forecast.saving]
        if forecast.shift != shift:
            remarks = [_STALE]
        self._say(forecast.headline, "warning" if is_troubled else "good", *remarks)
        self.show_trouble.setVisible(forecast.trouble is not None)
        measure = Measure(self.choice.currentText())
        self.show_chart(OutlookChart(forecast, measure, self.days.opened))

    def _show_study(self) -> None:
        from yardplanner.present.ahead.study_answers import answers, method_in_words

        if study := self.days.study:
            (answer,) = answers(study)
            is_stale = self.days.studied_shift != self.view_model.latest_shift
            self._say(answer.sentence, "", _STALE if is_stale else method_in_words(study))
            self.show_chart(StudyBars(answer, study.wait_noise))

    def _say(self, headline: str, role: str, *remarks: str) -> None:
        plain_text.set_role(self.headline, role)
        self.headline.setText(headline)
        self.remark.setText(" ".join(filter(None, remarks)))
        self.remark.setVisible(any(remarks))

    def _show_progress(self, fraction: float) -> None:
        self.bar.setValue(round(fraction * _STEPS))

    def _turn_to_study(self) -> None:
        self._offer_choices()
        self.choice.setCurrentText(STUDY)

    def _open_trouble(self) -> None:
        if self.days.forecast and (trouble := self.days.forecast.trouble):
            self.days.open_shift(trouble.number, trouble.minute, trouble.job)

    def _click(self, event: Any) -> None:
        if self.view and isinstance(self.shown, OutlookChart):
            is_inside = self.view.box.sceneBoundingRect().contains(event.scenePos())
            if is_inside and event.button() == Qt.MouseButton.LeftButton:
                across = self.view.box.mapSceneToView(event.scenePos()).x()
                self.days.open_shift(*self.shown.place_of(across))
