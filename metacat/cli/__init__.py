"""The `metacat` command."""

import atexit
import gc
import io
import os
import sqlite3
import sys
from importlib import import_module
from typing import Any

import click

from metacat.cli.session import run_session, session_options
from metacat.cli.verbose import verbose_option, with_verbose_option
from metacat.errors import MetacatError
from metacat.text.display import printable
from metacat.version import VERSION

# A command's module is imported only when the command is used.
_COMMANDS = {
    "search": "searching:search",
    "find": "searching:find",
    "browse": "searching:browse",
    "query": "query:query",
    "serve": "serve:serve",
    "import": "importing:import_",
    "learn": "learn:learn",
    "library": "library:library",
    "remove": "importing:remove",
    "check": "importing:check",
    "info": "info:info",
    "export": "export:export",
    "rules": "rules:rules",
    "desk": "desk:desk",
    "replay": "replay:replay",
    "report": "report:report",
    "eval": "evaluate:evaluate",
    "profile": "profile:profile",
    "cluster": "cluster:cluster",
}

_QUIET_HUB = {"HF_HUB_DISABLE_TELEMETRY": "1", "HF_HUB_VERBOSITY": "error"}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        module, _, name = _COMMANDS[cmd_name].partition(":")
        command: click.Command = getattr(import_module(f"metacat.cli.{module}"), name)
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, command, rest = super().resolve_command(ctx, args)
        return name, command and with_verbose_option(command), rest

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except MetacatError as error:
            message = str(error)
        except sqlite3.DatabaseError as error:
            message = f"The catalog cannot be read ({error}). Run: metacat check"
        except BrokenPipeError:
            raise  # click ends quietly, as `metacat export --all | head` should
        except OSError as error:
            message = f"{error.filename or 'Output'}: {error.strerror or error}."
        raise click.ClickException(printable(message, keep_lines=True))


@click.group(
    cls=_Commands,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@session_options
@verbose_option
@click.version_option(VERSION, prog_name="metacat")
@click.pass_context
def metacat(context: click.Context, /, **options: Any) -> None:
    """A reference librarian for a library's catalog. With no command, starts a search session.

    \b
    Examples:
      metacat
      metacat import records.mrc thesaurus.ttl
      metacat search "books about acid rain"
    """
    if context.invoked_subcommand is None:
        run_session(**options)


def main() -> None:
    # The matrices here are small: extra threads only cost start-up time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for name, value in _QUIET_HUB.items():
        os.environ.setdefault(name, value)
    # This process is ours. Imports and turns make many objects and few cycles, so collect rarely.
    gc.set_threshold(50_000, 10, 10)
    atexit.register(gc.freeze)  # or Python would look for cycles in all that is about to go
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write a file or a pipe in a code page that lacks most scripts.
            is_redirected = stream is not sys.stdin and not stream.isatty()
            wants_utf8 = is_redirected and not os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding="utf-8" if wants_utf8 else None, errors="replace")
    # On Windows click would take the * of a query for a pattern of file names.
    metacat(prog_name="metacat", windows_expand_args=False)
