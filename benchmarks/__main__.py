"""Run benchmarks, and write their tables into docs/benchmarks.md.

python -m benchmarks            all of them
python -m benchmarks methods    only those named
"""

import re
import subprocess
import sys
from pathlib import Path

PAGE = Path(__file__).parent.parent / "docs" / "benchmarks.md"
TABLE = r"(<!-- {0} -->\n).*?(<!-- /{0} -->)"


def main(names: list[str]) -> None:
    known = re.findall(r"<!-- (\w+) -->", PAGE.read_text(encoding="utf-8"))
    if unknown := set(names) - set(known):
        sys.exit(f"There is no benchmark {', '.join(unknown)}. Use any of: {', '.join(known)}")
    for name in names or known:
        command = [sys.executable, "-X", "utf8", "-m", f"benchmarks.{name}"]
        table = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
        print(table, flush=True)
        before, opening, closing, after = re.split(
            TABLE.format(name), PAGE.read_text(encoding="utf-8"), flags=re.DOTALL
        )
        PAGE.write_text(before + opening + table + closing + after, encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
