"""The text thesaurus: a term, then its BT, NT, RT, UF, USE and SN lines."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import BinaryIO

from metacat.formats.items import Item, Problem, ReadOptions
from metacat.formats.thesauri import plain_lines, source
from metacat.formats.thesauri.formats import Format
from metacat.formats.thesauri.labels import split_labels, tidy, tidy_label
from metacat.model import Concept, Label, Link, Relation

_LINKS: dict[str, Relation] = {"BT": "broader", "NT": "narrower", "RT": "related"}
_LINES_THAT_SHOW_THE_LAYOUT = 2000


@dataclass
class _Entry:
    label: str
    values: dict[str, list[str]] = field(default_factory=dict)

    def add(self, code: str, text: str) -> None:
        parts = [tidy(text)] if code == "SN" else split_labels(text)
        self.values.setdefault(code, []).extend(filter(None, parts))

    def get(self, code: str) -> list[str]:
        return list(dict.fromkeys(self.values.get(code, ())))


def read(_format: Format, name: str, stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    entries: dict[str, _Entry] = {}
    yield from _collect(source.lines(name, source.text(stream, options)), entries)
    for unofficial in [entry for entry in entries.values() if entry.get("USE")]:
        officials = _officials(unofficial, entries)
        for official in officials:
            official.values.setdefault("UF", []).extend([unofficial.label, *unofficial.get("UF")])
        if not officials:
            yield Problem(
                unofficial.label, "USE references that go round in a circle", skipped=True
            )
    # A term that is only ever named in a link is an official term too.
    for entry in list(entries.values()):
        for label in chain.from_iterable(map(entry.get, _LINKS)):
            _entry(entries, label)
    for entry in entries.values():
        if not entry.get("USE"):
            yield _concept(entry, options.scheme)


def _collect(lines: Iterator[str], entries: dict[str, _Entry]) -> Iterator[Problem]:
    opening = list(islice(lines, _LINES_THAT_SHOW_THE_LAYOUT))
    indented = plain_lines.is_indented(opening)
    entry: _Entry | None = None
    code, margin = "", 0
    for number, line in enumerate(chain(opening, lines), 1):
        if not line.strip():
            code = ""
        elif line.lstrip().startswith("#"):
            continue
        elif entry and code == "SN" and _indent(line) > margin and not line.split()[0].isupper():
            entry.add(code, line)
        elif relation := plain_lines.relation(line, indented):
            (code, value), margin = relation, _indent(line)
            if entry:
                entry.add(code, value)
            else:
                yield Problem(f"line {number}", "a relation before the first term", skipped=True)
        elif entry and line[0].isspace() and _has_unknown_code(line, code):
            yield Problem(f"line {number}", f"unknown relation {line.split()[0]}", skipped=True)
        elif entry and code and line[0].isspace():
            entry.add(code, line)
        else:
            entry, code = _entry(entries, tidy_label(line)), ""


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _has_unknown_code(line: str, code: str) -> bool:
    """Codes that other thesauri use. A note may go on with any word."""
    return code != "SN" and line.split()[0].rstrip(":") in ("TT", "MT", "SA", "HN", "DEF", "SO")


def _entry(entries: dict[str, _Entry], label: str) -> _Entry:
    return entries.setdefault(label.casefold(), _Entry(label))


def _officials(start: _Entry, entries: dict[str, _Entry]) -> list[_Entry]:
    """Where a term's USE references end, through any other unofficial terms."""
    reached = {start.label: start}
    pending = [start]
    while pending:
        for label in pending.pop().get("USE"):
            if (entry := _entry(entries, label)).label not in reached:
                reached[entry.label] = entry
                pending.append(entry)
    return [entry for entry in reached.values() if not entry.get("USE")]


def _concept(entry: _Entry, scheme: str) -> Concept:
    return Concept(
        uri="",
        label=entry.label,
        scheme=scheme,
        labels=tuple(Label(text) for text in entry.get("UF") if text != entry.label),
        links=tuple(
            Link(relation, label=other)
            for code, relation in _LINKS.items()
            for other in entry.get(code)
        ),
        note=" ".join(entry.get("SN")),
    )
