"""What the bundle takes from Qt and from the system, and what it leaves out."""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import icu
from PyInstaller.depend.bindepend import get_imports, resolve_library_path

Entry = tuple[str, str, str]  # PyInstaller's: name in the bundle, source, kind

IS_LINUX = sys.platform.startswith("linux")

# Imports of our libraries that Yardplanner never reaches. launch.py stands in for OpenGL.
UNUSED_MODULES = [
    *("PIL", "pandas", "scipy", "setuptools", "pip", "tkinter", "readline", "curses", "pygments"),
    *("ssl", "_ssl", "_hashlib", "pydoc_data", "numba.np.ufunc.tbbpool", "numba.np.ufunc.omppool"),
    *(
        "PySide6.QtNetwork",
        "PySide6.QtDBus",
        "PySide6.QtOpenGL",
        "PySide6.QtOpenGLWidgets",
        "PySide6.QtTest",
    ),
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


def shrink(folder: Path, entries: list[Entry]) -> None:
    """Libraries that a wheel had patched, such as OpenBLAS, are not stripped: it breaks them."""
    patterns = ("libpython*", "python3*/lib-dynload/*.so", "llvmlite/binding/*.so", "numba/**/*.so")
    patterns += ("highspy/*.so", "python_calamine/*.so", "charset_normalizer/*.so")
    files = [file for pattern in patterns for file in folder.glob(pattern)]
    subprocess.run(["strip", "--strip-unneeded", *files], check=True)
    for name, source, kind in entries:
        if kind == "BINARY" and Path(name).name.startswith("libicudata.so."):
            icu.cut_down(Path(source), folder / name)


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
