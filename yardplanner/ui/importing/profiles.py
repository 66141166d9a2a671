"""Loading and saving the mapping, as the file that `yardplanner import --profile` takes."""

from pathlib import Path

from PySide6.QtWidgets import QMenu, QPushButton

from yardplanner.files.importing.parse.profile import read_profile, write_profile
from yardplanner.model.errors import YardplannerError
from yardplanner.ui.dialogs.files import ask_to_open, ask_to_save
from yardplanner.ui.importing.form import ImportForm
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.task import run_at_once


class ProfileButton(QPushButton):
    def __init__(self, form: ImportForm) -> None:
        super().__init__("P&rofile", autoDefault=False)
        self._form = form
        menu = QMenu(self)
        self.load = menu.addAction("&Load a profile…", self._ask_to_load)
        self.save = menu.addAction("&Save this mapping as a profile…", self._ask_to_save)
        self.setMenu(menu)

    def _ask_to_load(self) -> None:
        ask_to_open(self, "Load a profile", "Import profiles (*.json)", self._load)

    def _ask_to_save(self) -> None:
        ask_to_save(self, "Save the profile", "profile", {"json": "Import profile"}, self._save)

    def _load(self, paths: list[Path]) -> None:
        try:
            self._form.use_profile(read_profile(paths[0]))
        except YardplannerError as error:
            plain_text.tell(self, "Load a profile", str(error))

    def _save(self, path: Path) -> None:
        run_at_once(self, "Save the profile", lambda: write_profile(self._form.profile, path))
