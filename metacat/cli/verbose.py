"""--verbose: Metacat's log on standard error."""

import copy
import logging
from functools import partial

import click

from metacat.text.display import printable

_LOGGERS = ("metacat", "knowledge_sources")


class _ToStandardError(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        # A message may quote a record, and so hold terminal escapes.
        text = f"{record.levelname} {record.name}: {self.format(record)}"
        click.echo(printable(text, keep_lines=True), err=True)


_HANDLER = _ToStandardError()


def _start_logging(context: click.Context, option: click.Parameter, is_on: bool) -> None:
    if not is_on:
        return
    for logger in map(logging.getLogger, _LOGGERS):
        context.find_root().call_on_close(partial(_restore, logger, logger.level))
        logger.addHandler(_HANDLER)
        logger.setLevel(logging.DEBUG)


def _restore(logger: logging.Logger, level: int) -> None:
    logger.removeHandler(_HANDLER)
    logger.setLevel(level)


verbose_option = click.option(
    "--verbose",
    is_flag=True,
    expose_value=False,
    is_eager=True,
    callback=_start_logging,
    help="Write the log to standard error.",
)


def with_verbose_option(command: click.Command) -> click.Command:
    """A copy that takes --verbose, as do the commands under it."""
    command = copy.copy(command)
    command.params = list(command.params)
    if isinstance(command, click.Group):
        command.commands = {
            name: with_verbose_option(below) for name, below in command.commands.items()
        }
    return verbose_option(command)
