# The one-folder bundle. Build it with `python3 dev.py bundle`.
import shutil
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules
from PySide6.QtCore import QSize
from PySide6.QtGui import QImageReader

from yardplanner.paths import shipped
from yardplanner.version import __version__

here = Path(SPECPATH)
sys.path.append(str(here))
import contents
import notices

drawing, icon = shipped("resources", "icons", "yardplanner.svg"), str(Path(workpath, "icon.png"))
reader = QImageReader(str(drawing))
reader.setScaledSize(QSize(512, 512))
if not reader.read().save(icon):
    raise SystemExit(f"The icon could not be made from {drawing}: {reader.errorString()}")

analysis = Analysis(
    [str(here / "launch.py")],
    # Commands, methods and the public names are all imported by name, on first use. So is tzdata,
    # on a system that has no time zones of its own.
    hiddenimports=[*collect_submodules("yardplanner"), "tzdata"],
    binaries=contents.system_libraries(),
    datas=[*collect_data_files("yardplanner"), *contents.kernels(workpath), *contents.spare_fonts()],
    excludes=contents.UNUSED_MODULES,
    # Compiled kernels are found again by a digest of their source.
    module_collection_mode={"yardplanner.engine": "py", "yardplanner.model.geometry": "py"},
)
files = contents.trimmed(analysis.binaries + analysis.datas)
modules = PYZ(analysis.pure)


def program(name, console):
    own_icon = None if contents.IS_LINUX else icon
    return EXE(
        modules, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=own_icon
    )


# Outside Linux, a program either has a console or can never print.
programs = [program("yardplanner", console=True)]
if not contents.IS_LINUX:
    programs.append(program("yardplanner-window", console=False))

# The notices come first, so that there is never a bundle without them.
sources = [source for _, source, _ in (*files, *analysis.pure, *analysis.scripts)]
notices.write_notices(sources, all_notices := Path(workpath, "THIRD-PARTY-NOTICES.txt"))
collected = COLLECT(*programs, files, name="yardplanner")

folder = Path(DISTPATH, "yardplanner")
shutil.copy(all_notices, folder)
shutil.copy(here.parent / "LICENSE", folder / "LICENSE.txt")
if contents.IS_LINUX:
    for extra in (drawing, here / "yardplanner.desktop", here / "add-to-menu.sh"):
        shutil.copy(extra, folder)
if sys.platform == "darwin":
    BUNDLE(collected, name="Yardplanner.app", icon=icon, version=__version__)

size = sum(file.lstat().st_size for file in folder.rglob("*"))
print(f"The bundle is in {folder}, and takes {size / 1e6:.0f} MB.")
