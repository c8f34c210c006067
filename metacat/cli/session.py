"""The options of the interactive session, which `metacat` starts when given no command."""

from collections.abc import Callable
from typing import Any

from metacat.cli.options import catalog_option, rules_option


def session_options(command: Callable[..., Any]) -> Callable[..., Any]:
    return catalog_option(rules_option(command))


def run_session(**options: Any) -> None:
    raise NotImplementedError
