"""Where the files that ship with the program are, and where it keeps its own."""

import os
from pathlib import Path

from platformdirs import user_cache_path, user_data_path, user_log_path

_APP = "yardplanner"
_PACKAGE = Path(__file__).resolve().parent


def shipped(*parts: str) -> Path:
    """A file under `data`, `resources` or `docs`, in an installed copy or in a checkout."""
    installed = _PACKAGE / "_shipped"
    return (installed if installed.is_dir() else _PACKAGE.parent).joinpath(*parts)


def data_folder() -> Path:
    return _folder("YARDPLANNER_HOME") or user_data_path(_APP, appauthor=False)


def log_folder() -> Path:
    return _folder("YARDPLANNER_HOME") or user_log_path(_APP, appauthor=False)


def cache_folder() -> Path:
    return _folder("YARDPLANNER_CACHE") or user_cache_path(_APP, appauthor=False)


def _folder(variable: str) -> Path | None:
    return Path(value) if (value := os.environ.get(variable)) else None
