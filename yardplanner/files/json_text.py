"""JSON files as text: read within limits, and written one record to a line."""

import json
import re
from collections import Counter
from pathlib import Path
from typing import Any

from yardplanner.files.atomic import written_whole
from yardplanner.model.errors import InputError
from yardplanner.model.limits import MAX_FILE_BYTES, MAX_NESTING

_ESCAPE = re.compile(rb"\\.", re.DOTALL)


def read_bytes(path: Path | str) -> bytes:
    """A user's file, unless it is missing, unreadable or past the size limit."""
    too_large = InputError(f"is over the limit of {MAX_FILE_BYTES // 2**20} MB", str(path))
    try:
        if Path(path).stat().st_size > MAX_FILE_BYTES:
            raise too_large
        with Path(path).open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)  # a pipe has no size
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}", str(path)) from error
    if len(content) > MAX_FILE_BYTES:
        raise too_large
    return content


def read_json(path: Path | str) -> Any:
    content = read_bytes(path)
    try:
        text = content.decode(json.detect_encoding(content))
        if not text.strip():
            raise InputError("is empty", str(path))
        if _depth(text.encode()) > MAX_NESTING:
            raise InputError(f"is nested deeper than the limit of {MAX_NESTING}", str(path))
        return json.loads(text, object_pairs_hook=_without_repeats)
    except UnicodeError as error:
        raise InputError("is not text in UTF-8 or UTF-16; save it as UTF-8", str(path)) from error
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"is not valid JSON at {where}: {error.msg}", str(path)) from error
    except ValueError as error:
        raise InputError(f"is not valid JSON: {error}", str(path)) from error


def write_json(document: dict[str, Any], path: Path | str) -> None:
    lines = [f" {_compact(key)}: {_spread(value)}" for key, value in document.items()]
    with written_whole(path) as draft:
        draft.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def _depth(content: bytes) -> int:
    import numpy as np  # only reading JSON needs it, and it is slow to import

    codes = np.frombuffer(_ESCAPE.sub(b"", content), dtype=np.uint8)
    marks = codes[np.isin(codes, list(b'"[]{}'), kind="table")]
    quotes = marks == ord('"')
    brackets = marks[~(np.logical_xor.accumulate(quotes) | quotes)]
    steps = np.where(np.isin(brackets, list(b"[{")), np.int8(1), np.int8(-1))
    return int(steps.cumsum(dtype=np.int32).max(initial=0))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        owner = f" of job {record['id']}" if "id" in record else ""
        raise ValueError(f"the field {key!r}{owner} is given twice")
    return record


_compact = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def _spread(value: Any) -> str:
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n  " + ",\n  ".join(map(_compact, value)) + "\n ]"
    if isinstance(value, dict) and value and all(isinstance(v, list) for v in value.values()):
        rows = (f"{_compact(key)}: {_compact(row)}" for key, row in value.items())
        return "{\n  " + ",\n  ".join(rows) + "\n }"
    return _compact(value)
