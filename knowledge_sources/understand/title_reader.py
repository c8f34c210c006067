"""Reads the query as a title: alone, with its author, or inside a pasted reference."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from knowledge_sources.common.lookups import has_hits
from knowledge_sources.common.names import AuthorName, is_mostly_a_name, makers, years_in
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Reading
from metacat.blackboard.source import offering
from metacat.catalog.conditions import EVERYTHING, Clue, Field, Numbers, Phrase, title_token
from metacat.model import Record
from metacat.text.morphology import is_common_word, is_english
from metacat.text.normalise import key, words

_MOST_WORDS = 80
_MOST_WORDS_WITH_SLIPS = 30
_COMPARED = 15
_ARTICLES = ("the", "a", "an")
_TITLE_BREAK = re.compile(r"\s*(?:[:;/=(\[—]|--|,? or,|\.\s|,\s(?=[vV]ol|[pP]art))")
_SENTENCE_END = re.compile(r"[.:][\"”]?\s")
_SAME_WORK = 0.9
"""A record belongs to the reading if it fits at least this share as well as the best."""


class Citation(NamedTuple):
    """How the query cites one record."""

    kind: str
    fit: float
    title: list[str]
    slips: int
    author: AuthorName | None


class TitleReader:
    name = "title reader"
    stage = Stage.UNDERSTAND

    def wants(self, board: Blackboard) -> object:
        return (board.query.search_terms, board.query.struck, board.query.repairs)

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        query = board.query
        is_quoted = query.pieces and all(p.matching != "prefix" for p in query.sought)
        is_plain = not any(piece.is_excluded or piece.follows_or for piece in query.pieces)
        text = (
            query.search_terms[0]
            if is_quoted and is_plain and not query.struck
            else query.whole_text
        )
        yield from offering(self.name, _readings(text, board, desk), board)


def _readings(text: str, board: Blackboard, desk: Desk) -> Iterator[Reading]:
    if not 0 < len(typed := words(text)) <= _MOST_WORDS:
        return
    mended = [word for repair in board.query.repairs for word in repair.read_as.split()]
    records = desk.catalog.records(_likely_records(typed, mended, desk))
    is_reference = bool(years_in(typed)) or len(_SENTENCE_END.findall(text)) > 1
    cited = {
        n: found for n, r in records.items() if (found := _cited(r, typed, is_reference, desk))
    }
    if not cited:
        return
    in_order = sorted(cited, key=lambda number: -cited[number].fit)
    best, record = cited[in_order[0]], records[in_order[0]]
    fits = {n: cited[n].fit for n in in_order if cited[n].fit >= _SAME_WORK * best.fit}
    by = f" by {best.author.label}" if best.author else ""
    yield Reading(
        best.kind,
        f"the title “{_shown(record.title, best.title)}”{by}",
        Numbers(tuple(fits)),
        _strength(best, desk),
        fits,
        f"it has {'nearly that' if best.slips else 'that very'} title" + (by and " and author"),
        leads_anyway=best.kind == "title" and not _only_opens(record.title, best.title),
    )


def _only_opens(title: str, cited: list[str]) -> bool:
    """One who types LABOR hardly wants “Labor: a treaty with Peru” before all else."""
    return len(cited) == 1 and is_common_word(cited[0]) and len(words(title)) > 2


def _likely_records(typed: list[str], mended: list[str], desk: Desk) -> list[int]:
    """Those with a run of the words as their whole title, or many of them in title and author."""
    runs = {
        " ".join((*article, *typed[start:end])): end - start
        for start in range(len(typed))
        for end in range(start + 1, len(typed) + 1)
        for article in ([(), *zip(_ARTICLES)] if end - start == len(typed) or not start else [()])
    }
    clues = [
        Clue(Field.WHOLE_TITLE, title_token(run), 3 * length / len(typed) + (length > 1))
        for run, length in runs.items()
    ]
    content = desk.stop_list.content(typed)
    for word in dict.fromkeys((*content, *mended, *_near(content, desk))):
        clues += Clue(Field.TITLE, word), Clue(Field.AUTHOR, word)
    best, holding_all = desk.catalog.store.best, Phrase(Field.TITLE, tuple(typed))
    return [*best(clues, holding_all, _COMPARED // 3), *best(clues, EVERYTHING, _COMPARED)]


def _near(typed: Sequence[str], desk: Desk) -> Iterator[str]:
    """Other spellings of the words, and every word that one with no hits may be a slip for."""
    for word in typed if len(typed) <= _MOST_WORDS_WITH_SLIPS else ():
        yield from (found.text for found in desk.suffixer.spellings(word))
        if not (is_english(word) and has_hits(word, desk)):
            yield from (found.text for found in desk.catalog.lexicon.near_spellings(word, 1))


def _cited(record: Record, typed: list[str], is_reference: bool, desk: Desk) -> Citation | None:
    found = []
    for title, is_whole in _ways_to_cite(record):
        if not (place := _place_of(title, typed, desk)):
            continue
        start, end, slips = place
        rest = [*typed[:start], *typed[end:]]
        author = next((n for n in makers(record) if n.is_named_by(rest)), None)
        stray = [w for w in rest if not (author and (author.accounts_for(w) or w == "by"))]
        if not rest or (start == len(rest) == 1 and rest[0] in _ARTICLES):
            kind = "title"
        elif author and all(word in _ARTICLES for word in stray):
            kind = "name and title"
        elif is_reference and (author or len(desk.stop_list.content(title)) > 3):
            kind = "reference"
        else:
            continue
        imprint = words(f"{record.publisher} {record.place} {record.year or ''}")
        explained = end - start + 2 * bool(author) + 0.2 * sum(word in imprint for word in stray)
        fit = explained / (len(typed) + 2) * (1 - 0.15 * slips) * (1 if is_whole else 0.95)
        found.append(
            Citation(kind, fit * (0.99 if kind == "title" and rest else 1), title, slips, author)
        )
    return max(found, key=lambda citation: citation.fit, default=None)


def _ways_to_cite(record: Record) -> Iterator[tuple[list[str], bool]]:
    """The title, whole or up to a break, with and without its article; and whether it is whole."""
    title = record.title
    ends = [len(title), *(found.start() for found in _TITLE_BREAK.finditer(title, 1))][:4]
    for end in ends:
        cited = words(title[:end])
        filed = words(title[record.nonfiling : end]) if record.nonfiling else cited
        filed = filed[1:] if filed[1:] and filed[0] in _ARTICLES else filed
        if cited:
            yield cited, end == len(title)
        if filed and filed != cited:
            yield filed, False


def _place_of(title: list[str], typed: list[str], desk: Desk) -> tuple[int, int, int] | None:
    """Where the title starts and ends among the typed words, and with how many slips."""
    from rapidfuzz.distance import OSA

    wanted, found = " ".join(title), []
    lengths = (0, -1, 1) if len(typed) <= _MOST_WORDS_WITH_SLIPS else (0,)
    for length in filter(None, (len(title) + more for more in lengths)):
        for start in range(len(typed) - length + 1):
            run = typed[start : start + length]
            slips = OSA.distance(" ".join(run), wanted, score_cutoff=2)
            if slips and length == len(title) and _is_spelled_otherwise(run, title, desk):
                slips = 0
            if not slips or (slips <= 2 and slips <= _slips_allowed(run, title)):
                found.append((start, start + length, slips))
    return min(found, key=lambda place: place[2], default=None)


def _is_spelled_otherwise(run: list[str], title: list[str], desk: Desk) -> bool:
    return all(
        one == other or any(found.text == other for found in desk.suffixer.spellings(one))
        for one, other in zip(run, title, strict=True)
    )


def _slips_allowed(run: list[str], title: list[str]) -> int:
    """BEES is no slip for BEER, and VOLUME 2 none for VOLUME 3. A long title leaves less doubt."""
    changed = [word for word in run if word not in title]
    if any(word.isdigit() for word in changed):
        return 0
    is_no_word = not all(map(is_english, changed))
    return (is_no_word or len(title) > 2) + (is_no_word and len(title) > 4)


def _strength(best: Citation, desk: Desk) -> float:
    """GREEN ENERGY is seldom ENERGY by Green, and a short title is often only a topic."""
    is_short = len(desk.stop_list.content(best.title)) < 2
    if best.kind == "title":
        return 0.7 if is_short else 0.8
    if is_short and best.kind == "name and title" and best.author:
        return 0.95 if is_mostly_a_name(best.author, desk) else 0.7
    return 0.95


def _shown(title: str, cited: list[str]) -> str:
    """The title as the record spells it, as far as it was cited."""
    starts = (title[: found.start()] for found in _TITLE_BREAK.finditer(title, 1))
    return next((start for start in starts if key(start).endswith(" ".join(cited))), title)
