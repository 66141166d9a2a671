"""What the bundle takes from Qt and from the system, and what it leaves out."""

import os
import platform
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports, resolve_library_path

from yardplanner.engine.core.kernel_cache import COMMON_PROCESSOR

Entry = tuple[str, str, str]  # PyInstaller's: name in the bundle, source, kind

IS_LINUX = sys.platform.startswith("linux")

# Imports of our libraries that Yardplanner never reaches.
UNUSED_MODULES = [
    *("PIL", "pandas", "scipy", "setuptools", "pip", "tkinter", "readline", "curses", "pygments"),
    *("ssl", "_ssl", "_hashlib", "pydoc_data", "numba.np.ufunc.tbbpool", "numba.np.ufunc.omppool"),
    *("PySide6.QtNetwork", "PySide6.QtDBus", "PySide6.QtTest"),
    *("numpy.f2py", "numpy.testing", "numba.tests", "markdown_it"),
]
_QT_PLUGINS = re.compile(
    r"/plugins/(styles/|iconengines/|platforminputcontexts/(libcompose|libibus)"
    r"|imageformats/(lib)?q(svg|ico)\.|platformthemes/libqxdg"
    r"|platforms/(lib)?q(xcb|wayland|offscreen|windows|cocoa)\."
    r"|wayland-shell-integration/libxdg|wayland-decoration-client/libbradient)"
)
# PyInstaller leaves these to the system, for the sake of its graphics drivers. The window uses no
# OpenGL, but Qt does not load without them.
_GRAPHICS = ("libGL.so.1", "libEGL.so.1", "libGLX.so.0", "libGLdispatch.so.0", "libxcb.so.1")
# Even a minimal system has these, in versions that suit its own other libraries.
_BASE_SYSTEM = re.compile(r"lib(stdc\+\+|gcc_s|systemd|gcrypt|gpg-error|zstd|lz4|cap)\.so")
_FONTS = Path("/usr/share/fonts/truetype/dejavu")


def system_libraries() -> list[tuple[str, str]]:
    if not IS_LINUX:
        return []
    found = {name: resolve_library_path(name) for name in _GRAPHICS}
    if missing := [name for name, path in found.items() if not path]:
        raise SystemExit(f"Install {', '.join(missing)} before building the bundle.")
    return [(path, ".") for path in found.values()]


def spare_fonts() -> list[tuple[str, str]]:
    fonts = [*_FONTS.glob("DejaVuSans.ttf"), *_FONTS.glob("DejaVuSans-Bold.ttf")]
    files = [*fonts, Path(__file__).with_name("fonts.conf")] if fonts else []
    return [(str(file), "fonts") for file in files]


def kernels(scratch: str) -> list[tuple[str, str]]:
    """The engine, compiled for a common processor, so that a first plan need not wait for that."""
    if platform.machine().lower() not in ("x86_64", "amd64"):
        return []
    folder = Path(scratch, "kernels")
    target = {"NUMBA_CPU_NAME": COMMON_PROCESSOR, "NUMBA_CPU_FEATURES": ""}
    settings = os.environ | target | {"YARDPLANNER_CACHE": str(folder), "YARDPLANNER_HOME": scratch}
    script = Path(__file__).with_name("use_every_kernel.py")
    subprocess.run([sys.executable, script], env=settings, check=True)
    return [(str(folder), "yardplanner/_shipped/kernels")]


def trimmed(entries: list[Entry]) -> list[Entry]:
    """Without unused data, translations and plugins, nor the libraries that only those need."""
    kept = [entry for entry in entries if not _is_unused(Path(entry[0]).as_posix())]
    if not IS_LINUX:
        return kept
    libraries = {entry for entry in kept if entry[2] == "BINARY" and _is_only_linked(entry[0])}
    roots = (e for e in kept if e[2] in ("BINARY", "EXTENSION") and e not in libraries)
    needed = {*_GRAPHICS, *(name for root in roots for name in _needs(root))}
    kept = [e for e in kept if e not in libraries or Path(e[0]).name in needed]
    names = {entry[0] for entry in kept}
    return [entry for entry in kept if entry[2] != "SYMLINK" or entry[1] in names]


def _is_unused(name: str) -> bool:
    if name.startswith("PySide6/"):
        return "/translations/" in name or ("/plugins/" in name and not _QT_PLUGINS.search(name))
    unused_data = ("pyqtgraph/colors/maps/", "pyqtgraph/icons/peegee/")
    return name.startswith(unused_data) or bool(_BASE_SYSTEM.match(name))


def _is_only_linked(name: str) -> bool:
    """Whether a library is there only because another names it, rather than loaded by itself."""
    return name.startswith("PySide6/Qt/lib/") or ("/" not in name and "libpython" not in name)


def _needs(entry: Entry) -> Iterator[str]:
    """PyInstaller only warns of a missing library, and the bundle would fail at its first start."""
    for name, path in get_imports(entry[1]):
        if path is None and "libqxcb" in entry[0]:
            raise SystemExit(f"Install {name} before building the bundle.")
        yield Path(name).name
