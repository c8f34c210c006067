"""Writes into a library's rules folder, never over what is there."""

import shutil
import tempfile
from pathlib import Path

from metacat.errors import RulesError
from metacat.rules.folders import FORMAT_VERSION, SUFFIXES
from metacat.rules.loader import load
from metacat.rules.schema import SCHEMA_FILE, schema_text
from metacat.rules.yaml_file import read_text

NEW_RULES_FILE = "new-rules.yaml"

_STARTER = Path(__file__).parent / "starter"
_NEW_RULES_HEADER = (
    "# `metacat rules new` adds rules at the end of this file. Edit them as you like.\n"
    f"version: {FORMAT_VERSION}\nrules:\n"
)


def write_starter(folder: Path) -> dict[Path, bool]:
    """Each starter file, and whether it was written: one that exists is kept."""
    texts = {path.name: path.read_text("utf-8") for path in sorted(_STARTER.glob("*.yaml"))}
    texts[SCHEMA_FILE] = schema_text()
    written = {folder / name: not (folder / name).exists() for name in texts}
    for path, is_new in written.items():
        if is_new:
            _write(path, texts[path.name])
    return written


def add_rule(folder: Path, name: str, text: str) -> Path:
    """Append a rule, once a trial copy of the folder has shown that it loads."""
    path = folder / NEW_RULES_FILE
    old = read_text(path) if path.exists() else ""
    new = "\n".join([*(old.rstrip() or _NEW_RULES_HEADER).splitlines(), "", text])
    with tempfile.TemporaryDirectory() as scratch:
        trial = Path(scratch)
        for source in folder.iterdir() if folder.is_dir() else ():
            if source.suffix.lower() in SUFFIXES and source.is_file():
                shutil.copyfile(source, trial / source.name)
        _write(trial / NEW_RULES_FILE, new)
        loaded = load(trial)
    if loaded.findings.faults or name not in loaded.rule_names:
        causes = " ".join(fault.message for fault in loaded.findings.faults)
        raise RulesError(f"The rule was not added to {path}. {causes}".strip())
    _write(path, new)
    return path


def _write(path: Path, text: str) -> None:
    draft = path.with_name(f".{path.name}.draft")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
    except OSError as error:
        raise RulesError(f"{path} cannot be written: {error.strerror}.") from None
