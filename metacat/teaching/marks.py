"""Results marked good or bad, kept as the topics and judgments that `metacat eval` reads."""

from collections.abc import Iterable, Mapping
from itertools import count
from pathlib import Path

from metacat.errors import InputError
from metacat.evaluation.judgments import Judgments, read_judgments, read_topics
from metacat.teaching.folder import RulesFolder
from metacat.text.display import printable
from metacat.text.encoding import decode_text
from metacat.text.normalise import words

TOPICS = "marks/topics.tsv"
JUDGMENTS = "marks/qrels.txt"
GOOD, BAD = 1, 0


class Marks:
    def __init__(self, folder: RulesFolder) -> None:
        self._folder = folder

    def all(self) -> dict[str, dict[str, int]]:
        """Grades by search and record id."""
        topics, judgments = self._read()
        return {typed: judgments[topic] for topic, typed in topics.items() if judgments.get(topic)}

    def of(self, typed: str) -> dict[str, int]:
        topics, judgments = self._read()
        return judgments.get(_topic_of(typed, topics) or "", {})

    def mark(self, typed: str, grades: Mapping[str, int | None]) -> None:
        """A grade of None takes a record's mark away."""
        if not words(typed):
            raise InputError("Marks belong to a search, and that one has no words.")
        with self._folder.locked():
            topics, judgments = self._read()
            unused = (n for n in map(str, count(1)) if n not in topics and n not in judgments)
            topic = _topic_of(typed, topics) or next(unused)
            topics.setdefault(topic, _tidy(typed))
            merged = {**judgments.get(topic, {}), **grades}
            judgments[topic] = {i: grade for i, grade in merged.items() if grade is not None}
            if not judgments[topic]:
                del topics[topic]
            self._write(TOPICS, (f"{topic}\t{_cell(text)}" for topic, text in topics.items()))
            self._write(
                JUDGMENTS,
                (
                    f"{topic}\t0\t{record_id}\t{grade}"
                    for topic, graded in judgments.items()
                    for record_id, grade in graded.items()
                ),
            )

    def _read(self) -> tuple[dict[str, str], Judgments]:
        topics, judgments = self._folder.path / TOPICS, self._folder.path / JUDGMENTS
        return (
            read_topics(topics) if topics.exists() else {},
            read_judgments(judgments) if judgments.exists() else {},
        )

    def _write(self, name: str, lines: Iterable[str]) -> None:
        comments = _comments(self._folder.path / name)
        self._folder.write(name, "".join(f"{line}\n" for line in (*comments, *lines)).encode())


def _topic_of(typed: str, topics: Mapping[str, str]) -> str | None:
    wanted = _tidy(typed).casefold()
    found = (topic for topic, text in topics.items() if _tidy(text).casefold() == wanted)
    return next(found, None)


def _tidy(typed: str) -> str:
    return " ".join(printable(typed).split()).strip(" ,;")


def _cell(text: str) -> str:
    """The reader takes off the quotes that a spreadsheet puts round a cell."""
    return '"' + text.replace('"', '""') + '"' if text.startswith('"') else text


def _comments(path: Path) -> list[str]:
    lines = decode_text(path.read_bytes()).splitlines() if path.exists() else []
    return [line for line in lines if line.lstrip().startswith("#")]
