import os
import subprocess
import sys

import pytest

from yardplanner.paths import shipped
from yardplanner.ui import headless


@pytest.mark.parametrize(("system", "platform"), [("win32", "windows"), ("linux", "offscreen")])
def test_the_platform_is_one_that_has_fonts(monkeypatch, system, platform):
    monkeypatch.setattr(sys, "platform", system)
    assert headless.platform() == platform


@pytest.mark.skipif(sys.platform != "linux", reason="hides the fonts through fontconfig")
@pytest.mark.parametrize("writer", ["report.write_report", "yard.image.save_yard_image"])
def test_with_no_font_nothing_is_drawn(tmp_path, writer):
    (tmp_path / "fonts.conf").write_text("<fontconfig/>")
    module, _, function = writer.rpartition(".")
    stem = shipped("data", "shifts", "stacks-tiny-1")
    script = f"""
import yardplanner as yp
from yardplanner.ui.{module} import {function} as write
write(yp.read_shift("{stem}.json"), yp.read_plan("{stem}.plan.json"), "{tmp_path}/drawn")
"""
    no_fonts = os.environ | {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    result = subprocess.run([sys.executable, "-c", script], env=no_fonts, capture_output=True)
    assert b"SaveError: nothing was drawn, since Qt finds no font" in result.stderr
    assert not (tmp_path / "drawn").exists()
