"""The inspector: it shows the page that suits the selection, and keeps it up with the cursor."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QScrollArea

from yardplanner.ui.inspector.bay_section import BaySection
from yardplanner.ui.inspector.choice_page import write_choice
from yardplanner.ui.inspector.details_page import DetailsPage
from yardplanner.ui.inspector.overview_page import OverviewPage
from yardplanner.ui.inspector.selection_page import SelectionPage
from yardplanner.ui.state.slot_chooser import SlotChooser
from yardplanner.ui.widgets.theme import themes


class Inspector(QScrollArea):
    """`offered` gives the actions that apply to the selection."""

    def __init__(self, chooser: SlotChooser, offered: Callable[[], list[QAction]]) -> None:
        super().__init__(widgetResizable=True)
        self._view_model, self._chooser, self._offered = chooser.view_model, chooser, offered
        self.page = DetailsPage()
        self._selection_shown = self._view_model.selection
        self.setAccessibleName("Inspector")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        view_model = self._view_model
        for signal in (
            view_model.changed,
            view_model.selection_changed,
            view_model.planning_changed,
            view_model.repairing_changed,
            chooser.changed,
        ):
            signal.connect(self._expire)
        themes.changed.connect(self._expire)  # a page that is restyled loses its background
        view_model.minute_changed.connect(self._follow)
        self._expire()

    def _expire(self) -> None:
        """One step can send several signals, and may come from a button on the page itself."""
        self._view_model.turns.add(self._rewrite)

    def _rewrite(self) -> None:
        view_model = self._view_model
        playback, selection = view_model.playback, view_model.selection
        if view_model.is_repairing and selection == self._selection_shown:
            return  # the page would last a moment, and slow the repair
        if any(section.is_dragging for section in self.page.findChildren(BaySection)):
            return  # the drag would end with the page
        self._selection_shown = selection
        self.page.stop_following()
        self.page = page = DetailsPage()
        if playback is None:
            pass
        elif self._chooser.held:
            write_choice(page, self._chooser, playback.shift)
        elif selection.jobs or selection.container or selection.block:
            SelectionPage(page, self._chooser, playback, self._offered()).write()
        else:
            OverviewPage(page, view_model, playback).write()
        self._follow(self._view_model.minute)
        if old := self.takeWidget():
            old.deleteLater()
            old.setParent(self)
        self.setWidget(self.page)

    def _follow(self, minute: float) -> None:
        self.page.follow(minute)
