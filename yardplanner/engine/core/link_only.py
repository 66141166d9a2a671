"""Compiling a function only as far as a kernel needs to link it in.

numba optimises every function with all its callees, and makes machine code of that. For one that
only kernels call, each kernel then does both again, so the first time is wasted.
"""

from typing import Any

from llvmlite.binding import Linkage
from numba.core import codegen, compiler


class LinkOnlyCompiler(compiler.Compiler):
    def define_pipelines(self) -> Any:
        state = self.state
        state.library = _Library(state.targetctx.codegen(), state.func_id.func_qualname)
        return super().define_pipelines()


class _Library(codegen.JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        self._shared_module = self._final_module.clone()
        _set_linkage(self._shared_module, Linkage.linkonce_odr)
        _set_linkage(self._final_module, Linkage.available_externally)  # which gets no code


def _set_linkage(module: Any, linkage: Linkage) -> None:
    for function in module.functions:
        if not function.is_declaration:
            function.linkage = linkage
