"""Qt's ICU library carries 32 MB of data for every language. The window speaks only English."""

import ctypes
import re
import struct
import subprocess
import tempfile
from itertools import accumulate, pairwise
from pathlib import Path

# Unicode's own tables, the time zones, and the root and English locales.
_WANTED = re.compile(
    rb"\w+/((coll/|zone/)?(\w+\.(icu|nrm)|(root|en|en_US|en_GB|pool|res_index)\.res)"
    rb"|[a-z]{4,}\w*\.res|keyTypeData\.res)"
)
_ALIGNMENT = 16


def cut_down(original: Path, target: Path) -> None:
    """Write a library like `original`, libicudata.so.N, with only the wanted items."""
    symbol = f"icudt{original.suffix[1:]}_dat"
    library = ctypes.CDLL(str(original))
    header, items = _read_package(ctypes.addressof(ctypes.c_char.in_dll(library, symbol)))
    wanted = {name: item for name, item in items.items() if _WANTED.fullmatch(name)}
    source = f"""
        .section .rodata
        .balign {_ALIGNMENT}
        .globl {symbol}
        .type {symbol}, %object
        {symbol}: .incbin "data"
        .size {symbol}, . - {symbol}
    """
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "data").write_bytes(header + _contents(wanted))
        subprocess.run(["as", "-o", "data.o"], input=source.encode(), cwd=folder, check=True)
        link = ["ld", "-shared", "-z", "noexecstack", "-soname", original.name, "data.o"]
        subprocess.run([*link, "-o", target.resolve()], cwd=folder, check=True)


def _read_package(address: int) -> tuple[bytes, dict[bytes, bytes]]:
    """A header, a count, and then for each item the offsets of its name and its data.

    An item ends where the next begins. The last, a locale's, has no known end and is left out.
    """
    table = address + ctypes.c_uint16.from_address(address).value
    count = ctypes.c_uint32.from_address(table).value
    offsets = struct.iter_unpack("II", ctypes.string_at(table + 4, 8 * count))
    items = {
        ctypes.string_at(table + name): ctypes.string_at(table + start, end - start)
        for (name, start), (_, end) in pairwise(offsets)
    }
    return ctypes.string_at(address, table - address), items


def _contents(items: dict[bytes, bytes]) -> bytes:
    names_start = 4 + 8 * len(items)
    names = b"".join(name + b"\0" for name in items)
    names += bytes(-(names_start + len(names)) % _ALIGNMENT)
    name_offsets = accumulate((len(name) + 1 for name in items), initial=names_start)
    data_offsets = accumulate(map(len, items.values()), initial=names_start + len(names))
    rows = [struct.pack("II", *pair) for pair in zip(name_offsets, data_offsets, strict=True)]
    return b"".join([struct.pack("I", len(items)), *rows[:-1], names, *items.values()])
