"""What the window remembers from one start to the next."""

import json
from dataclasses import asdict
from typing import Any

from PySide6.QtCore import QByteArray, QSettings

from yardplanner.model.errors import InputError
from yardplanner.model.objective import Weights
from yardplanner.model.run import Settings
from yardplanner.paths import data_folder


class Preferences:
    """Whatever is missing or cannot be read falls back on its default."""

    def __init__(self) -> None:
        self._file = QSettings(str(data_folder() / "window.ini"), QSettings.Format.IniFormat)

    def get(self, name: str, default: Any) -> Any:
        try:
            value = json.loads(str(self._file.value(name)))
        except ValueError:
            return default
        return value if type(value) is type(default) else default

    def put(self, name: str, value: object) -> None:
        self._file.setValue(name, json.dumps(value))

    def state(self, name: str) -> QByteArray:
        """A widget's layout, as Qt saved it."""
        return QByteArray.fromBase64(self.get(name, "").encode())

    def put_state(self, name: str, state: QByteArray) -> None:
        self.put(name, bytes(state.toBase64().data()).decode())

    @property
    def settings(self) -> Settings:
        stored = self.get("settings", {})
        try:
            weights = Weights(**stored["weights"]) if stored.get("weights") else None
            return Settings(**stored | {"weights": weights, "buffer_min": 0.0})
        except (InputError, TypeError):
            return Settings()

    @settings.setter
    def settings(self, settings: Settings) -> None:
        self.put("settings", asdict(settings))

    def flush(self) -> None:
        self._file.sync()
