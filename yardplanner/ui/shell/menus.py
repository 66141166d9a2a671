"""Every command of the window, with its keys and when it applies."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from yardplanner.ui.commands.closing import CloseCommands
from yardplanner.ui.commands.correcting import CorrectCommands
from yardplanner.ui.commands.exporting import ExportCommands
from yardplanner.ui.commands.helping import HelpCommands
from yardplanner.ui.commands.issuing import IssueCommands
from yardplanner.ui.commands.opening import SAMPLES, OpenCommands
from yardplanner.ui.commands.overrides import OverrideCommands
from yardplanner.ui.commands.planning import PlanCommands
from yardplanner.ui.commands.safety import SafetyCommands
from yardplanner.ui.commands.shifts import ShiftCommands
from yardplanner.ui.playback.player import Player
from yardplanner.ui.shell.actions import Actions
from yardplanner.ui.shell.toolbar import Toolbar
from yardplanner.ui.shell.viewing import ViewCommands
from yardplanner.ui.state.library import Library
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.theme import THEMES, themes
from yardplanner.ui.yard.view import ZOOM_STEP

_Key = QKeySequence.StandardKey
_ON_SELECTION = (
    "Move to another bay",
    "Pin",
    "Release",
    "It is really here",
    "Jump to its pick",
    "Close to containers",
    "Reopen",
    "Take a crane out",
    "Remove the outage",
)
_ON_LIBRARY = ("Edit shift", "Duplicate", "Rename", "Delete", "New shift")


class Commands(NamedTuple):
    opening: OpenCommands
    exporting: ExportCommands
    overrides: OverrideCommands
    closing: CloseCommands
    shifts: ShiftCommands
    correcting: CorrectCommands
    planning: PlanCommands
    issuing: IssueCommands
    player: Player
    viewing: ViewCommands
    helping: HelpCommands
    safety: SafetyCommands


class Menus(QObject):
    def __init__(self, window: QMainWindow, library: Library, commands: Commands) -> None:
        super().__init__(window)
        self.actions = Actions(window)
        self._window, self._library, self._commands = window, library, commands
        self._view_model = view_model = library.view_model
        bar = window.menuBar()
        self._export_menu = QMenu("&Export", window)
        self._fill_file(bar.addMenu("&File"))
        self._fill_edit(bar.addMenu("&Edit"))
        self._fill_shift(bar.addMenu("&Shift"))
        self._fill_plan(bar.addMenu("&Plan"))
        self._fill_replan(bar.addMenu("&Replan"))
        self._fill_view(bar.addMenu("&View"))
        self._fill_help(bar.addMenu("&Help"))
        window.addToolBar(Toolbar(self.actions, self._export_menu.menuAction()))
        for signal in (
            view_model.changed,
            view_model.present_changed,
            view_model.selection_changed,
            view_model.planning_changed,
            view_model.repairing_changed,
            library.listed,
            commands.player.changed,
            themes.changed,
        ):
            signal.connect(self._refresh)
        self._refresh()

    def named(self, *names: str) -> list[QAction]:
        return [self.actions[name] for name in names]

    def on_selection(self) -> list[QAction]:
        selection = self._view_model.selection
        # From the menus, these work with nothing selected too.
        place, is_of_cranes = self._commands.closing.place, selection.block and not selection.bay
        applies = {
            "It is really here": self._commands.correcting.container,
            "Close to containers": place,
            "Reopen": place,
            "Take a crane out": is_of_cranes,
        }
        names = (name for name in _ON_SELECTION if applies.get(name, True))
        return [action for action in self.named(*names) if action.isEnabled()]

    def on_library(self) -> list[QAction]:
        return self.named(*_ON_LIBRARY)

    def _is_idle(self) -> bool:
        return not self._view_model.is_busy

    def _has_shift(self) -> bool:
        return self._view_model.editable is not None

    def _has_run(self) -> bool:
        return self._has_shift() and self._view_model.run is not None

    def _shows_run(self) -> bool:
        return self._is_idle() and self._view_model.run is not None

    def _has_stacks(self) -> bool:
        shift = self._view_model.latest_shift
        return self._has_shift() and shift is not None and shift.layout.has_stacks

    def _has_plan_among_stacks(self) -> bool:
        return self._has_run() and not self._view_model.is_outdated and self._has_stacks()

    def _is_unissued(self) -> bool:
        return self._view_model.editable is not None and not self._view_model.editable.in_force

    def _fill_file(self, menu: QMenu) -> None:
        opening, exporting = self._commands.opening, self._commands.exporting
        add = partial(self.actions.add, menu, when=self._is_idle)
        add("&New shift…", self._commands.shifts.new, _Key.New)
        add("&Open a shift or plan…", opening.choose_files, _Key.Open)
        samples = menu.addMenu("Open a synthetic &sample")
        for text, file in SAMPLES.items():
            self.actions.add(samples, text, partial(opening.open_sample, file), when=self._is_idle)
        menu.addSeparator()
        add("&Import…", opening.import_list, "Ctrl+I", icon="import")
        more = menu.addMenu("Import &more")
        add_more = partial(self.actions.add, more, when=self._has_shift)
        add_more("Import an &update or a gate log…", opening.import_update, "Ctrl+U")
        add_more("Import &more jobs into this shift…", opening.import_more)
        add_more("Save blank &templates…", opening.save_templates, when=self._is_idle)
        menu.addMenu(self._export_menu)
        export = partial(self.actions.add, self._export_menu, when=self._has_run)
        export("&Work orders…", exporting.work_orders, "Ctrl+E")
        export("Handover &report…", exporting.report, "Ctrl+P")
        export("Stock &list…", exporting.stock_list)
        export("&Picture of the yard…", exporting.yard_picture)
        export("&Chart in view…", self._commands.viewing.analysis.save_chart)
        export("&Shift file…", exporting.shift_file, when=self._has_shift)
        export("Plan &file…", exporting.plan_file)
        menu.addSeparator()
        workspace = partial(self.actions.add, menu.addMenu("&Workspace"), when=self._is_idle)
        workspace("Open a &workspace…", opening.choose_workspace)
        workspace("Save the workspace e&lsewhere…", opening.save_elsewhere)
        add("&Quit", self._window.close, "Ctrl+Q", when=None).setMenuRole(QAction.MenuRole.QuitRole)

    def _fill_edit(self, menu: QMenu) -> None:
        view_model, overrides = self._view_model, self._commands.overrides
        closing, viewing = self._commands.closing, self._commands.viewing
        add = partial(self.actions.add, menu)

        def edit(text: str, do: Callable[[], None], when: Callable[[], object], *keys: str) -> None:
            self.actions.add(selection, text, do, *keys, when=lambda: self._has_shift() and when())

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
        add("Paste a &table", self._commands.opening.paste, _Key.Paste, when=self._is_idle)
        add("&Find a container", viewing.yard.begin_search, _Key.Find)
        add("Select &all pinned jobs", overrides.select_pinned, when=self._has_shift)
        selection = menu.addMenu("The &selection")
        edit("&Move to another bay", overrides.choose_slot, lambda: overrides.can_move, "Ctrl+M")
        edit("&Pin…", overrides.pin, lambda: overrides.can_pin, "Ctrl+K")
        edit("Re&lease", overrides.release, lambda: overrides.has_pins, "Ctrl+Shift+K")
        selection.addSeparator()
        edit("&Close to containers…", closing.close, lambda: closing.can_close)
        edit("Re&open", closing.reopen, closing.closures_to_come)
        edit("Remove the outa&ge", overrides.remove_outage, lambda: overrides.outage)
        self.actions.add(None, "Back out", viewing.back_out, "Esc")

    def _fill_shift(self, menu: QMenu) -> None:
        shifts, library, yard = self._commands.shifts, self._library, self._commands.viewing.yard
        add = partial(self.actions.add, menu, when=self._has_shift)
        add("&Edit shift…", shifts.edit, "Ctrl+Shift+E", icon="edit")
        issuing = self._commands.issuing
        add("Planned against &actual…", issuing.show_actuals, when=lambda: issuing.is_in_force)
        add("&Start the next shift", shifts.start_next, when=self._has_run)
        menu.addSeparator()
        add("&Paint bay rules", yard.begin_painting, when=self._is_unissued, icon="brush")
        add("&Keep this yard…", shifts.keep_yard)
        add(
            "&Use a kept yard…", shifts.use_yard, when=lambda: self._is_unissued() and library.yards
        )
        menu.addSeparator()
        add("D&uplicate", shifts.duplicate)
        add("&Rename…", shifts.rename, "F2")
        add("&Delete…", shifts.delete, "Del", when=lambda: self._is_idle() and library.open_ids[0])

    def _fill_plan(self, menu: QMenu) -> None:
        planning, safety = self._commands.planning, self._commands.safety
        view_model, analysis = self._view_model, self._commands.viewing.analysis
        add = partial(self.actions.add, menu, when=self._has_plan_among_stacks)
        add(
            "&Plan",
            planning.plan_or_stop,
            "F5",
            when=lambda: view_model.shift and not view_model.is_repairing,
        ).setAutoRepeat(False)
        add("&Settings…", planning.choose_settings, "Ctrl+,", when=None)
        menu.addSeparator()
        add("What was chec&ked…", safety.show_check, when=self._shows_run)
        add("Put the stacks ri&ght", safety.put_right)
        add("Prepare for &wind…", safety.prepare_for_wind)
        add("E&xchange alike loads…", planning.sequence.start, when=self._has_stacks)
        menu.addSeparator()
        try_out = partial(self.actions.add, menu.addMenu("&Try out"), when=self._has_stacks)
        try_out("Stress &test…", planning.stress, "Ctrl+T", when=self._shows_run)
        try_out("Look a&head", analysis.look_ahead)
        try_out("St&udy the yard…", analysis.study)
        try_out(
            "Go &back, as a what-if…",
            planning.go_back,
            when=lambda: self._has_run() and view_model.present_min,
        )
        add("&Issue…", self._commands.issuing.issue, "F6", icon="issue", when=self._has_run)

    def _fill_replan(self, menu: QMenu) -> None:
        planning, issuing = self._commands.planning, self._commands.issuing
        correcting = self._commands.correcting
        add = partial(self.actions.add, menu, when=self._has_shift)
        add("&Replan from here…", planning.replan, "Ctrl+R", icon="replan", when=self._has_run)
        add("T&ake a crane out…", self._commands.overrides.take_crane_out)
        add("A &vessel is late…", planning.delay_vessel)
        add("Correct the &yard…", correcting.by_table, "Ctrl+Shift+R")
        add("It is really &here…", correcting.by_sighting, when=self._has_stacks)
        menu.addSeparator()
        add(
            "&Move the present to the cursor…",
            issuing.move_present,
            "Ctrl+L",
            when=lambda: issuing.is_in_force,
        )
        follow = add(
            "Follow the &clock", issuing.toggle_following, when=lambda: issuing.can_follow_clock
        )
        follow.setCheckable(True)

    def _fill_playback(self, menu: QMenu) -> None:
        player, view_model = self._commands.player, self._view_model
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
        add("To the pr&esent", lambda: view_model.set_minute(view_model.present_min), "Ctrl+End")
        add(
            "&Jump to its pick",
            player.jump_to_selected,
            "Ctrl+J",
            when=lambda: view_model.run and view_model.selection.jobs,
        )

    def _fill_view(self, menu: QMenu) -> None:
        viewing, add = self._commands.viewing, partial(self.actions.add, menu)
        view = viewing.yard.view
        add("Zoom &in", partial(view.zoom_by, ZOOM_STEP), _Key.ZoomIn, "Ctrl+=", icon="zoom-in")
        add("Zoom &out", partial(view.zoom_by, 1 / ZOOM_STEP), _Key.ZoomOut, icon="zoom-out")
        add("&Whole yard", view.fit, "Ctrl+0", icon="fit")
        self._fill_playback(menu.addMenu("Play&back"))
        group, of_themes = QActionGroup(self), menu.addMenu("&Theme")
        for name, theme in THEMES.items():
            action = self.actions.add(
                of_themes, f"&{name.capitalize()} theme", partial(themes.use, theme)
            )
            group.addAction(action).setCheckable(True)
        menu.addSeparator()
        add("What needs &attention", viewing.attention.take_focus, "F8")
        add("&Yard only", viewing.panes.toggle_yard_only, "F9")
        add("&Full screen", viewing.toggle_full_screen, "F11")
        add("&Reset the layout", viewing.panes.reset)

    def _fill_help(self, menu: QMenu) -> None:
        helping, add = self._commands.helping, partial(self.actions.add, menu)
        add("Planner's &guide", helping.guide, "F1")
        add("Show the &log", helping.log)
        add("&About Yardplanner", helping.about).setMenuRole(QAction.MenuRole.AboutRole)

    def _refresh(self) -> None:
        view_model, actions = self._view_model, self.actions
        actions.enable()
        verb = "Stop" if view_model.is_planning else "Plan"
        self._relabel("Plan", verb, "Stop, and keep the best plan so far" * view_model.is_planning)
        actions.set_icon(actions["Plan"], verb.lower(), on_accent=view_model.shift is not None)
        verb = "Pause" if self._commands.player.is_playing else "Play"
        self._relabel("Play", verb)
        actions.set_icon(actions["Play"], verb.lower())
        for verb, what in (("Undo", view_model.next_undo), ("Redo", view_model.next_redo)):
            self._relabel(verb, verb, f"{verb}: {what}" if what else "")
        is_issued = view_model.open_shift and view_model.open_shift.in_force
        self._relabel("Issue", "Re&issue…" if is_issued else "&Issue…", "Put the plan in force")
        place = view_model.shift.layout.place_noun if view_model.shift else "bay"
        self._relabel("Move to another bay", f"Move to another {place}")
        actions["Follow the clock"].setChecked(self._commands.issuing.follows_clock)
        actions[f"{themes.current.name.capitalize()} theme"].setChecked(True)

    def _relabel(self, name: str, verb: str, tip: str = "") -> None:
        action = self.actions[name]
        action.setText(verb if "&" in verb else f"&{verb}")
        action.setIconText(verb.replace("&", "").removesuffix("…"))
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(plain_text.tooltip(f"{tip or verb} ({keys})"))
