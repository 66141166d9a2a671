"""Files are written whole or not at all."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from yardplanner.model.errors import FileInUseError, SaveError

_BAD_NAME = (errno.EINVAL, errno.ENAMETOOLONG, errno.EILSEQ)
_IN_USE = (errno.EACCES, errno.EBUSY)  # on Windows, and on a Windows share mounted elsewhere


@contextmanager
def written_whole(path: Path | str) -> Iterator[Path]:
    """Give a draft to write to, and put it in the place of `path` once it is all on disk."""
    target = _target(path)
    with _saving(path), _scratch_beside(target) as draft:
        _require_replaceable(target, path)
        draft.touch(exist_ok=False)
        yield draft
        _finish(draft, target)
        with _replacing(path):
            draft.replace(target)


def write_together(contents: Mapping[Path, bytes]) -> None:
    """Write all of some files, or leave them all as they were.

    Windows refuses to replace a file that Excel has open, and tells only when that is tried. So
    each old file is copied first, to be put back if a later one fails.
    """
    with ExitStack() as scratch, ExitStack() as undo:
        ready = []
        for path, content in contents.items():
            target = _target(path)
            draft, old = (scratch.enter_context(_scratch_beside(target)) for _ in range(2))
            with _saving(path):
                _require_replaceable(target, path)
                draft.write_bytes(content)
                _finish(draft, target)
            with _replacing(path):
                if target.exists():
                    shutil.copy2(target, old)
            ready.append((path, target, draft, old))
        for path, target, draft, old in ready:
            with _replacing(path):
                draft.replace(target)
            undo.callback(_put_back, old, target)
        undo.pop_all()


def _target(path: Path | str) -> Path:
    try:
        return Path(os.path.realpath(path))
    except (OSError, ValueError) as error:  # Windows keeps some names for devices
        raise _bad_name(path) from error


def _bad_name(path: Path | str) -> SaveError:
    return SaveError("cannot be written: a file cannot have that name; choose another", str(path))


@contextmanager
def _saving(path: Path | str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno in _BAD_NAME and error.filename:
            raise _bad_name(path) from error
        raise SaveError(f"cannot be written: {error.strerror or error}", str(path)) from error


@contextmanager
def _replacing(path: Path | str) -> Iterator[None]:
    """The file is not read-only and its folder took the draft, so a refusal means it is open."""
    with _saving(path):
        try:
            yield
        except OSError as error:
            if error.errno not in _IN_USE:
                raise
            cause = "it seems to be open in another program, such as Excel. Close it and try again"
            raise FileInUseError(f"cannot be written: {cause}", str(path)) from error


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
    with suppress(FileNotFoundError):
        target.stat()  # unlike `exists`, it tells of a name that is not allowed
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
