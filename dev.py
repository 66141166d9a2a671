#!/usr/bin/env python3
"""Set Yardplanner up in this checkout, and then:

  python3 dev.py run [ARGS]    open the window, or run a command such as `solve SHIFT`
  python3 dev.py test [ARGS]   run the tests on two cores, passing ARGS to pytest
  python3 dev.py lint          check style, types and the layers of imports
  python3 dev.py bundle        build dist/yardplanner, which runs without Python
  python3 dev.py setup         stop there

Python packages go into .venv. On Debian and its kin, apt installs what Qt needs.
"""

from __future__ import annotations

import ctypes
import hashlib
import os
import shutil
import signal
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"

# The libraries that Qt does not bring, and the Debian package of each.
QT_NEEDS = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libfontconfig.so.1": "libfontconfig1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-shape.so.0": "libxcb-shape0",
}
# The programs that a task calls, and the Debian package of each.
TASK_NEEDS = {
    "test": {"pdftotext": "poppler-utils", "glpsol": "glpk-utils", "cbc": "coinor-cbc"},
    "bundle": {"objdump": "binutils"},
}


def main(task: str = "", *arguments: str) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what tells an older Python
        sys.exit(f"Yardplanner needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    if task not in ("run", "test", "lint", "bundle", "setup"):
        print(__doc__)
        return 0 if task in ("-h", "--help") else 2
    needs = TASK_NEEDS.get(task, {})
    install_system_packages([needs[program] for program in needs if not shutil.which(program)])
    if task == "bundle":
        return bundle()
    install(VENV, "--editable", "." if task == "run" else ".[dev]")
    if task == "run":
        return call(tool(VENV, "yardplanner"), *arguments, folder=Path.cwd())
    if task == "test":
        return call(tool(VENV, "pytest"), "--numprocesses=2", "--dist=worksteal", *arguments)
    if task == "lint":
        checks = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"])
        return max(abs(call(tool(VENV, name), *rest)) for name, *rest in checks)
    return 0


def bundle() -> int:
    """From a fresh environment with the wheel in it, so that nothing else can slip in."""
    venv = ROOT / "build" / "bundle-venv"
    shutil.rmtree(venv, ignore_errors=True)
    install(venv, ".[bundle]")
    return call(tool(venv, "pyinstaller"), "--noconfirm", "--clean", "packaging/yardplanner.spec")


def install(venv: Path, *what: str) -> None:
    """Make the environment and fill it, unless that was done for this pyproject.toml."""
    wish = repr((ROOT, what)).encode() + (ROOT / "pyproject.toml").read_bytes()
    done = venv / f"installed-{hashlib.sha256(wish).hexdigest()[:16]}"
    if done.exists() and tool(venv, "python").exists():
        return
    print(f"Installing Python packages into {venv}. This takes a minute or two.", file=sys.stderr)
    has_pip = tool(venv, "pip").exists() and tool(venv, "python").exists()
    if not has_pip and call(sys.executable, "-m", "venv", "--clear", venv):
        sys.exit("Python could not make an environment; see above.")
    if call(tool(venv, "python"), "-m", "pip", "install", "--quiet", *what):
        sys.exit("pip could not install the packages; see above.")
    done.touch()


def install_system_packages(more: list[str]) -> None:
    """If they cannot be had, say how to get them and go on: planning needs none of Qt's."""
    if not sys.platform.startswith("linux"):
        return
    missing = [library for library in QT_NEEDS if not loads(library)]
    packages = [*(QT_NEEDS[library] for library in missing), *more]
    if not any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]")):
        packages.append("fonts-dejavu-core")
    if not find_spec("ensurepip"):
        packages.append(f"python3.{sys.version_info.minor}-venv")
    if not packages:
        return
    if not shutil.which("apt-get"):
        print("Install your system's equivalent of:", *packages, file=sys.stderr)
        return
    apt = ["apt-get", "install", "--yes", "--no-install-recommends", *packages]
    print("Installing system packages:", *packages, file=sys.stderr)
    as_root = root_prefix()
    if as_root is not None:
        call(*as_root, "apt-get", "update", "-qq")  # one broken source need not stop the rest
        if not call(*as_root, "env", "DEBIAN_FRONTEND=noninteractive", *apt, "-qq"):
            return
    print("They could not be installed from here. As root, run:", file=sys.stderr)
    print("  apt-get update &&", *apt, file=sys.stderr)


def root_prefix() -> list[str] | None:
    """What to put before a command to run it as root, if there is a way."""
    if os.geteuid() == 0:
        return []
    if shutil.which("sudo") and not call("sudo", *(["-v"] if os.isatty(0) else ["-n", "true"])):
        return ["sudo"]
    return None


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def tool(venv: Path, name: str) -> Path:
    return venv / "Scripts" / f"{name}.exe" if os.name == "nt" else venv / "bin" / name


def call(*command: str | Path, folder: Path = ROOT) -> int:
    """Ctrl-C is left to the command, which may have a plan to keep."""
    before = signal.signal(signal.SIGINT, lambda *_: None)
    try:
        return subprocess.call(command, cwd=folder)
    finally:
        signal.signal(signal.SIGINT, before)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
