"""MARC-in-JSON: an array of records, one record a line, or an object that wraps them."""

import re
from collections.abc import Iterator
from itertools import count
from typing import IO

from metacat.formats import limits
from metacat.formats.items import Item, Problem, ReadOptions
from metacat.formats.marc.fields import DamagedRecordError, Field, Marc, data_field, plain, repaired
from metacat.formats.marc.records import items_of
from metacat.formats.splitting import Scanner
from metacat.text.encoding import text_stream

SIGNATURE = re.compile(r'\A\s*[\[{](?s:.*?)"fields"\s*:\s*\[\s*\{\s*"\w{3}"\s*:')

# A quote inside a string is escaped, so these never match a record's own text.
_START = re.compile(r'\{\s*"(?:leader|fields)"\s*:')
_ANY_START = re.compile(r'"(?:leader|fields)"\s*:')
_OBJECT = re.compile(r"\{")
_RESTART = re.compile(rf"{_START.pattern}|^\{{", re.MULTILINE)
_SURROGATE = re.compile("[\ud800-\udfff]")


def read(name: str, stream: IO[bytes], options: ReadOptions) -> Iterator[Item]:
    scanner = Scanner(name, text_stream(stream, options.encoding))
    start = _record_start(scanner)
    numbers = count(1)
    while scanner.skip_to(start):
        line = scanner.position
        try:
            found = list(_records(scanner.take_json(_ANY_START, _RESTART), limits.NESTING))
        except RecursionError:
            raise limits.too_deep(name, line) from None
        for record in found or [{}]:
            position = f"record {next(numbers)} ({line})"
            try:
                yield from items_of(_marc(record), position)
            except DamagedRecordError as error:
                yield Problem(position, str(error), skipped=True)


def _record_start(scanner: Scanner) -> re.Pattern[str]:
    """Step inside a wrapper when its records can be told apart, so that it may be of any size."""
    scanner.extend()
    start, key = _START.search(scanner.text), _ANY_START.search(scanner.text)
    is_wrapped = start and key and scanner.text.find("{") < start.start() < key.start()
    return _START if is_wrapped else _OBJECT


def _records(value: object, depth_left: int) -> Iterator[dict[str, object]]:
    if not depth_left:
        raise RecursionError
    if isinstance(value, dict) and "fields" in value:
        yield value
    elif isinstance(value, dict | list):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from _records(inner, depth_left - 1)


def _marc(record: dict[str, object]) -> Marc:
    fields = [_field(tag, content) for tag, content in _pairs(record.get("fields"))]
    return repaired(_text(record.get("leader")), fields)


def _field(tag: str, content: object) -> Field:
    if not isinstance(content, dict):
        return tag, plain(_text(content))
    indicators = "".join(_text(content.get(key)).ljust(1)[0] for key in ("ind1", "ind2"))
    pairs = _pairs(content.get("subfields", []))
    return tag, data_field(indicators, ((code, _text(value)) for code, value in pairs))


def _pairs(objects: object) -> list[tuple[str, object]]:
    if not isinstance(objects, list) or not all(isinstance(each, dict) for each in objects):
        raise DamagedRecordError("the record is not well-formed MARC-in-JSON")
    return [(_text(key), value) for each in objects for key, value in each.items()]


def _text(value: object) -> str:
    if isinstance(value, dict | list):
        raise DamagedRecordError("the record is not well-formed MARC-in-JSON")
    return _SURROGATE.sub("\ufffd", value) if isinstance(value, str) else ""
