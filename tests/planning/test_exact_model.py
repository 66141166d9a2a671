"""The exported model, against other solvers: Debian's glpk-utils and coinor-cbc."""

import re
import shutil
import subprocess

import pytest

from tests.shifts import EVERYTHING, random_shift, sample, small_shift
from yardplanner import SaveError, Settings, solve
from yardplanner.model.rules import Rules
from yardplanner.planning.exact_model import write_model


def glpk(path):
    form = "--lp" if path.suffix == ".lp" else "--freemps"
    subprocess.run(["glpsol", form, path, "-o", "found"], cwd=path.parent, check=True)
    found = (path.parent / "found").read_text()
    assert re.search(r"Status: +(INTEGER )?OPTIMAL", found)
    return float(re.search(r"Z = (\S+)", found)[1])


def cbc(path):
    subprocess.run(["cbc", path, "solve", "solution", "found"], cwd=path.parent, check=True)
    found = (path.parent / "found").read_text()
    return float(re.match(r"Optimal - objective value (\S+)", found)[1])


def installed(solver, program):
    reason = f"needs {program}, which `dev.py test` installs"
    return pytest.param(solver, marks=pytest.mark.skipif(not shutil.which(program), reason=reason))


endings = pytest.mark.parametrize("ending", ["lp", "mps"])
solvers = pytest.mark.parametrize("solver", [installed(glpk, "glpsol"), installed(cbc, "cbc")])


@endings
@solvers
def test_another_solver_finds_the_proven_optimum(tmp_path, solver, ending):
    write_model(sample("tiny-1"), path := tmp_path / f"model.{ending}")
    assert solver(path) == pytest.approx(3.1105, abs=1e-4)


@endings
@solvers
def test_so_it_does_with_outages_pins_and_rules_and_with_no_jobs(tmp_path, solver, ending):
    for seed, rules in enumerate([Rules.SAFE, Rules.PAPER] * 4):
        shift = random_shift(seed, EVERYTHING, most_jobs=5) if seed else small_shift()
        write_model(shift, path := tmp_path / f"model.{ending}", rules)
        plan = solve(shift, Settings("exact", rules)).plan
        assert solver(path) == pytest.approx(plan.figures.objective, abs=1e-3)


@endings
def test_a_folder_may_have_any_name(tmp_path, ending):
    (folder := tmp_path / "Übergabe 港").mkdir()
    write_model(sample("tiny-1"), folder / f"Früh.{ending}")
    assert (folder / f"Früh.{ending}").read_text().lower().endswith(("end\n", "endata\n"))


def test_a_disk_that_takes_only_half_of_the_model_leaves_the_old_one(tmp_path):
    resource = pytest.importorskip("resource")
    write_model(sample("tiny-1"), path := tmp_path / "model.lp")
    half, before = path.stat().st_size // 2, resource.getrlimit(resource.RLIMIT_FSIZE)
    path.write_text("old")
    resource.setrlimit(resource.RLIMIT_FSIZE, (half, before[1]))
    try:
        with pytest.raises(SaveError, match=r"model\.lp: cannot be written"):
            write_model(sample("tiny-1"), path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
