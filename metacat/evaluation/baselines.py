"""Plain catalogs to measure the session against: keyword search, and keywords with vectors."""

from collections.abc import Mapping

import numpy as np

from metacat.catalog.conditions import EVERYTHING, NOTHING, Clue, Field, all_of, has, id_token
from metacat.catalog.snapshot import Snapshot
from metacat.catalog.tokens import RecordTokens, Role, Scores
from metacat.control.sources import SourceSet
from metacat.evaluation.runs import DEPTH, SCREEN_SIZE, SCREENS, Run
from metacat.text.normalise import words

_K1, _B = 1.2, 0.75
_SCALED_OVER = 100


def implicit_and(sources: SourceSet, query: str, grades: Mapping[str, int]) -> Run:
    """A classic catalog: records with every word, newest first."""
    families = _families(sources, query)
    needed = all_of(has(Field.FAMILY, family) if family else NOTHING for family in families)
    return _paged(sources, sources.desk.catalog.store.select(needed, DEPTH) if families else [])


def bm25(sources: SourceSet, query: str, grades: Mapping[str, int]) -> Run:
    """The index's own BM25 over stemmed words, with titles and headings counted twice."""
    clues = [Clue(Field.FAMILY, id_token(family)) for family in _families(sources, query) if family]
    return _paged(sources, sources.desk.catalog.store.best(clues, EVERYTHING, DEPTH))


def hybrid(sources: SourceSet, query: str, grades: Mapping[str, int]) -> Run:
    """The sum of BM25 and the sentence model's cosine, each scaled from its best to its 101st."""
    catalog, meaning = sources.desk.catalog, sources.desk.meaning
    families = list(filter(None, _families(sources, query)))
    clues, vector = (
        [Clue(Field.FAMILY, id_token(family)) for family in families],
        meaning.vector(query),
    )
    by_words = catalog.store.best(clues, EVERYTHING, DEPTH) if clues else []
    by_meaning = meaning.nearest_records(vector, DEPTH)[0].tolist()
    tokens = catalog.tokens(list(dict.fromkeys((*by_words, *by_meaning))))
    cosines = (meaning.record_vectors(tokens.numbers) @ vector).astype(float)
    scores = _scaled(_bm25_scores(families, tokens, catalog)) + _scaled(cosines)
    return _paged(
        sources, [tokens.numbers[row] for row in np.argsort(-scores, kind="stable")[:DEPTH]]
    )


def _bm25_scores(families: list[int], tokens: RecordTokens, catalog: Snapshot) -> Scores:
    rows, own = tokens.row[tokens.is_word], catalog.arrays.word_family[tokens.value[tokens.is_word]]
    times = 1 + tokens.playing(Role.TITLE, Role.MAIN, Role.SUBDIVISION)[tokens.is_word]
    damping = _K1 * (1 - _B + _B * np.bincount(rows, minlength=len(tokens)) / catalog.mean_length)
    scores = np.zeros(len(tokens))
    for family in families:
        used, counts = (
            catalog.arrays.family_records[family],
            np.bincount(rows, times * (own == family), len(tokens)),
        )
        scores += np.log1p((catalog.size - used + 0.5) / (used + 0.5)) * counts / (counts + damping)
    return scores


def _scaled(scores: Scores) -> Scores:
    leading = np.sort(scores)[::-1][: _SCALED_OVER + 1]
    scaled: Scores = scores / max(leading[0] - leading[-1], 1e-9) if len(scores) else scores
    return scaled


def _families(sources: SourceSet, query: str) -> list[int | None]:
    return [
        sources.desk.suffixer.family(word) for word in sources.desk.stop_list.content(words(query))
    ]


def _paged(sources: SourceSet, numbers: list[int]) -> Run:
    ids = sources.desk.catalog.ids(numbers)
    ranking = [ids[number] for number in numbers]
    starts = range(0, SCREENS * SCREEN_SIZE, SCREEN_SIZE)
    return Run(ranking, [ranking[start : start + SCREEN_SIZE] for start in starts])
