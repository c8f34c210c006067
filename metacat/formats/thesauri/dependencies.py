"""A cataloger's term dependencies (Bodoff and Kambil), written in YAML."""

from collections.abc import Iterator
from typing import BinaryIO

import yaml

from metacat.errors import InputError
from metacat.formats.items import Item, ReadOptions, TermDependencies
from metacat.formats.thesauri.text import decoded, tidy

VERSION = 1
LARGEST_FILE = 10_000_000
MOST_TERMS = 2_000_000
"""Counted after aliases are followed."""

_NULL = "tag:yaml.org,2002:null"


def read(name: str, stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    text = decoded(stream, options).read(LARGEST_FILE + 1)
    if len(text) > LARGEST_FILE:
        raise InputError(f"{name}: more than {LARGEST_FILE:,} characters. Split it.")
    yield from _File(name).records(_compose(name, text))


def _compose(name: str, text: str) -> yaml.Node:
    """Nodes rather than values: they know their lines, and the record id 00123 stays as typed."""
    try:
        root = yaml.compose(text, yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(f"{name}, line {line}: faulty YAML: {error.problem}.") from error
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise InputError(f"{name}, line {line}: a character that YAML does not allow.") from error
    except RecursionError as error:
        raise InputError(f"{name}: nested far too deeply for term dependencies.") from error
    if root is None:
        raise InputError(f"{name}: holds no term dependencies.")
    return root


class _File:
    def __init__(self, name: str) -> None:
        self._name = name
        self._terms = 0

    def records(self, root: yaml.Node) -> Iterator[TermDependencies]:
        top = self._mapping(root, "version and dependencies")
        self._check_version(top.get("version"), root)
        for key, node in top.items():
            if key not in ("version", "dependencies"):
                raise self._error(node, f"unknown setting '{key}'. Is it indented too little?")
        for record_id, node in self._mapping(top.get("dependencies"), "record ids").items():
            terms = self._mapping(node, "terms, each with a list of the terms it needs")
            yield TermDependencies(record_id, {t: self._needs(n) for t, n in terms.items()})

    def _check_version(self, node: yaml.Node | None, root: yaml.Node) -> None:
        version = self._text(node) if node else ""
        if version.isdecimal() and len(version) < 9 and int(version) > VERSION:
            raise self._error(node or root, f"version {version} needs a newer Metacat.")
        if version != str(VERSION):
            raise self._error(node or root, f"expected 'version: {VERSION}'.")

    def _mapping(self, node: yaml.Node | None, expected: str) -> dict[str, yaml.Node]:
        if node is None or node.tag == _NULL:
            return {}
        if not isinstance(node, yaml.MappingNode):
            raise self._error(node, f"expected {expected}.")
        found: dict[str, yaml.Node] = {}
        for key, value in node.value:
            if (text := self._text(key)) in found:
                raise self._error(key, f"'{text}' is given twice.")
            if text == "<<":
                raise self._error(key, "merge keys are not supported. Repeat the terms.")
            found[text] = value
        return found

    def _needs(self, node: yaml.Node) -> tuple[str, ...]:
        if node.tag == _NULL:
            return ()
        needed = node.value if isinstance(node, yaml.SequenceNode) else [node]
        return tuple(dict.fromkeys(map(self._text, needed)))

    def _text(self, node: yaml.Node) -> str:
        if not isinstance(node, yaml.ScalarNode) or not 0 < len(node.value.strip()) <= 500:
            raise self._error(node, "expected a word or a phrase.")
        self._terms += 1
        if self._terms > MOST_TERMS:
            raise self._error(node, f"aliases expand to more than {MOST_TERMS:,} terms.")
        return tidy(node.value)

    def _error(self, node: yaml.Node, cause: str) -> InputError:
        return InputError(f"{self._name}, line {node.start_mark.line + 1}: {cause}")
