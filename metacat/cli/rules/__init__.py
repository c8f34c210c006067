"""`metacat rules`: write, inspect and verify a library's rules."""

import click

from metacat.cli.rules.changing import add, change, history, import_list, off, on, remove, undo
from metacat.cli.rules.explain import explain
from metacat.cli.rules.listing import list_rules, schema, slots
from metacat.cli.rules.reviewing import list_marks, list_tasks, mark
from metacat.cli.rules.verify import check, run_examples
from metacat.cli.rules.write import init, new


@click.group(
    commands=[
        *(init, new, list_rules, slots, check, run_examples, explain, schema),
        *(add, change, remove, on, off, import_list, undo, history),
        *(mark, list_marks, list_tasks),
    ]
)
def rules() -> None:
    """Write, check and test your library's rules.

    \b
    Example:
      metacat rules init my-rules
      metacat rules check my-rules
      metacat --rules my-rules
    """
