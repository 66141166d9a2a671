"""The window: it puts the views round one view model, and sees the work safely in and out."""

from pathlib import Path

from PySide6.QtCore import QPoint, QSize, Qt, QTimer
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QMenu, QMessageBox, QSplitter, QWidget

from yardplanner.ui.commands.closing import CloseCommands
from yardplanner.ui.commands.correcting import CorrectCommands
from yardplanner.ui.commands.exporting import ExportCommands
from yardplanner.ui.commands.helping import HelpCommands
from yardplanner.ui.commands.issuing import IssueCommands
from yardplanner.ui.commands.opening import OpenCommands
from yardplanner.ui.commands.overrides import OverrideCommands
from yardplanner.ui.commands.planning import PlanCommands
from yardplanner.ui.commands.safety import SafetyCommands
from yardplanner.ui.commands.shifts import ShiftCommands
from yardplanner.ui.inspector.panel import Inspector
from yardplanner.ui.playback.player import Player
from yardplanner.ui.playback.transport import Transport
from yardplanner.ui.shell.analysis_tabs import AnalysisTabs
from yardplanner.ui.shell.attention_panel import AttentionPanel
from yardplanner.ui.shell.headline import Headline
from yardplanner.ui.shell.library_panel import LibraryPanel
from yardplanner.ui.shell.menus import Commands, Menus
from yardplanner.ui.shell.notices import Notices
from yardplanner.ui.shell.panes import Panes
from yardplanner.ui.shell.viewing import ViewCommands
from yardplanner.ui.state.appraisal import Appraisal
from yardplanner.ui.state.library import Library
from yardplanner.ui.state.planning_worker import PlanningWorker
from yardplanner.ui.state.preferences import Preferences
from yardplanner.ui.state.slot_chooser import SlotChooser
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.state.wall_clock import WallClock
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import card, column
from yardplanner.ui.widgets.task import end_tasks, in_plain_words
from yardplanner.ui.widgets.theme import DARK, THEMES, themes
from yardplanner.ui.yard.panel import YardPanel

_USUAL_SIZE = QSize(1600, 960)
_FRAME = QSize(8, 44)  # title bar and borders, which a window's size leaves out
_MESSAGE_MS, _RETRY_MS = 15_000, 50


class MainWindow(QMainWindow):
    def __init__(self, db: Path | None = None) -> None:
        super().__init__()
        self.preferences = preferences = Preferences()
        themes.use(THEMES.get(preferences.get("theme", ""), DARK))
        self._asked_for_db, self._may_lose_work, self._may_lose_search = db, False, False
        self.view_model = view_model = ViewModel(parent=self)
        self.library = Library(view_model, db or self._remembered_db(), self)
        self.worker = PlanningWorker(view_model, self)
        self.player = Player(view_model, self)
        self.chooser = SlotChooser(view_model, self)

        self.wall_clock = WallClock(view_model, self)
        self.appraisal = Appraisal(self.worker, self.library, preferences, self)

        self.planning = PlanCommands(self, self.worker, self.appraisal, preferences)
        self.issuing = IssueCommands(self, self.library, self.appraisal)
        self.overrides = OverrideCommands(self, self.chooser)
        self.shifts = ShiftCommands(self, self.library)
        self.correcting = CorrectCommands(self, self.worker, self.shifts, preferences)
        self.opening = OpenCommands(self, self.library, self.planning)
        self.exporting = ExportCommands(self, self.library)

        self.yard, self.panes = YardPanel(view_model, self.chooser), Panes()
        self.analysis, self.attention = AnalysisTabs(view_model), AttentionPanel(self.appraisal)
        commands = Commands(
            self.opening,
            self.exporting,
            self.overrides,
            CloseCommands(self, view_model),
            self.shifts,
            self.correcting,
            self.planning,
            self.issuing,
            self.player,
            ViewCommands(self, self.yard, self.chooser, self.panes, self.analysis, self.attention),
            HelpCommands(self, self.library),
            SafetyCommands(self, view_model),
        )
        self.menus = Menus(self, self.library, commands)
        self._lay_out()
        self._listen()
        self.setAcceptDrops(True)
        self._show_title()
        self.player.set_speed(preferences.get("speed", self.player.speed))
        if not self.restoreGeometry(preferences.state("geometry")):
            self.resize(_USUAL_SIZE)
        if not (self.isMaximized() or self.isFullScreen()):
            self.resize(self.size().boundedTo(self.screen().availableSize() - _FRAME))

    def start(self, file: Path | None = None) -> None:
        """Show the window at once. The workspace and the engine follow, on other threads."""
        self.show()
        self.panes.restore(self.preferences)
        self.yard.view.setFocus()

        def open_first() -> None:
            if file:
                self.opening.open_files([file])
            elif self.library.shifts:
                self.library.open_latest(self.preferences.get("open", []))
            else:
                self.opening.open_sample()
            self.library.do(lambda: None, lambda _: self.worker.warm_up())

        self.library.refresh(open_first)

    def say(self, text: str) -> None:
        self.statusBar().showMessage(text, _MESSAGE_MS)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if self.opening.can_take(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)  # a move would empty the source
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        self.opening.take(event.mimeData())

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.view_model.is_repairing:  # a moment, and the edit is not lost
            event.ignore()
            QTimer.singleShot(_RETRY_MS, self, self.close)
            return
        if self.view_model.is_planning and not self._may_lose_search:
            event.ignore()
            self._ask_about_search()
            return
        try:
            self.library.finish()
        except Exception as error:
            if not self._may_lose_work:
                event.ignore()
                self._ask_about_unsaved(in_plain_words(error))
                return
        self._remember()
        self.hide()
        self.player.pause()
        self.wall_clock.timer.stop()
        self.appraisal.pause.stop()
        self.view_model.turns.cancel()
        end_tasks(self)
        self.analysis.days_ahead.days.close()

    def _lay_out(self) -> None:
        named = self.menus.named
        self.headline = Headline(self.worker, self.appraisal)
        self.headline.command_wanted.connect(lambda name: self.menus.actions[name].trigger())
        self.headline.page_wanted.connect(self.analysis.turn_to)
        self.attention.put_right_wanted.connect(self.menus.actions["Put the stacks right"].trigger)
        self.notices = Notices(self.library, self.opening, self.planning, self.issuing)
        self.list = LibraryPanel(self.library)
        self.transport = Transport(self.player, named("Previous event", "Play", "Next event"))
        self.inspector = Inspector(self.chooser, self.menus.on_selection)
        self.yard.add_buttons(named("Paint bay rules", "Zoom out", "Zoom in", "Whole yard"))
        heading = plain_text.label(" Shifts and runs", role="heading")
        left = QSplitter(Qt.Orientation.Vertical, handleWidth=6)
        left.addWidget(card(heading, self.list))
        left.addWidget(card(self.attention))
        left.setSizes([4000, 6000])
        self.panes.hold(
            left,
            card(self.yard, self.transport, margin=4),
            self.analysis,
            card(self.inspector, margin=4),
        )
        self.setCentralWidget(page := QWidget())
        page.setLayout(column(self.headline, self.notices, (self.panes, 1), margins=(6, 6, 6, 0)))
        self.statusBar().setSizeGripEnabled(False)

    def _listen(self) -> None:
        for said in (
            self.view_model.stepped,
            self.yard.said,
            self.shifts.said,
            self.exporting.said,
            self.issuing.said,
        ):
            said.connect(self.say)
        self.issuing.issued.connect(self.exporting.work_orders)
        self.exporting.issue_wanted.connect(self.issuing.issue)
        self.opening.correction_wanted.connect(self.correcting.by_table)
        self.attention.jumped.connect(self.yard.view.follow)
        self.view_model.changed.connect(self._show_title)
        self.view_model.refused.connect(self._show_refusal)
        self.library.remarked.connect(self._show_remark)
        for action in self.menus.named("Rename", "Delete"):  # elsewhere, their keys edit cells
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self.list.addAction(action)
        self.list.menu_wanted.connect(self._offer_for_list)
        self.yard.view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.yard.view.customContextMenuRequested.connect(self._offer_for_yard)

    def _show_title(self) -> None:
        shift = self.view_model.latest_shift
        name = shift.name.replace("[*]", "[*][*]") if shift else ""  # Qt's mark for "modified"
        self.setWindowTitle(f"{name} – Yardplanner" if name else "Yardplanner")

    def _show_refusal(self, problem: str) -> None:
        plain_text.tell(self, "Nothing was changed", problem)

    def _show_remark(self, remark: str) -> None:
        plain_text.tell(self, "Saved as a copy", remark)

    def _offer_for_list(self, at: QPoint) -> None:
        self._offer(self.menus.on_library(), at)

    def _offer_for_yard(self, at: QPoint) -> None:
        self._offer(self.menus.on_selection(), self.yard.view.mapToGlobal(at))

    def _offer(self, actions: list[QAction], at: QPoint) -> None:
        if actions:
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menu.addActions(actions)
            menu.popup(at)

    def _ask_about_search(self) -> None:
        def quit_anyway() -> None:
            self._may_lose_search = True
            self.close()

        question = "A plan is being made. Quit without it? Stop would keep the best so far."
        plain_text.confirm(self, "Quit", question, quit_anyway)

    def _ask_about_unsaved(self, problem: str) -> None:
        def quit_anyway() -> None:
            self._may_lose_work = True
            self.close()

        box = plain_text.message_box(self, "Your work is not saved", problem)
        role = QMessageBox.ButtonRole
        elsewhere = box.addButton("Save elsewhere…", role.AcceptRole)
        elsewhere.clicked.connect(self.opening.save_elsewhere)
        box.addButton("Quit and lose it", role.DestructiveRole).clicked.connect(quit_anyway)
        box.addButton(QMessageBox.StandardButton.Cancel)
        box.setDefaultButton(elsewhere)
        box.open()

    def _remembered_db(self) -> Path | None:
        path = self.preferences.get("workspace", "")
        return Path(path) if path and Path(path).exists() else None

    def _remember(self) -> None:
        preferences, path = self.preferences, self.library.autosave.path
        preferences.put_state("geometry", self.saveGeometry())
        self.panes.remember(preferences)
        preferences.put("theme", themes.current.name)
        preferences.put("speed", self.player.speed)
        if self._asked_for_db is None or path != self._asked_for_db:
            preferences.put("workspace", str(path or ""))
            preferences.put("open", self.library.open_ids)
        preferences.flush()
