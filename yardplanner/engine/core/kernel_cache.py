"""Compiled kernels on disk. A file that is damaged, or cannot be written, only costs a compile.

numba's own cache would not do. It misses a change in a callee's file, it fails on a full disk,
and it runs whatever a power cut has left in its files.
"""

import hashlib
import logging
import pickle
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
from numba.core import caching, compiler, serialize

from yardplanner.files.atomic import written_whole
from yardplanner.model import geometry
from yardplanner.model.errors import SaveError
from yardplanner.paths import cache_folder, shipped

# The bundle brings kernels for this class of processor, and these are its features.
COMMON_PROCESSOR = "x86-64-v3"
_COMMON_FEATURES = {"+avx", "+avx2", "+bmi", "+bmi2", "+f16c", "+fma", "+lzcnt", "+movbe"}

_CHECKSUM_BYTES = hashlib.sha256().digest_size

_log = logging.getLogger(__name__)


class KernelCache(caching.NullCache):
    """One file for each signature and processor: a checksum, and then the compiled code."""

    def __init__(self, function: Callable[..., Any]) -> None:
        line = function.__code__.co_firstlineno
        self._name = f"{function.__module__}.{function.__qualname__}:{line}"
        self._constants = [cell.cell_contents for cell in function.__closure__ or ()]
        self._folder = _folder_name()

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        for path in self._places(signature, context.codegen().magic_tuple()):
            with suppress(OSError):
                content = path.read_bytes()
                checksum, code = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
                if hashlib.sha256(code).digest() == checksum:
                    return compiler.CompileResult._rebuild(context, *pickle.loads(code))
                _log.warning("%s is damaged, and is passed over", path)
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        if result.library.has_dynamic_globals:  # addresses, which hold in this process only
            return
        path = next(self._places(signature, result.codegen.magic_tuple()))
        code = serialize.dumps(result._reduce())
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with written_whole(path) as draft:
                draft.write_bytes(hashlib.sha256(code).digest() + code)
        except (OSError, SaveError) as error:
            _log.warning("%s will be compiled again at the next start: %s", self._name, error)

    def _places(self, signature: Any, processor: tuple[str, str, str]) -> Iterator[Path]:
        """The user's own file first, and then the bundle's, if this processor can run it."""
        yield cache_folder() / self._folder / self._file_name(signature, processor)
        system, _, features = processor
        if _COMMON_FEATURES.issubset(features.split(",")):
            name = self._file_name(signature, (system, COMMON_PROCESSOR, ""))
            yield shipped("kernels", self._folder, name)

    def _file_name(self, signature: Any, processor: tuple[str, str, str]) -> str:
        key = self._name, self._constants, signature, processor, bool(numba.config.BOUNDSCHECK)
        return f"{hashlib.sha256(repr(key).encode()).hexdigest()[:24]}.kernel"


@cache
def _folder_name() -> str:
    """Named by the compiler, and by all source that it sees: the engine's and the crane times'."""
    tools = sys.implementation.cache_tag, numba.__version__, llvmlite.__version__
    digest = hashlib.sha256(repr(tools).encode())
    for source in [*sorted(Path(__file__).parents[1].rglob("*.py")), Path(geometry.__file__)]:
        digest.update(source.read_bytes())
    return f"kernels-{digest.hexdigest()[:16]}"
