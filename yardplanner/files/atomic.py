"""Files are written whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from yardplanner.model.errors import SaveError


@contextmanager
def written_whole(path: Path | str) -> Iterator[Path]:
    """Give a draft to write to, and put it in the place of `path` once it is all on disk."""
    target = Path(os.path.realpath(path))
    with _saving(path), _scratch_beside(target) as draft:
        _require_replaceable(target, path)
        draft.touch(exist_ok=False)
        yield draft
        _finish(draft, target)
        draft.replace(target)


def write_together(contents: Mapping[Path, bytes]) -> None:
    """Write all of some files, or leave them all as they were.

    Windows refuses to replace a file that Excel has open, and tells only when that is tried. So
    each old file is copied first, to be put back if a later one fails.
    """
    with ExitStack() as scratch, ExitStack() as undo:
        ready = []
        for path, content in contents.items():
            target = Path(os.path.realpath(path))
            draft, old = (scratch.enter_context(_scratch_beside(target)) for _ in range(2))
            with _saving(path):
                _require_replaceable(target, path)
                draft.write_bytes(content)
                _finish(draft, target)
                if target.exists():
                    shutil.copy2(target, old)
            ready.append((path, target, draft, old))
        for path, target, draft, old in ready:
            with _saving(path):
                draft.replace(target)
            undo.callback(_put_back, old, target)
        undo.pop_all()


@contextmanager
def _saving(path: Path | str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise SaveError(f"cannot be written: {error.strerror or error}", str(path)) from error


@contextmanager
def _scratch_beside(target: Path) -> Iterator[Path]:
    """A name for a file that is gone again afterwards."""
    scratch = target.parent / f".{secrets.token_hex(6)}.draft{target.suffix}"
    try:
        yield scratch
    finally:
        with suppress(OSError):
            scratch.unlink()


def _require_replaceable(target: Path, name: Path | str) -> None:
    if target.exists() and not target.is_file():
        raise SaveError("cannot be written: it is not an ordinary file", str(name))
    if target.exists() and not os.access(target, os.W_OK):
        raise SaveError("cannot be written: it is read-only", str(name))


def _finish(draft: Path, target: Path) -> None:
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    if target.exists():
        shutil.copymode(target, draft)


def _put_back(old: Path, target: Path) -> None:
    with _saving(target):
        if old.exists():
            old.replace(target)
        else:
            target.unlink()
