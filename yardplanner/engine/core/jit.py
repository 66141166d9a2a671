"""numba's options, set in one place."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from yardplanner.engine.core.compilers import InnerCompiler, KernelCompiler
from yardplanner.engine.core.kernel_cache import KernelCache

F = TypeVar("F", bound=Callable[..., Any])

# Kernels never allocate: their callers hand them scratch arrays. So they can do without numba's
# reference counting, whose atomic operations would cost more than the work of the inner loops.
_OPTIONS = {
    "nogil": True,
    "error_model": "numpy",
    "fastmath": {"nnan", "nsz"},  # makes `max` one instruction, and changes no result
    "_nrt": False,
    "no_cfunc_wrapper": True,
}
_INNER = {"no_cpython_wrapper": True, "pipeline_class": InnerCompiler}


def kernel(function: F) -> F:
    """Compile a function that Python calls, and keep it on disk."""
    compiled: Any = _compiled(function, pipeline_class=KernelCompiler)
    compiled._cache = KernelCache(function)
    return cast(F, compiled)


def inner(function: F) -> F:
    """Compile a function that only kernels call. Python must not: it has no entry for it."""
    return _compiled(function, **_INNER)


def inlined(function: F) -> F:
    """As `inner`, for the few small functions of the hottest loops."""
    return _compiled(function, **_INNER, forceinline=True)


def shared(function: F) -> F:
    """As `inlined` in a kernel. Python may call it too, uncompiled, on numbers or whole arrays."""
    either: Any = partial(function)
    either.compiled = inlined(function)  # numba's type holds it only weakly
    either._numba_type_ = getattr(either.compiled, "_numba_type_", None)
    return cast(F, either)


def _compiled(function: F, **options: Any) -> F:
    """numba compiles a function anew for each constant and each width of integer that a kernel
    passes it. Widening them all first makes that once."""
    compiled = numba.njit(**_OPTIONS, **options)(function)
    if resolve := getattr(compiled, "get_call_template", None):  # not when the JIT is off
        compiled.get_call_template = lambda args, kws: resolve(tuple(map(_widened, args)), kws)
    return cast(F, compiled)


def _widened(argument: Any) -> Any:
    argument = numba.types.unliteral(argument)
    return numba.int64 if isinstance(argument, numba.types.Integer) else argument


@contextmanager
def watching_compiler(on_compile: Callable[[], None]) -> Iterator[None]:
    """Call back whenever this thread starts to compile a function of the engine."""
    thread = threading.get_ident()

    class Listener(event.Listener):
        def on_start(self, started: Any) -> None:
            ours = started.data["dispatcher"].py_func.__module__.startswith("yardplanner.engine")
            if ours and threading.get_ident() == thread:
                on_compile()

        def on_end(self, _: Any) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield
