"""What is in view, and where the keyboard is."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from yardplanner.ui.shell.analysis_tabs import AnalysisTabs
from yardplanner.ui.shell.attention_panel import AttentionPanel
from yardplanner.ui.shell.panes import Panes
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.state.slot_chooser import SlotChooser
from yardplanner.ui.yard.panel import YardPanel


@dataclass
class ViewCommands:
    window: QWidget
    yard: YardPanel
    chooser: SlotChooser
    panes: Panes
    analysis: AnalysisTabs
    attention: AttentionPanel

    def back_out(self) -> None:
        """Esc ends one thing at a time, and hands the keys back to the yard."""
        view_model = self.chooser.view_model
        if self.chooser.held:
            self.chooser.cancel()
        elif self.yard.view.is_painting:
            self.yard.end_painting()
        elif view_model.preview_title and view_model.selection == Selection():
            view_model.preview(None)
        else:
            view_model.select(Selection())
        self.yard.view.setFocus()

    def toggle_full_screen(self) -> None:
        self.window.setWindowState(self.window.windowState() ^ Qt.WindowState.WindowFullScreen)
