"""The stack of a worker thread, which must be deep enough for numba to compile on."""

import threading

# On macOS a thread gets 512 kB unless it asks for more, and LLVM overruns that.
STACK_BYTES = 16 * 2**20


def use_deep_stacks() -> None:
    """For every Python thread that starts from now on. A Qt thread has to ask for itself."""
    threading.stack_size(max(threading.stack_size(), STACK_BYTES))
