"""The licences of all that the bundle carries, gathered from the very files that went into it."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib.metadata import Distribution, distributions
from pathlib import Path

_LICENCE_FILE = re.compile(r"(LICEN[CS]E|COPYING|NOTICE)(?!.*\.pyc?$)", re.IGNORECASE)
_TEXTS = Path(__file__).with_name("licenses")
_COMMON = Path("/usr/share/common-licenses")


def write_notices(sources: Iterable[str], path: Path) -> None:
    files = {Path(source).resolve() for source in sources if source}
    sections = [*_python(), *_qt(), *_python_packages(files), *_debian_packages(files)]
    texts = "".join(text for _, text in sections)
    cited = re.findall(rf"{_COMMON.as_posix()}/([\w.-]*\w)", texts)  # Windows has backslashes
    sections += [(n, _read(_COMMON / n)) for n in sorted(set(cited)) if (_COMMON / n).is_file()]
    opening = "Yardplanner is under the MIT licence. This bundle also carries what follows.\n"
    body = (f"\n{'=' * 80}\n{title}\n{'=' * 80}\n\n{text}\n" for title, text in sections)
    path.write_text(opening + "".join(body), encoding="utf-8")


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def _python() -> Iterator[tuple[str, str]]:
    folders = sysconfig.get_path("stdlib"), sys.base_prefix
    # conda's own name comes first: its LICENSE.txt, if there is one, is the installer's.
    names = "LICENSE_PYTHON.txt", "LICENSE.txt", "LICENSE"
    places = (Path(folder, name) for name in names for folder in folders)
    if (licence := next((place for place in places if place.is_file()), None)) is None:
        raise SystemExit(f"Python's licence is in neither {' nor '.join(folders)}.")
    yield f"Python {sys.version.split()[0]}", _read(licence)


def _qt() -> Iterator[tuple[str, str]]:
    """Its wheels carry no licence texts."""
    for path in sorted(_TEXTS.glob("*.txt"), reverse=True):
        yield f"Qt and PySide6: {path.stem}", _read(path)


def _python_packages(files: set[Path]) -> Iterator[tuple[str, str]]:
    for package in sorted(distributions(), key=lambda package: package.name.lower()):
        own = [Path(str(file.locate())).resolve() for file in package.files or ()]
        if package.name != "yardplanner" and not files.isdisjoint(own):
            texts = dict.fromkeys(_read(file) for file in own if _LICENCE_FILE.match(file.name))
            yield f"{package.name} {package.version}", "\n\n".join([_stated(package), *texts])


def _stated(package: Distribution) -> str:
    metadata = package.metadata
    classifiers = [c for c in metadata.get_all("Classifier", []) if c.startswith("License")]
    licence = metadata.get("License-Expression") or metadata.get("License")
    return f"Licence: {licence or ', '.join(classifiers)}"


def _debian_packages(files: set[Path]) -> Iterator[tuple[str, str]]:
    if not shutil.which("dpkg-query"):
        return
    system = [str(file) for file in files if file.is_relative_to("/usr") and file.suffix != ".py"]
    # dpkg knows some files of /usr/lib by their older name in /lib.
    names = [*system, *(name.removeprefix("/usr") for name in system)]
    found = subprocess.run(["dpkg-query", "--search", *names], capture_output=True, text=True)
    for package in sorted({line.partition(":")[0] for line in found.stdout.splitlines()}):
        if (notice := Path("/usr/share/doc", package, "copyright")).exists():
            yield (
                f"{package} (Debian package; `apt-get source {package}` has its source)",
                _read(notice),
            )
