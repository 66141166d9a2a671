"""Whether Qt can start, found out beforehand: when it cannot, it ends the whole process."""

import ctypes
import os
import sys
from importlib.util import find_spec
from pathlib import Path


def why_no_window() -> str | None:
    """Why no window can open here, or None if one can."""
    if not sys.platform.startswith("linux"):
        return None
    chosen = os.environ.get("QT_QPA_PLATFORM", "")
    if chosen not in ("", "xcb") or (not chosen and os.environ.get("WAYLAND_DISPLAY")):
        return why_no_drawing()
    if not (display := os.environ.get("DISPLAY")):
        return "there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set)"
    # Qt itself blames xcb-cursor, whichever library is missing.
    if reason := why_no_drawing() or _why_not_loaded("plugins/platforms/libqxcb.so"):
        return reason
    return None if _x_server_answers() else f"the display {display} does not answer"


def why_no_drawing() -> str | None:
    """Why Qt cannot even draw into a file, or None if it can."""
    return _why_not_loaded("lib/libQt6Widgets.so.6") if sys.platform.startswith("linux") else None


def _why_not_loaded(part_of_qt: str) -> str | None:
    spec = find_spec("PySide6")
    if spec is None or spec.origin is None:
        return "PySide6 is not installed"
    library = Path(spec.origin).parent / "Qt" / part_of_qt
    try:
        if library.exists():  # a distribution's own PySide6 keeps Qt elsewhere
            ctypes.CDLL(str(library))
    except OSError as error:
        missing, _, cause = str(error).partition(": ")
        if "No such file" in cause:
            return f"the system library {missing} is missing; install the package that has it"
        return f"Qt cannot be loaded: {error}"
    return None


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    # Left open: a server with no other client would reset, and turn Qt away meanwhile.
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    return not xcb.xcb_connection_has_error(connection)
