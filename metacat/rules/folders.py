"""Reads a folder's files into sections, and lays a library's entries over the shipped ones."""

from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from metacat.rules.faults import FaultError, Findings, Place, nearest, quoted
from metacat.rules.nodes import Items, Node, Pairs, fields_of, items_of, spelling, text_of
from metacat.rules.slots import Slot
from metacat.rules.yaml_file import read_yaml

FORMAT_VERSION = 1
SUFFIXES = (".yaml", ".yml")
SECTIONS = ("rules", "settings", "questions", "stop_words", "request_phrases", "examples")

Sections = Mapping[str, list[Node]]

_VERSION = Slot("version", "whole number", least=1)
_ENABLED = Slot("enabled", "yes/no")


class Declaration(NamedTuple):
    """A named rule, setting, question or example, with its fields still unread."""

    name: str
    place: Place
    fields: Mapping[str, Node]
    origin: str
    enabled: bool = True


def read_folder(folder: Path | None, findings: Findings) -> Sections:
    """Each section as every file has it, files in alphabetical order."""
    sections: dict[str, list[Node]] = {name: [] for name in SECTIONS}
    paths: list[Path] = []
    with findings.catching():
        paths = _files(folder, findings) if folder else []
    for path in paths:
        with findings.catching():
            for name, node in _sections(read_yaml(path, findings), findings).items():
                sections[name].append(node)
    return sections


def last_edits(folder: Path | None) -> object:
    """A value that changes whenever a rules file in the folder is added, removed or saved."""
    try:
        stats = {path: path.stat() for path in _files(folder, Findings())} if folder else {}
    except (FaultError, OSError):
        return None
    return {path: (stat.st_mtime_ns, stat.st_size, stat.st_ino) for path, stat in stats.items()}


def read_entries(
    section: Iterable[Node], noun: str, known: Collection[str], origin: str, findings: Findings
) -> list[Declaration]:
    entries: dict[str, Declaration] = {}
    for item in (item for node in section for item in items_of(node)):
        with findings.catching():
            entry = _entry(item, noun, known, origin, findings)
            first = entries.setdefault(spelling(entry.name), entry)
            if first is not entry:
                raise FaultError(
                    entry.place,
                    f"There is already a {noun} named {quoted(first.name)} ({first.place}). "
                    "Rename or remove one.",
                )
    return list(entries.values())


def overlaid(
    shipped: Iterable[Declaration], library: Iterable[Declaration], noun: str, findings: Findings
) -> list[Declaration]:
    """A library's entry with a shipped name takes that one's place, field by field."""
    entries = {spelling(entry.name): entry for entry in shipped}
    names = [entry.name for entry in entries.values()]
    for entry in library:
        if base := entries.get(spelling(entry.name)):
            fields = {**base.fields, **entry.fields}
            entry = entry._replace(name=base.name, fields=fields, origin="changed")
        elif entry.enabled and _is_partial(entry) and (meant := nearest(entry.name, names)):
            findings.fault(
                entry.place,
                f"{quoted(entry.name)} is too incomplete for a new {noun}, and no shipped one "
                f"has that name. Did you mean {quoted(meant)}?",
            )
            continue
        elif not entry.enabled and entry.fields.keys() <= {"reason"}:
            meant = nearest(entry.name, names)
            findings.fault(
                entry.place,
                f"No shipped {noun} is named {quoted(entry.name)}, so it cannot be switched off. "
                + (f"Did you mean {quoted(meant)}?" if meant else "See `metacat rules list`."),
            )
        entries[spelling(entry.name)] = entry
    return list(entries.values())


def _is_partial(entry: Declaration) -> bool:
    return not entry.fields.keys() & {"reason", "text"} and len(entry.fields) < 2


def _files(folder: Path, findings: Findings) -> list[Path]:
    try:
        if folder.is_file():
            return [folder]
        paths = [p for p in folder.iterdir() if p.is_file() and not p.name.startswith((".", "~"))]
    except FileNotFoundError:
        raise FaultError(
            Place(folder), "There is no such rules folder. `metacat rules init` makes one."
        ) from None
    except OSError as error:
        raise FaultError(Place(folder), f"The folder cannot be read: {error.strerror}.") from None
    for path in paths:
        if path.suffix.lower() in (".txt", ".rtf") and path.stem.lower().endswith(SUFFIXES):
            findings.warn(Place(path), f"This file is not read. Rename it to {path.stem}.")
    found = [path for path in paths if path.suffix.lower() in SUFFIXES]
    if not found:
        findings.warn(Place(folder), "The folder has no .yaml files.")
    return sorted(found, key=lambda path: (path.name.casefold(), path.name))


def _sections(document: Node, findings: Findings) -> dict[str, Node]:
    if isinstance(document, Items):
        return {"rules": document}
    # The version goes first: a newer file's other faults would only mislead.
    for key, node in document.pairs if isinstance(document, Pairs) else ():
        if spelling(key.text) == "version" and _VERSION.read_number(node) > FORMAT_VERSION:
            raise FaultError(
                node.place,
                f"This file is version {text_of(node, 'version')}, and this Metacat reads "
                f"version {FORMAT_VERSION}. Upgrade Metacat.",
            )
    sections = fields_of(document, "a rules file", ("version", *SECTIONS), findings)
    sections.pop("version", None)
    return sections


def _entry(
    item: Node, noun: str, known: Collection[str], origin: str, findings: Findings
) -> Declaration:
    if isinstance(item, Pairs) and "name" not in {spelling(key.text) for key, _ in item.pairs}:
        raise FaultError(item.place, f"Each {noun} starts with `- name:` and a name of its own.")
    fields = fields_of(item, f"this {noun}", ("name", *known), findings)
    if "name" not in fields:
        raise FaultError(item.place, f"This {noun} is empty. Remove the dash.")
    name = text_of(fields.pop("name"), "name")
    enabled = "enabled" not in fields or _ENABLED.read_text(fields.pop("enabled")) == "yes"
    return Declaration(name, item.place, fields, origin, enabled)
