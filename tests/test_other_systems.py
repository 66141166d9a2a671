"""What Windows and macOS do otherwise than Linux, as far as Linux can show it."""

import os
import runpy
import subprocess
import sys
import sysconfig

import pytest

from tests.shifts import sample
from yardplanner import SaveError, read_shift, write_shift
from yardplanner.paths import shipped

_MEASURE_STACKS = """
import ctypes, threading
import yardplanner.planning
from yardplanner.ui.widgets.task import Task

def show_stack(*_):
    libc, attributes, size = ctypes.CDLL(None), (ctypes.c_char * 256)(), ctypes.c_size_t()
    libc.pthread_getattr_np(ctypes.c_ulong(threading.get_ident()), attributes)
    libc.pthread_attr_getstacksize(attributes, ctypes.byref(size))
    print(size.value)

(thread := threading.Thread(target=show_stack)).start()
thread.join()
(task := Task(show_stack, None)).start()
task.wait()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="asks glibc")
def test_threads_have_deep_stacks_where_the_system_s_are_shallow():
    command = ["sh", "-c", 'ulimit -s 512; exec "$@"', "sh", sys.executable, "-c", _MEASURE_STACKS]
    done = subprocess.run(command, cwd=shipped(), capture_output=True, text=True, check=True)
    of_python, of_qt = map(int, done.stdout.split())
    assert min(of_python, of_qt) >= 8 * 2**20


@pytest.mark.parametrize("more", [[], ["--help"]])
def test_a_closed_pipe_is_no_fault_and_the_work_is_done(tmp_path, more):
    reader, writer = os.pipe()
    os.close(reader)
    words = ["generate", "--family", "tiny", "--out", str(tmp_path / "s.json"), *more]
    command = [sys.executable, "-m", "yardplanner", *words]
    done = subprocess.run(command, cwd=shipped(), stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")
    assert more or read_shift(tmp_path / "s.json").jobs


@pytest.mark.parametrize("name", ["a\0b.json", "x" * 300 + ".json"], ids=["zero", "long"])
def test_a_name_that_no_file_can_have_is_refused_as_that(tmp_path, name):
    with pytest.raises(SaveError, match="a file cannot have that name"):
        write_shift(sample("tiny-1"), tmp_path / name)


def test_the_notices_have_the_licence_of_conda_s_python(tmp_path, monkeypatch):
    write_notices = runpy.run_path(str(shipped("packaging", "notices.py")))["write_notices"]
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path))
    monkeypatch.setattr(sysconfig, "get_path", lambda _: str(tmp_path / "Lib"))
    monkeypatch.setattr(sys, "path", [])  # no packages, which take long to go through
    monkeypatch.setenv("PATH", "")
    with pytest.raises(SystemExit, match="Python's licence is in neither"):
        write_notices([], tmp_path / "notices.txt")
    (tmp_path / "LICENSE_PYTHON.txt").write_text("The history of Python")
    write_notices([], tmp_path / "notices.txt")
    assert "The history of Python" in (tmp_path / "notices.txt").read_text()
