"""The log file, where the details of a failure go while the user gets plain words."""

import logging
import os
import platform
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path

from yardplanner.paths import log_folder
from yardplanner.version import __version__

MAX_LOG_BYTES = 2**20

_log = logging.getLogger("yardplanner")


class _LogFile(logging.Handler):
    """The file is open only while it is written, since windows and commands share it."""

    def emit(self, record: logging.LogRecord) -> None:
        with suppress(OSError):
            log_folder().mkdir(parents=True, exist_ok=True)
            file = RotatingFileHandler(
                log_path(), "a", MAX_LOG_BYTES, 1, encoding="utf-8", errors="backslashreplace"
            )
            system = f"{__version__}, Python {platform.python_version()}, {platform.system()}"
            file.setFormatter(
                logging.Formatter(f"%(asctime)s %(levelname)s ({system}) %(message)s")
            )
            file.emit(record)
            file.close()


_handler = _LogFile()


def log_path() -> Path:
    return log_folder() / "yardplanner.log"


def start_log() -> None:
    """Send the package's warnings and errors to the file. A second call changes nothing."""
    _log.addHandler(_handler)


def log_failure(error: BaseException) -> str:
    """Log a failure that is the program's own fault, and return what to tell the user."""
    start_log()
    _log.error("Unexpected failure", exc_info=error)
    words = f"Yardplanner met a fault of its own ({type(error).__name__}: {error})."
    if os.access(log_path(), os.W_OK):
        return f"{words} The details are in {log_path()}."
    return f"{words} The details could not be written to {log_path()}."
