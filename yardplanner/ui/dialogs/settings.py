"""How to plan. What only an analyst needs is under Advanced."""

from dataclasses import asdict

from PySide6.QtWidgets import QCheckBox, QFormLayout, QTabWidget, QWidget

from yardplanner.model.limits import MAX_MINUTES, MAX_POPULATION, MAX_WEIGHT
from yardplanner.model.objective import PARTS, Weights
from yardplanner.model.rules import Rules
from yardplanner.model.run import MIN_POPULATION, Method, Settings
from yardplanner.model.yard import Layout
from yardplanner.ui.dialogs.form import FormDialog, choice_box
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import button, number_box, seconds_box

METHODS = {
    Method.IOOA_PLUS: "iooa-plus: the best plans (recommended)",
    Method.DISPATCH: "dispatch: a terminal with no plan, at once",
    Method.RULE: "rule: every job in order of its time",
    Method.EXACT: "exact: a proof, for small shifts",
    Method.IOOA: "iooa: as published",
    Method.OOA: "ooa: as published",
    Method.GA: "ga: as published",
}
RULES = {
    Rules.SAFE: "safe: what real cranes can drive",
    Rules.PAPER: "paper: as published; cranes may meet",
}
_PUBLISHED = (Method.IOOA, Method.OOA, Method.GA)
_LARGEST = 2**31 - 1


class SettingsDialog(FormDialog):
    def __init__(
        self,
        parent: QWidget,
        settings: Settings,
        layout: Layout,
        *,
        builds_on_plan: bool,
        wait_limit_min: float,
    ) -> None:
        super().__init__(parent, "Plan settings", "OK")
        self.method = choice_box(list(METHODS.values()), METHODS[settings.method])
        self.rules = choice_box(list(RULES.values()), RULES[settings.rules])
        self.seconds = seconds_box(settings.seconds)
        self.wait_limit = number_box(wait_limit_min, 0, MAX_MINUTES, "min", 1)
        self.wait_limit.setToolTip("A vehicle that waits longer is listed under Needs attention")
        self._layout = layout
        self.builds_on_plan = QCheckBox("Start from the open plan")
        self.builds_on_plan.setChecked(builds_on_plan)
        self.weights = {
            name: number_box(weight, 0, MAX_WEIGHT, "", 3)
            for name, weight in asdict(
                settings.weights or self._default_weights(settings.rules)
            ).items()
        }
        for part in PARTS:
            self.weights[part.weight].setEnabled(layout.has_stacks or not part.needs_stacks)
            self.weights[part.weight].setToolTip(part.meaning)
        self.seed = number_box(settings.seed, 0, _LARGEST, "", 0)
        self.iterations = number_box(settings.iterations or 0, 0, _LARGEST, "", 0)
        self.iterations.setSpecialValueText("to suit the method")
        self.population = number_box(settings.population, MIN_POPULATION, MAX_POPULATION, "", 0)
        self._rules_shown = settings.rules
        self.form.addRow(self._tabs())
        self.method.currentIndexChanged.connect(self._enable_fields)
        self.rules.currentIndexChanged.connect(self._follow_rules)
        self._enable_fields()

    @property
    def settings(self) -> Settings:
        method, rules, weights = self._method, self._rules, self._weights
        return Settings(
            method,
            rules,
            None if weights == self._default_weights(rules) else weights,
            seed=int(self.seed.value()),
            seconds=self.seconds.value() or None,
            iterations=int(self.iterations.value()) or None,
            population=int(self.population.value()),
        )

    @property
    def _method(self) -> Method:
        return list(METHODS)[self.method.currentIndex()]

    @property
    def _rules(self) -> Rules:
        return list(RULES)[self.rules.currentIndex()]

    @property
    def _weights(self) -> Weights:
        return Weights(**{name: box.value() for name, box in self.weights.items()})

    def _default_weights(self, rules: Rules) -> Weights:
        return Weights.default(rules, has_stacks=self._layout.has_stacks)

    def _tabs(self) -> QTabWidget:
        meaning = "How much each figure counts when one plan is weighed against another."
        pages: dict[str, list[tuple[str, QWidget]]] = {
            "Planning": [
                ("&Method", self.method),
                ("&Rules", self.rules),
                ("Search &time", self.seconds),
                ("", self.builds_on_plan),
                ("&Flag waits over", self.wait_limit),
            ],
            "Weights": [
                ("", plain_text.label(meaning, role="muted", wrap=True)),
                *((part.label, self.weights[part.weight]) for part in PARTS),
                ("", button("Use the defaults", self._reset_weights)),
            ],
            "Advanced": [
                ("&Seed", self.seed),
                ("&Iterations", self.iterations),
                ("&Population", self.population),
            ],
        }
        tabs = QTabWidget()
        for title, rows in pages.items():
            form = QFormLayout(page := QWidget())
            for label, field in rows:
                form.addRow(label, field)
            tabs.addTab(page, title)
        return tabs

    def _enable_fields(self) -> None:
        self.builds_on_plan.setEnabled(self._method in (Method.IOOA_PLUS, Method.EXACT))
        self.population.setEnabled(self._method in _PUBLISHED)

    def _follow_rules(self) -> None:
        """Weights that the planner has not touched go with the rule set."""
        if self._weights == self._default_weights(self._rules_shown):
            self._reset_weights()
        self._rules_shown = self._rules

    def _reset_weights(self) -> None:
        for name, weight in asdict(self._default_weights(self._rules)).items():
            self.weights[name].setValue(weight)
