"""Runs the installed command as a user would, and lists its subcommands."""

import os
import subprocess
import sys
from pathlib import Path

import click

from metacat.cli import metacat


def run(command, folder, **environment):
    scripts = str(Path(sys.executable).parent)
    environment["PATH"] = os.pathsep.join((scripts, os.environ["PATH"]))
    done = subprocess.run(
        command,
        shell=isinstance(command, str),
        cwd=folder,
        env={**os.environ, **environment},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


def all_commands(command=metacat, name="metacat"):
    yield name, command
    if isinstance(command, click.Group):
        context = click.Context(command)
        for part in command.list_commands(context):
            yield from all_commands(command.get_command(context, part), f"{name} {part}")
