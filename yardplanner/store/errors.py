"""What can go wrong with a workspace, told apart so that each gets its own advice."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from enum import Enum
from pathlib import Path

from yardplanner.model.errors import InputError, SaveError


class Trouble(Enum):
    FULL = "the disk is full. Free some space, or save elsewhere"
    CANNOT_GROW = (
        "cannot grow. Its disk may be full or out of reach, or a quota or a limit on a file's size "
        "may be used up. Make room, or save elsewhere"
    )
    LOCKED = "is locked by another program. Close that and try again, or save elsewhere"
    READ_ONLY = "is read-only, or its folder is. Allow writing to both, or save elsewhere"
    DAMAGED = "is damaged ({}). Restore a copy of it, or use a new workspace"
    FOREIGN = "is not a Yardplanner workspace, and was left untouched"
    NEWER = "is from a newer Yardplanner, and was left untouched. Open it with that version"
    UNREACHABLE = "cannot be used: {}"
    CONFLICT = "{} was changed by another window or command. Open it again, or save yours as a copy"
    MISSING = "has no {}. It may have been deleted in another window"


class WorkspaceError(SaveError):
    """The workspace could not be read or written, and is as it was before the attempt."""

    def __init__(self, trouble: Trouble, detail: object = "", source: str | None = None) -> None:
        super().__init__(trouble.value.format(detail), source)
        self.trouble = trouble


_BY_SQLITE_CODE = {
    sqlite3.SQLITE_FULL: Trouble.FULL,
    sqlite3.SQLITE_BUSY: Trouble.LOCKED,
    sqlite3.SQLITE_LOCKED: Trouble.LOCKED,
    sqlite3.SQLITE_READONLY: Trouble.READ_ONLY,
    sqlite3.SQLITE_CANTOPEN: Trouble.UNREACHABLE,
    sqlite3.SQLITE_PERM: Trouble.UNREACHABLE,
    sqlite3.SQLITE_IOERR: Trouble.UNREACHABLE,
    # SQLite knows only a full disk by name. A share may not refuse until the data is flushed.
    sqlite3.SQLITE_IOERR_WRITE: Trouble.CANNOT_GROW,
    sqlite3.SQLITE_IOERR_FSYNC: Trouble.CANNOT_GROW,
}
_BY_ERRNO: dict[int | None, Trouble] = {
    errno.ENOSPC: Trouble.FULL,
    errno.EDQUOT: Trouble.FULL,
    errno.EFBIG: Trouble.CANNOT_GROW,
    errno.EROFS: Trouble.READ_ONLY,
    errno.EACCES: Trouble.READ_ONLY,
}


@contextmanager
def in_plain_words(path: Path) -> Iterator[None]:
    """Turn trouble with the file into WorkspaceError. A mistake of our own stays as it is."""
    try:
        yield
    except WorkspaceError as error:
        error.source = error.source or str(path)
        raise
    except sqlite3.ProgrammingError:
        raise
    except sqlite3.DatabaseError as error:
        # Damage shows in many ways: a missing table, garbled text, a broken constraint.
        code = getattr(error, "sqlite_errorcode", 0)
        trouble = _BY_SQLITE_CODE.get(code) or _BY_SQLITE_CODE.get(code & 0xFF, Trouble.DAMAGED)
        raise WorkspaceError(trouble, error, str(path)) from error
    except OSError as error:
        trouble = _BY_ERRNO.get(error.errno, Trouble.UNREACHABLE)
        raise WorkspaceError(trouble, error.strerror or error, str(path)) from error
    except UnicodeDecodeError as error:
        raise WorkspaceError(Trouble.DAMAGED, "its text is garbled", str(path)) from error
    except UnicodeEncodeError as error:
        raise InputError(f"{error.object!a} has broken characters") from error


@contextmanager
def decoding(what: str) -> Iterator[None]:
    """All was sound when it was saved, so rows that make no sense mean damage."""
    try:
        yield
    except (InputError, LookupError, TypeError, ValueError, AttributeError) as error:
        cause = error.problems[0] if isinstance(error, InputError) else error
        raise WorkspaceError(Trouble.DAMAGED, f"{what} cannot be read: {cause}") from error
