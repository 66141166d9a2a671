"""Text, tables and progress in the terminal. A user's text is never taken for markup or codes."""

import errno
import io
import re
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import click

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_WIDE = 1000  # columns, so that a table in a pipe or a file is not folded


class _Pipe(io.FileIO):
    def write(self, content: Any) -> int:
        try:
            return super().write(content)
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows says the second
                raise
            return len(content)


def outlive_closed_pipes() -> None:
    """If a reader such as `head` stops reading, the command still does its work, unheard."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream and stream is getattr(sys, f"__{name}__") and not stream.isatty():
            pipe = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
            setattr(
                sys, name, io.TextIOWrapper(pipe, stream.encoding, "replace", line_buffering=True)
            )


def say(text: str = "") -> None:
    click.echo(_printable(text))


def warn(text: str) -> None:
    click.echo(_printable(text), err=True)


def show_table(headings: Sequence[str], rows: Iterable[Sequence[str]], *, aligned: str) -> None:
    """`aligned` has an l or an r for each column."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False)
    for heading, side in zip(headings, aligned, strict=True):
        table.add_column(heading, justify="left" if side == "l" else "right", overflow="fold")
    for row in rows:
        table.add_row(*(Text(_printable(cell)) for cell in row))
    Console(width=None if sys.stdout.isatty() else _WIDE).print(table)


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """Give `show(label, fraction)`. The bar is drawn only in a terminal, and leaves no trace."""
    if not sys.stderr.isatty():
        yield lambda label, fraction: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    columns = BarColumn(24), TaskProgressColumn(), TextColumn("{task.description}", markup=False)
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", total=1)
        yield lambda label, fraction: bar.update(
            task, description=_printable(label), completed=fraction
        )


@contextmanager
def stop_on_interrupt() -> Iterator[threading.Event]:
    """The first Ctrl-C sets the event, and a second interrupts."""
    stop = threading.Event()

    def on_interrupt(*_: object) -> None:
        if stop.is_set():
            raise KeyboardInterrupt
        stop.set()

    before = signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, before)


def _printable(text: str) -> str:
    return _CONTROL.sub(lambda found: ascii(found[0])[1:-1], text)
