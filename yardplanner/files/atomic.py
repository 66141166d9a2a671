"""Files are written whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from yardplanner.model.errors import SaveError


@contextmanager
def written_whole(path: Path | str) -> Iterator[Path]:
    """Give a draft to write to, and put it in the place of `path` once it is all on disk."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{secrets.token_hex(6)}.draft{target.suffix}"
    try:
        if target.exists() and not target.is_file():
            raise SaveError("cannot be written: it is not an ordinary file", str(path))
        if target.exists() and not os.access(target, os.W_OK):
            raise SaveError("cannot be written: it is read-only", str(path))
        draft.touch(exist_ok=False)
        yield draft
        with draft.open("rb+") as file:
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise SaveError(f"cannot be written: {error.strerror or error}", str(path)) from error
    finally:
        with suppress(OSError):
            draft.unlink()
