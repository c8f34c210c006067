"""The searches on which a change is tried: those marked, recorded, and kept by the web site."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from metacat.blackboard import Desk
from metacat.blackboard.board import NewSearch
from metacat.control.screen import Answer
from metacat.control.sources import SourceSet
from metacat.control.typed import understand
from metacat.errors import InputError, QueryError
from metacat.recording.files import recordings_in
from metacat.recording.model import Recording, Step
from metacat.recording.player import Player
from metacat.rules.slots import shown
from metacat.teaching.kept import FILE_NAME, KeptSearch
from metacat.teaching.searches import Search
from metacat.text.normalise import words

_MOST_PICKS = 5
_BEGINNING = 4
"""Words that begin with so many of the same letters may be forms, or slips, of each other."""


@dataclass(frozen=True)
class PastSearch:
    search: Search
    times: int = 0
    """How often searchers made it."""
    picked: frozenset[str] = frozenset()
    """The ids of the records that they picked."""
    marks: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Past:
    searches: list[PastSearch]
    """Those with marks, and then the most frequent."""
    recordings: list[Recording]
    kept: list[KeptSearch]
    troubles: list[str]
    """Why some cannot be used."""


def merged(searches: Iterable[PastSearch]) -> list[PastSearch]:
    """Each search once: those with marks first, and then the most frequent."""
    found: dict[Search, PastSearch] = {}
    for past in searches:
        answer = past.search.answer
        key = past.search._replace(answer=replace(answer, text=answer.text.casefold()))
        first = found.get(key, PastSearch(past.search))
        found[key] = PastSearch(
            first.search,
            first.times + past.times,
            first.picked | past.picked,
            {**first.marks, **past.marks},
        )
    return sorted(found.values(), key=lambda past: (not past.marks, -past.times))


def related(searches: Iterable[PastSearch], texts: Iterable[str], desk: Desk) -> list[PastSearch]:
    """Those with a word like one in these texts."""

    def beginnings(text: str) -> set[str]:
        content = desk.stop_list.content(words(text))
        return {word.removesuffix("s")[:_BEGINNING] for word in content}

    wanted = set().union(*map(beginnings, texts))
    return [past for past in searches if not wanted.isdisjoint(beginnings(past.search.words))]


def recording_files(paths: Sequence[Path]) -> list[Path]:
    """A folder may be empty as yet."""
    files: list[Path] = []
    for path in paths:
        if not path.exists():
            raise InputError(f"{path}: There is no such recording or folder.")
        try:
            files += recordings_in([path])
        except InputError:
            continue
    return files


def searches_in(recording: Recording, sources: SourceSet) -> Iterator[PastSearch]:
    """Each search of a session, with what its searcher had said and went on to pick."""
    player = Player(recording, sources)
    board, screen = player.session.board, player.session.screen
    searches: list[tuple[Search, set[str]]] = []
    for played in player.steps():
        act, earlier, screen = played.step.act, screen, played.screen
        try:
            answer = act if isinstance(act, Answer) else understand(act, earlier)
        except QueryError:
            continue  # the player has passed over it too
        if any(isinstance(entry, NewSearch) for entry in played.log):
            stated = {**board.user.stated, **board.task.stated}
            searcher = tuple(sorted((slot, shown(value)) for slot, value in stated.items()))
            if answer.command == "SET":  # a topic, typed in place of an answer
                answer = Answer("FIND", answer.text)
            searches.append((Search(answer, searcher), set()))
        elif searches and answer.command == "SEL":
            searches[-1][1].update(answer.records)
    player.session.close()
    for search, picked in searches:
        if search.answer.text or search.answer.headings:
            yield PastSearch(search, 1, frozenset(picked))


def kept_search(kept: KeptSearch) -> PastSearch:
    return PastSearch(Search.of(kept.typed), kept.times, frozenset(kept.records))


def kept_recording(kept: KeptSearch) -> Recording:
    """A session that stands for all who made this search, with their commonest picks."""
    picks = Answer("SEL", records=_commonest(kept.records), headings=_commonest(kept.headings)[:1])
    steps = [Answer("FIND", kept.typed), *([picks] if kept.records or kept.headings else [])]
    return Recording(Path(FILE_NAME), steps=tuple(map(Step, steps)))


def _commonest(picks: Counter[str]) -> tuple[str, ...]:
    return tuple(picked for picked, _ in picks.most_common(_MOST_PICKS))
