"""Failures that are the program's own fault go to a log file, and to the user in plain words."""

import platform
import traceback
from datetime import datetime

from yardplanner.paths import log_folder
from yardplanner.version import __version__

MAX_LOG_BYTES = 2**20


def log_failure(error: BaseException) -> str:
    """Add the traceback to the log, and return what to tell the user. This never raises."""
    words = f"Yardplanner met a fault of its own ({type(error).__name__}: {error})."
    path = log_folder() / "yardplanner.log"
    now = datetime.now().astimezone().isoformat(timespec="seconds")
    heading = f"{now} Yardplanner {__version__}, Python {platform.python_version()}"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > MAX_LOG_BYTES:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8", errors="backslashreplace") as log:
            print(heading, platform.platform(), file=log)
            print(*traceback.format_exception(error), sep="", file=log)
    except OSError as trouble:
        return f"{words} The details could not be written to {path}: {trouble.strerror}."
    return f"{words} The details are in {path}."
