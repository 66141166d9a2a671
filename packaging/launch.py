"""Where the bundle starts."""

import os
import sys
from pathlib import Path
from types import ModuleType

from yardplanner.cli import main


class Unused(ModuleType):
    """Any class in it can be named or subclassed, and does nothing."""

    def __getattr__(self, name: str) -> type:
        if name.startswith("_"):
            raise AttributeError(name)
        return type(name, (), {})


# pyqtgraph imports these 10 MB, but draws with OpenGL only when asked to.
for module in ("PySide6.QtOpenGL", "PySide6.QtOpenGLWidgets"):
    sys.modules[module] = Unused(module)

# With no fonts at all, Qt would draw every letter as a box.
if sys.platform.startswith("linux") and not Path("/etc/fonts/fonts.conf").exists():
    os.environ.setdefault("FONTCONFIG_FILE", str(Path(__file__).parent / "fonts" / "fonts.conf"))

# A Windows program without a console has no streams.
for stream in ("stdout", "stderr"):
    if getattr(sys, stream) is None:
        setattr(sys, stream, Path(os.devnull).open("w"))  # noqa: SIM115

main()
