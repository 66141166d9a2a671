"""Where the bundle starts."""

import os
import sys
from pathlib import Path

from yardplanner.cli import main

# With no fonts at all, Qt would draw every letter as a box.
if sys.platform.startswith("linux") and not Path("/etc/fonts/fonts.conf").exists():
    os.environ.setdefault("FONTCONFIG_FILE", str(Path(__file__).parent / "fonts" / "fonts.conf"))

# A Windows program without a console has no streams.
for stream in ("stdout", "stderr"):
    if getattr(sys, stream) is None:
        setattr(sys, stream, Path(os.devnull).open("w"))  # noqa: SIM115

main()
