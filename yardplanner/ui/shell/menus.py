"""Every command of the window, with its keys and when it applies; and the toolbar."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QToolButton

from yardplanner.ui.commands.opening import SAMPLES
from yardplanner.ui.shell.actions import Actions
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.theme import THEMES, themes
from yardplanner.ui.yard.view import ZOOM_STEP

if TYPE_CHECKING:
    from yardplanner.ui.shell.main_window import MainWindow

_Key = QKeySequence.StandardKey
_ON_SELECTION = (
    "Move to another bay",
    "Pin",
    "Release",
    "Jump to its pick",
    "Close to inbound",
    "Reopen",
    "Take a crane out",
    "Remove the outage",
)
_ON_LIBRARY = ("Edit shift", "Duplicate", "Rename", "Delete", "New shift")


class Menus(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.actions = Actions(window)
        self._window, self._view_model = window, window.view_model
        bar = window.menuBar()
        self._export_menu = QMenu("&Export", window)
        self._fill_file(bar.addMenu("&File"))
        self._fill_edit(bar.addMenu("&Edit"))
        self._fill_shift(bar.addMenu("&Shift"))
        self._fill_plan(bar.addMenu("&Plan"))
        self._fill_playback(bar.addMenu("Play&back"))
        self._fill_view(bar.addMenu("&View"))
        self._fill_help(bar.addMenu("&Help"))
        self._fill_toolbar()
        view_model = window.view_model
        for signal in (
            view_model.changed,
            view_model.selection_changed,
            view_model.planning_changed,
        ):
            signal.connect(self._refresh)
        for signal in (window.library.listed, window.player.changed, themes.changed):
            signal.connect(self._refresh)
        self._refresh()

    def named(self, *names: str) -> list[QAction]:
        return [self.actions[name] for name in names]

    def on_selection(self) -> list[QAction]:
        selection = self._view_model.selection
        is_of_cranes = selection.block and not selection.bay
        names = (name for name in _ON_SELECTION if is_of_cranes or name != "Take a crane out")
        return [action for action in self.named(*names) if action.isEnabled()]

    def on_library(self) -> list[QAction]:
        return self.named(*_ON_LIBRARY)

    def _is_idle(self) -> bool:
        return not self._view_model.is_planning

    def _has_shift(self) -> bool:
        return self._is_idle() and self._view_model.shift is not None

    def _has_run(self) -> bool:
        return self._is_idle() and self._view_model.run is not None

    def _fill_file(self, menu: QMenu) -> None:
        window, opening, exporting = self._window, self._window.opening, self._window.exporting
        add = partial(self.actions.add, menu, when=self._is_idle)
        add("&New shift…", window.shifts.new, _Key.New)
        add("&Open a shift or plan…", opening.choose_files, _Key.Open)
        samples = menu.addMenu("Open a synthetic &sample")
        for text, file in SAMPLES.items():
            self.actions.add(samples, text, partial(opening.open_sample, file), when=self._is_idle)
        menu.addSeparator()
        add("&Import…", opening.import_list, "Ctrl+I", icon="import")
        add("Import an &updated list…", opening.import_update, "Ctrl+U", when=self._has_shift)
        add("Import &more jobs into this shift…", opening.import_more, when=self._has_shift)
        add("Save blank &templates…", opening.save_templates)
        menu.addSeparator()
        menu.addMenu(self._export_menu)
        export = partial(self.actions.add, self._export_menu, when=self._has_run)
        export("&Work orders…", exporting.work_orders, "Ctrl+E")
        export("Shift &report…", exporting.report, "Ctrl+P")
        export("&Picture of the yard…", exporting.yard_picture)
        export("&Chart in view…", lambda: window.analysis.save_chart())
        export("&Shift file…", exporting.shift_file, when=self._has_shift)
        export("Plan &file…", exporting.plan_file)
        menu.addSeparator()
        add("Open a &workspace…", opening.choose_workspace)
        add("Save the workspace e&lsewhere…", opening.save_elsewhere)
        menu.addSeparator()
        add("&Quit", window.close, "Ctrl+Q", when=None).setMenuRole(QAction.MenuRole.QuitRole)

    def _fill_edit(self, menu: QMenu) -> None:
        view_model, overrides, add = (
            self._view_model,
            self._window.overrides,
            partial(self.actions.add, menu),
        )

        def edit(text: str, do: Callable[[], None], when: Callable[[], object], *keys: str) -> None:
            add(text, do, *keys, when=lambda: self._has_shift() and when())

        add("&Undo", view_model.undo, _Key.Undo, when=lambda: view_model.next_undo, icon="undo")
        add(
            "&Redo",
            view_model.redo,
            "Ctrl+Y",
            _Key.Redo,
            when=lambda: view_model.next_redo,
            icon="redo",
        )
        add("&History…", overrides.show_history, when=self._has_run)
        menu.addSeparator()
        add("Paste a &table", self._window.opening.paste, _Key.Paste, when=self._is_idle)
        add("&Find a container", self._window.yard.begin_search, _Key.Find)
        menu.addSeparator()
        edit("&Move to another bay", overrides.choose_slot, lambda: overrides.job_in_hand, "Ctrl+M")
        edit("&Pin…", overrides.pin, lambda: view_model.selection.jobs, "Ctrl+K")
        edit("Re&lease", overrides.release, lambda: overrides.has_pins, "Ctrl+Shift+K")
        add("&Select all pinned jobs", overrides.select_pinned, when=self._has_shift)
        menu.addSeparator()
        edit("&Close to inbound", overrides.close, lambda: overrides.can_close)
        edit("Re&open", overrides.reopen, lambda: overrides.can_reopen)
        add("T&ake a crane out…", overrides.take_crane_out, when=self._has_shift)
        edit("Remove the outa&ge", overrides.remove_outage, lambda: overrides.outage)
        self.actions.add(None, "Back out", self._window.back_out, "Esc")

    def _fill_shift(self, menu: QMenu) -> None:
        window, shifts, library = self._window, self._window.shifts, self._window.library
        add = partial(self.actions.add, menu, when=self._has_shift)
        add("&Edit shift…", shifts.edit, "Ctrl+Shift+E", icon="edit")
        add("&Start the next shift", shifts.start_next, when=self._has_run)
        menu.addSeparator()
        add("&Paint bay rules", window.yard.begin_painting, icon="brush")
        add("&Keep this yard…", shifts.keep_yard)
        add("&Use a kept yard…", shifts.use_yard, when=lambda: self._has_shift() and library.yards)
        menu.addSeparator()
        add("D&uplicate", shifts.duplicate)
        add("&Rename…", shifts.rename, "F2")
        add("&Delete…", shifts.delete, "Del", when=lambda: self._is_idle() and library.open_ids[0])

    def _fill_plan(self, menu: QMenu) -> None:
        planning, add = self._window.planning, partial(self.actions.add, menu)
        add("&Plan", planning.plan_or_stop, "F5", when=lambda: self._view_model.shift)
        add("&Settings…", planning.choose_settings, "Ctrl+,", icon="settings")
        menu.addSeparator()
        add("&Replan from here…", planning.replan, "Ctrl+R", when=self._has_run, icon="replan")
        add("Stress &test…", planning.stress, "Ctrl+T", when=self._has_run, icon="stress")

    def _fill_playback(self, menu: QMenu) -> None:
        player, view_model = self._window.player, self._view_model
        add = partial(self.actions.add, menu, when=lambda: view_model.run)
        add("&Play", player.toggle, "Space")
        add("&Faster", partial(player.change_speed, 1), "]", "Ctrl+Up")
        add("&Slower", partial(player.change_speed, -1), "[", "Ctrl+Down")
        menu.addSeparator()
        add("&Next event", partial(player.step, forward=True), ".", icon="next")
        add("P&revious event", partial(player.step, forward=False), ",", icon="previous")
        add("A minute &on", partial(player.skip, 1), "Ctrl+Right")
        add("A minute &back", partial(player.skip, -1), "Ctrl+Left")
        add("To the s&tart", partial(view_model.set_minute, 0), "Ctrl+Home")
        add(
            "&Jump to its pick",
            player.jump_to_selected,
            "Ctrl+J",
            when=lambda: view_model.run and view_model.selection.jobs,
        )

    def _fill_view(self, menu: QMenu) -> None:
        window, view, add = self._window, self._window.yard.view, partial(self.actions.add, menu)
        add("Zoom &in", partial(view.zoom_by, ZOOM_STEP), _Key.ZoomIn, "Ctrl+=", icon="zoom-in")
        add("Zoom &out", partial(view.zoom_by, 1 / ZOOM_STEP), _Key.ZoomOut, icon="zoom-out")
        add("&Whole yard", view.fit, "Ctrl+0", icon="fit")
        menu.addSeparator()
        group = QActionGroup(self)
        for name, theme in THEMES.items():
            action = add(f"&{name.capitalize()} theme", partial(themes.use, theme))
            group.addAction(action).setCheckable(True)
        menu.addSeparator()
        add("&Yard only", window.panes.toggle_yard_only, "F9")
        add("&Full screen", window.toggle_full_screen, "F11")
        add("&Reset the layout", window.panes.reset)

    def _fill_help(self, menu: QMenu) -> None:
        helping, add = self._window.helping, partial(self.actions.add, menu)
        add("Planner's &guide", helping.guide, "F1")
        add("Show the &log", helping.log)
        add("&About Yardplanner", helping.about).setMenuRole(QAction.MenuRole.AboutRole)

    def _fill_toolbar(self) -> None:
        bar = self._window.addToolBar("Toolbar")
        bar.setMovable(False)
        bar.toggleViewAction().setVisible(False)
        bar.setIconSize(QSize(18, 18))
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for names in (
            ("Import", "Edit shift"),
            ("Plan", "Settings"),
            ("Undo", "Redo"),
            ("Replan from here", "Stress test"),
        ):
            bar.addActions(self.named(*names))
            bar.addSeparator()
        bar.widgetForAction(self.actions["Plan"]).setProperty("role", "primary")
        bar.addAction(export := self._export_menu.menuAction())
        self.actions.set_icon(export, "export")
        if isinstance(button := bar.widgetForAction(export), QToolButton):
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)

    def _refresh(self) -> None:
        view_model, actions = self._view_model, self.actions
        actions.enable()
        verb = "Stop" if view_model.is_planning else "Plan"
        self._relabel("Plan", verb, "Stop, and keep the best plan so far" * view_model.is_planning)
        actions.set_icon(actions["Plan"], verb.lower(), on_accent=view_model.shift is not None)
        verb = "Pause" if self._window.player.is_playing else "Play"
        self._relabel("Play", verb)
        actions.set_icon(actions["Play"], verb.lower())
        self._relabel(
            "Undo", "Undo", f"Undo: {view_model.next_undo}" if view_model.next_undo else ""
        )
        self._relabel(
            "Redo", "Redo", f"Redo: {view_model.next_redo}" if view_model.next_redo else ""
        )
        actions[f"{themes.current.name.capitalize()} theme"].setChecked(True)

    def _relabel(self, name: str, verb: str, tip: str = "") -> None:
        action = self.actions[name]
        action.setText(f"&{verb}")
        action.setIconText(verb)
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(plain_text.tooltip(f"{tip or verb} ({keys})"))
