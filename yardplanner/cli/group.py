"""The `yardplanner` command, and the one place where errors become messages and exit statuses."""

import difflib
import io
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from yardplanner.cli.terminal import warn
from yardplanner.model.errors import BrokenPlanError, NoPlanError, YardplannerError
from yardplanner.version import __version__

# Each is `NAME_command` in the module of that name.
COMMANDS = (
    "import",
    "solve",
    "check",
    "replan",
    "restack",
    "sequence",
    "replay",
    "stress",
    "export",
    "next",
    "outlook",
    "study",
    "generate",
    "runs",
)

NO_GOOD_PLAN, BAD_INPUT, OWN_FAULT, INTERRUPTED = 1, 2, 3, 130


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return _load(cmd_name) if cmd_name in COMMANDS else None

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        """A first word that is no command is a file for the window."""
        word = args[0]
        if word in COMMANDS:
            if ctx.params["db"]:
                ctx.fail(f"Put --db after {word}.")
            return super().resolve_command(ctx, args)
        if not Path(word).exists():
            near = difflib.get_close_matches(word, COMMANDS, n=1)
            hint = f" Did you mean {near[0]}?" if near else ""
            ctx.fail(f"There is no command or file {word!r}.{hint}")
        return "", _load("window"), args

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):  # its code page may lack a name's letters
                stream.reconfigure(errors="replace")
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.exceptions.Exit, click.Abort, BrokenPipeError):
            raise
        except KeyboardInterrupt:
            warn("Interrupted.")
            ctx.exit(INTERRUPTED)
        except YardplannerError as error:
            warn(f"Error: {error}")
            ctx.exit(
                NO_GOOD_PLAN if isinstance(error, NoPlanError | BrokenPlanError) else BAD_INPUT
            )
        except Exception as error:
            from yardplanner.log import log_failure

            warn(f"Error: {log_failure(error)}")
            ctx.exit(OWN_FAULT)


def _load(name: str) -> click.Command:
    command: click.Command
    command = getattr(import_module(f"{__package__}.{name}_command"), f"{name}_command")
    return command


@click.command(
    "yardplanner",
    cls=Commands,
    invoke_without_command=True,
    subcommand_metavar="[FILE | COMMAND [ARGS]...]",
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.option("--db", type=click.Path(path_type=Path), metavar="FILE", help="Another workspace.")
@click.version_option(__version__, message="Yardplanner %(version)s")
@click.pass_context
def commands(ctx: click.Context, db: Path | None) -> None:
    """Plan a shift in an automated container terminal.

    With no command, the window opens, with FILE in it if one is given.
    """
    if ctx.invoked_subcommand is None:
        ctx.invoke(_load("window"), db=db)
