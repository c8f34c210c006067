"""The text thesaurus: a term, then its BT, NT, RT, UF, USE and SN lines."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import BinaryIO

from metacat.formats.items import Item, Problem, ReadOptions
from metacat.formats.thesauri.text import bounded_lines, decoded, split_labels, tidy, tidy_label
from metacat.model import Concept, Label, Link, Relation

_RELATION = re.compile(r"\s*(BT|NT|RT|UF|USE|SN)\d?(\s*:|\t|\s|$)\s*(.*)", re.IGNORECASE)

_LINKS: dict[str, Relation] = {"BT": "broader", "NT": "narrower", "RT": "related"}
_LINES_THAT_SHOW_THE_LAYOUT = 2000


def is_indented(lines: Sequence[str]) -> bool:
    """Whether relations are set in from the margin, so that 'RT PCR' in column one is a term."""
    indents = [line[0].isspace() for line in lines if relation(line, indented=False)]
    return sum(indents) * 2 >= len(indents) > 0


def relation(line: str, indented: bool) -> tuple[str, str] | None:
    """The code and the value of a relation line."""
    match = _RELATION.match(line)
    if not match:
        return None
    code, gap, value = match.groups()
    marked = line[0].isspace() or gap.endswith((":", "\t"))
    if not marked and (indented or code.istitle()):  # 'Use of force' and 'Bt cotton' are terms
        return None
    return code.upper(), value.strip()


def is_thesaurus(lines: Sequence[str]) -> bool:
    relations = [line for line in lines if relation(line, indented=False)]
    if any(line[0].isspace() and line.split()[0].isupper() for line in relations):
        return len(relations) * 100 >= len(lines)
    rows = sum(bool(re.search(r",\S|\t.*\t", line)) for line in lines)
    return len(relations) * 10 >= len(lines) > rows * 2


@dataclass
class _Term:
    label: str
    values: dict[str, list[str]] = field(default_factory=dict)

    def add(self, code: str, text: str) -> None:
        parts = [tidy(text)] if code == "SN" else split_labels(text)
        self.values.setdefault(code, []).extend(filter(None, parts))

    def get(self, code: str) -> list[str]:
        return list(dict.fromkeys(self.values.get(code, ())))


def read(name: str, stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    terms: dict[str, _Term] = {}
    yield from _collect(bounded_lines(name, decoded(stream, options)), terms)
    for unofficial in [term for term in terms.values() if term.get("USE")]:
        officials = _officials(unofficial, terms)
        for official in officials:
            official.values.setdefault("UF", []).extend([unofficial.label, *unofficial.get("UF")])
        if not officials:
            yield Problem(
                unofficial.label, "USE references that go round in a circle", skipped=True
            )
    # A term that is only ever named in a link is an official term too.
    for term in list(terms.values()):
        for label in chain.from_iterable(map(term.get, _LINKS)):
            _term(terms, label)
    for term in terms.values():
        if not term.get("USE"):
            yield _concept(term, options.scheme)


def _collect(lines: Iterator[str], terms: dict[str, _Term]) -> Iterator[Problem]:
    opening = list(islice(lines, _LINES_THAT_SHOW_THE_LAYOUT))
    indented = is_indented(opening)
    term: _Term | None = None
    code, margin = "", 0
    for number, line in enumerate(chain(opening, lines), 1):
        if not line.strip():
            code = ""
        elif line.lstrip().startswith("#"):
            continue
        elif term and code == "SN" and _indent(line) > margin and not line.split()[0].isupper():
            term.add(code, line)
        elif found := relation(line, indented):
            (code, value), margin = found, _indent(line)
            if term:
                term.add(code, value)
            else:
                yield Problem(f"line {number}", "a relation before the first term", skipped=True)
        elif term and line[0].isspace() and _has_unknown_code(line, code):
            yield Problem(f"line {number}", f"unknown relation {line.split()[0]}", skipped=True)
        elif term and code and line[0].isspace():
            term.add(code, line)
        else:
            term, code = _term(terms, tidy_label(line)), ""


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _has_unknown_code(line: str, code: str) -> bool:
    """Codes that other thesauri use. A note may go on with any word."""
    return code != "SN" and line.split()[0].rstrip(":") in ("TT", "MT", "SA", "HN", "DEF", "SO")


def _term(terms: dict[str, _Term], label: str) -> _Term:
    return terms.setdefault(label.casefold(), _Term(label))


def _officials(start: _Term, terms: dict[str, _Term]) -> list[_Term]:
    """Where a term's USE references end, through any other unofficial terms."""
    reached = {start.label: start}
    pending = [start]
    while pending:
        for label in pending.pop().get("USE"):
            if (term := _term(terms, label)).label not in reached:
                reached[term.label] = term
                pending.append(term)
    return [term for term in reached.values() if not term.get("USE")]


def _concept(term: _Term, scheme: str) -> Concept:
    return Concept(
        uri="",
        label=term.label,
        scheme=scheme,
        labels=tuple(Label(text) for text in term.get("UF") if text != term.label),
        links=tuple(
            Link(relation, label=other)
            for code, relation in _LINKS.items()
            for other in term.get(code)
        ),
        note=" ".join(term.get("SN")),
    )
