"""Reads TREC-style topics and relevance judgments."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path

from metacat.errors import InputError
from metacat.text.encoding import decode_text

Judgments = dict[str, dict[str, int]]
"""Grades by topic and record id. A grade above 0 means relevant."""

_TOPIC_BLOCK = re.compile(r"<num>\s*(?:Number:)?\s*([^\s<]+).*?<title>\s*(?:Topic:)?([^<]*)", re.S)
_TOPIC_LINE = re.compile(r'"?([^\s,;"]+)"?(\s*[\t,;]\s*|\s+)(\S.*)')
_COLUMN_NAMES = ("id", "qid", "topic", "topic_id", "query_id", "query-id", "num", "number")


def read_topics(path: Path) -> dict[str, str]:
    """Lines of an id and a query, or TREC's <top> blocks."""
    if blocks := _TOPIC_BLOCK.findall(_text(path)):
        return {topic: " ".join(title.split()) for topic, title in blocks}
    topics = {}
    for number, line in _lines(path):
        if not (match := _TOPIC_LINE.fullmatch(line)):
            raise InputError(f"{path}, line {number}: expected a topic's id, a tab, and its words.")
        if match[1] in topics:
            raise InputError(f"{path}, line {number}: topic {match[1]} is given twice.")
        is_quoted = match[3].startswith('"') and match[3].endswith('"')
        topics[match[1]] = next(csv.reader([match[3]]))[0] if is_quoted else match[3]
    return topics


def read_judgments(path: Path) -> Judgments:
    """Lines of a topic, an unused column that may be left out, a record id and a grade."""
    judgments: Judgments = {}
    for number, line in _lines(path):
        # Only between tabs can an id hold a space or a comma.
        separator = r" *\t *" if line.count("\t") == 3 else r"[\s,;]+"
        cells = re.split(separator, line.replace('"', ""))
        if len(cells) not in (3, 4) or not re.fullmatch(r"-?\d+", cells[-1]):
            raise InputError(f"{path}, line {number}: expected TOPIC 0 RECORD_ID GRADE.")
        judgments.setdefault(cells[0], {})[cells[-2]] = int(cells[-1])
    return judgments


def _lines(path: Path) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(_text(path).splitlines(), start=1):
        line = line.strip(" \t,;")
        first_cell = re.split(r"[\s,;]", line)[0].strip('"').lower()
        if line and not line.startswith("#") and first_cell not in _COLUMN_NAMES:
            yield number, line


def _text(path: Path) -> str:
    try:
        return decode_text(path.read_bytes())
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from error
