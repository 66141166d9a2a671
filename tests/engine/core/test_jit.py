"""`jit`, `compilers` and `kernel_cache` lean on parts of numba that are not public. If numba
changes one, the test that names it fails."""

import errno
from pathlib import Path

import numba
import numpy as np
import pytest
from numba.core.codegen import get_host_cpu_features

from yardplanner.engine.core import kernel_cache
from yardplanner.engine.core.jit import inner, kernel, shared, watching_compiler


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("YARDPLANNER_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def doubled(value):
    return 2 * value


def compiles_at_a_new_start():
    function = kernel(doubled)
    assert function(21) == 42
    return bool(function.stats.cache_misses)


def test_numba_asks_a_dispatchers_cache_attribute_and_rebuilds_what_it_reduced(cache):
    assert compiles_at_a_new_start()
    assert len([*cache.glob("*/*")]) == 1, "numba no longer saves through Dispatcher._cache"
    assert not compiles_at_a_new_start(), "numba no longer loads through Dispatcher._cache"


def test_numba_resolves_a_kernels_calls_through_get_call_template():
    twice = inner(doubled)
    assert kernel(lambda small: twice(1) + twice(2) + twice(small))(np.int8(3)) == 12
    assert twice.signatures == [(numba.int64,)], "integers are no longer widened to one signature"


def test_numba_makes_machine_code_of_an_inner_function_only_within_a_kernel():
    twice = inner(doubled)
    assert kernel(lambda value: twice(value))(4) == 8
    (result,) = twice.overloads.values()
    assert result.fndesc.llvm_func_name + ":" not in result.library.get_asm_str(), (
        "numba no longer asks _optimize_final_module"
    )


def test_numba_takes_a_python_callable_for_the_function_that_its_numba_type_names():
    twice = shared(doubled)
    assert twice(np.arange(3)).tolist() == [0, 2, 4]
    assert kernel(lambda value: twice(value))(4) == 8, "typeof no longer asks _numba_type_"


def test_numba_leaves_out_reference_counting_when_told_to():
    first = kernel(lambda values: values[0])
    assert first(np.ones(1)) == 1
    (code,) = first.inspect_llvm().values()
    assert "NRT_" not in code, "the option _nrt=False no longer has its effect"


def test_numba_checks_bounds_when_told_to_in_spite_of_the_other_options(monkeypatch):
    monkeypatch.setattr(numba.config, "BOUNDSCHECK", 1)
    second = inner(lambda values: values[1])
    with pytest.raises(IndexError):
        kernel(lambda values: second(values) + 1)(np.ones(2)[:1])


def test_numba_tells_of_each_compile(monkeypatch):
    monkeypatch.setattr(doubled, "__module__", kernel_cache.__name__)
    calls = []
    with watching_compiler(lambda: calls.append(True)):
        kernel(doubled)(1)
    assert calls == [True], "the event numba:compile has changed"


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: b"",
        lambda content: bytes(len(content)),
        lambda content: content[: len(content) // 2],
        lambda content: content[:600] + bytes(512) + content[1112:],
    ],
    ids=["emptied", "zeroed", "cut short", "one sector zeroed"],
)
def test_a_damaged_file_is_compiled_again_and_mended(cache, damage):
    compiles_at_a_new_start()
    (file,) = cache.glob("*/*")
    file.write_bytes(damage(file.read_bytes()))
    assert compiles_at_a_new_start()
    assert not compiles_at_a_new_start()


def test_a_full_disk_only_costs_a_compile(cache, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", full)
    assert compiles_at_a_new_start()
    assert compiles_at_a_new_start()
    assert not [*cache.glob("*/*")]


def test_a_cache_folder_that_cannot_be_made_only_costs_a_compile(cache):
    cache.write_text("a file in the way")
    assert compiles_at_a_new_start()


def test_a_kernel_without_bounds_checks_never_stands_in_for_one_with_them(monkeypatch):
    compiles_at_a_new_start()
    monkeypatch.setattr(numba.config, "BOUNDSCHECK", not numba.config.BOUNDSCHECK)
    assert compiles_at_a_new_start()


@pytest.mark.skipif("+avx2" not in get_host_cpu_features(), reason="needs a common processor")
def test_the_bundles_kernels_are_used_only_on_a_processor_that_they_fit(cache, monkeypatch):
    function = kernel(doubled)
    function(21)
    (file,) = cache.glob("*/*")
    system, *_ = function.targetctx.codegen().magic_tuple()
    common = system, kernel_cache.COMMON_PROCESSOR, ""
    file.rename(file.with_name(function._cache._file_name((numba.int64,), common)))
    monkeypatch.setattr(kernel_cache, "shipped", lambda _, *parts: cache.joinpath(*parts))
    assert not compiles_at_a_new_start()
    monkeypatch.setattr(kernel_cache, "_COMMON_FEATURES", {"+of-a-later-processor"})
    assert compiles_at_a_new_start()
