"""Makes more records out of real ones, and a linked thesaurus out of a list of labels."""

import csv
import gzip
import json
import random
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, islice
from pathlib import Path

from metacat import formats
from metacat.formats.export.marc import encoded
from metacat.formats.items import ReadOptions, Undecoded
from metacat.formats.marc import binary
from metacat.formats.marc.fields import SUBFIELD, Marc

TRIPLES_PER_CONCEPT = 22
"""With the 463,254 labels of LCSH this makes ten million."""

_SKOS = "http://www.w3.org/2004/02/skos/core#"
_TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
_CHANGE = "http://purl.org/vocab/changeset/schema#"
_WORD = re.compile(r"(?<= )[a-z]{6,}|(?<=\x1fa)[A-Z][a-z]{4,}")
_MAIN_HEADING = re.compile(r"\x1fa[^\x1f]*")
_COINED_SHARE, _RELABELLED_SHARE, _RELATED_SHARE = 0.2, 0.3, 0.1


def real_records(path: Path) -> Iterator[bytes]:
    items = formats.read(str(path), ReadOptions())
    return (data for item in items if isinstance(item, Undecoded) for data in item.records)


def write(path: Path, pieces: Iterable[bytes]) -> Path:
    with path.open("wb") as file:
        file.writelines(pieces)
    return path


def read_labels(path: Path) -> list[str]:
    """The last column of a gzipped CSV file with a header."""
    with gzip.open(path, "rt", encoding="utf-8", newline="") as file:
        return [row[-1] for row in islice(csv.reader(file), 1, None)]


def variants(records: Iterable[bytes], copy: int, labels: Sequence[str] = ()) -> Iterator[bytes]:
    """Each record with a new id, some coined title words and names, and some other headings."""
    chance = random.Random(copy)

    def coined(word: re.Match[str]) -> str:
        return word[0][:-2] + "".join(map(chance.choice, ("bdklmnprstv", "aeiou", "lnrst")))

    def varied(tag: str, content: str) -> str:
        if tag == "001":
            return f"{content.strip()}-{copy}"
        if tag in ("100", "245") and chance.random() < _COINED_SHARE:
            return _WORD.sub(coined, content, 1)
        if tag == "650" and labels and chance.random() < _RELABELLED_SHARE:
            main = SUBFIELD + "a" + chance.choice(labels).replace("--", f"{SUBFIELD}x")
            return _MAIN_HEADING.sub(lambda _: main, content, 1)
        return content

    for data in records:
        leader, fields, _ = binary.parse(data)
        changed = [(tag, varied(tag, content)) for tag, content in fields]
        yield encoded(Marc(f"{leader[:9]}a{leader[10:]}", changed)) or data


def thesaurus(labels: Sequence[str]) -> Iterator[bytes]:
    """N-Triples with hubs and see references. As in LC's file, most triples are change notes."""
    chance = random.Random(0)
    for number, label in enumerate(labels):
        concept = _address(number)
        triples = [f"{concept} {_TYPE} <{_SKOS}Concept>", _labelled(concept, "prefLabel", label)]
        first, _, rest = label.partition(" ")
        if rest and "--" not in label:
            triples.append(_labelled(concept, "altLabel", f"{rest} of {first}"))
        if number:
            parent = _address(int(number * chance.random() ** 3))  # early concepts become hubs
            triples += [
                f"{concept} <{_SKOS}broader> {parent}",
                f"{parent} <{_SKOS}narrower> {concept}",
            ]
            if chance.random() < _RELATED_SHARE:
                triples.append(f"{concept} <{_SKOS}related> {_address(chance.randrange(number))}")
        triples += islice(_change_notes(number), TRIPLES_PER_CONCEPT - len(triples))
        yield "".join(f"{triple} .\n" for triple in triples).encode()


def _change_notes(number: int) -> Iterator[str]:
    for change in count():
        note = f"_:c{number}n{change}"
        yield f"{_address(number)} <{_SKOS}changeNote> {note}"
        yield f"{note} {_TYPE} <{_CHANGE}ChangeSet>"
        yield f"{note} <{_CHANGE}subjectOfChange> {_address(number)}"
        yield f'{note} <{_CHANGE}createdDate> "{1990 + change}-01-01"'
        yield f'{note} <{_CHANGE}changeReason> "revised"'


def _address(number: int) -> str:
    return f"<http://example.org/subjects/{number}>"


def _labelled(concept: str, kind: str, text: str) -> str:
    return f"{concept} <{_SKOS}{kind}> {json.dumps(text, ensure_ascii=False)}@en"
