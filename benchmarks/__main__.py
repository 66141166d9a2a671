"""Run benchmarks, and write their tables into docs/benchmarks.md and benchmarks/README.md.

python -m benchmarks            all of them
python -m benchmarks methods    only those named
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).parent.parent
PAGES = ROOT / "docs" / "benchmarks.md", ROOT / "benchmarks" / "README.md"
TABLE = r"(<!-- {0} -->\n).*?(<!-- /{0} -->)"


def main(names: list[str]) -> None:
    known = {
        name: page
        for page in PAGES
        for name in re.findall(r"<!-- (\w+) -->", page.read_text(encoding="utf-8"))
    }
    if unknown := set(names) - set(known):
        sys.exit(f"There is no benchmark {', '.join(unknown)}. Use any of: {', '.join(known)}")
    failed = []
    for name in names or known:
        try:
            table = "".join(_lines_of(name))
        except ChildProcessError:
            failed.append(name)
            continue
        page = known[name]
        before, opening, closing, after = re.split(
            TABLE.format(name), page.read_text(encoding="utf-8"), flags=re.DOTALL
        )
        page.write_text(before + opening + table + closing + after, encoding="utf-8")
    if failed:
        sys.exit(f"These did not run to the end, and keep their tables: {', '.join(failed)}")


def _lines_of(name: str) -> Iterator[str]:
    command = [sys.executable, "-X", "utf8", "-m", f"benchmarks.{name}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        for line in process.stdout or ():
            print(line, end="", flush=True)
            yield line
    if process.returncode:
        raise ChildProcessError


if __name__ == "__main__":
    main(sys.argv[1:])
