"""Stand-ins for 15 MB of modules that our libraries import, and that Yardplanner never uses."""

import sys
from importlib import import_module
from types import ModuleType


class _Unused(ModuleType):
    """Any class in it can be named or subclassed, and does nothing."""

    def __getattr__(self, name: str) -> type:
        if name.startswith("_"):
            raise AttributeError(name)
        return type(name, (), {})


def install() -> None:
    # pyqtgraph draws with OpenGL only when asked to.
    for name in ("PySide6.QtOpenGL", "PySide6.QtOpenGLWidgets"):
        sys.modules[name] = _Unused(name)
    # stdnum wants ssl for its online look-ups. Everything else copes with its absence.
    sys.modules["ssl"] = _Unused("ssl")
    import_module("stdnum")
    del sys.modules["ssl"]
