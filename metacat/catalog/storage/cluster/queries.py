"""Conditions and clues in the engine's full-text query language."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from metacat.catalog import conditions as c
from metacat.catalog.storage.cluster import keywords as k

RANKER = "ranker=bm25, idf='plain,tfidf_unnormalized', local_df=1"

# The engine scores every keyword of a query, and takes a boost of zero for no boost at all.
_LEAST_BOOST = 0.000001
# It rounds its scores to whole numbers, which start from this one.
_BASE_SCORE = 1500
_GREATEST_BOOST = 100

_K1, _B = 1.2, 0.75
_USUAL_FREQUENCY = 2
_LONGEST_CHAIN = 16


def score(mean_words: float) -> str:
    """The engine's BM25, scaled down for a long record as if each word had the usual frequency.

    Its own length correction is no use: in Sphinx 2.2 a real-time index may have a mean length of
    zero, and then every record ties.
    """
    constant, per_word = _USUAL_FREQUENCY + _K1 * (1 - _B), _K1 * _B / max(mean_words, 1)
    return f"(WEIGHT() - {_BASE_SCORE}) / ({constant:f} + {per_word:f} * words)"


def ranking(clues: Sequence[c.Clue], within: c.Condition) -> str:
    weights: dict[str, float] = defaultdict(float)
    for field, token, weight in clues:
        weights[k.keyword(field, token)] += weight
    scale = _GREATEST_BOOST / max([_LEAST_BOOST, *weights.values()])
    any_clue = _any(word + _boost(weight * scale) for word, weight in weights.items())
    if within == c.EVERYTHING:
        return any_clue
    # A keyword that comes twice keeps its first boost, so the clues lead.
    return f"{any_clue} {matching(within, _boost(0))}"


def matching(condition: c.Condition, boost: str = "") -> str:
    match condition:
        case c.Has(field, tokens):
            return _any(k.keyword(field, token) + boost for token in tokens)
        case c.Phrase(field, words):
            phrase = " ".join(link + boost for word in words for link in k.chain(field, word))
            return f'"{phrase}"' if words else k.NO_RECORD
        case c.Prefix(field, start):
            return f"{k.keyword(field, start)}*{boost}"
        case c.Years(first, last):
            last = k.LAST_YEAR if last is None else min(last, k.LAST_YEAR)
            return _years(max(first or 1, 1), last, boost)
        case c.Numbers(numbers):
            return _any(k.number_keyword(number) + boost for number in numbers)
        case c.Or(parts):
            return _any(matching(part, boost) for part in parts)
        case c.And(parts):
            return _all(parts, boost)
        case c.Not():
            return _all((condition,), boost)


def _years(first: int, last: int, boost: str) -> str:
    if first > last:
        return k.NO_RECORD
    has_begun = _any(word + boost for word in k.year_keywords(k.BEGINS, 0, last))
    goes_on = _any(word + boost for word in k.year_keywords(k.ENDS, first, k.LAST_YEAR))
    return f"({has_begun} {goes_on})"


def _all(parts: Sequence[c.Condition], boost: str) -> str:
    """The engine can only subtract from something, so a bare negation starts from every record."""
    required = [matching(part, boost) for part in parts if not isinstance(part, c.Not)]
    query = f"({' '.join(required) or k.EVERY_RECORD + boost})"
    if excluded := [matching(part.part, boost) for part in parts if isinstance(part, c.Not)]:
        return f"({query} -{_any(excluded)})"
    return query


def _any(queries: Iterable[str]) -> str:
    """Long lists are halved, because the engine passes each match down the whole chain."""
    distinct = list(dict.fromkeys(queries))
    if len(distinct) > _LONGEST_CHAIN:
        distinct = [_any(distinct[::2]), _any(distinct[1::2])]
    return f"({' | '.join(distinct) or k.NO_RECORD})"


def _boost(weight: float) -> str:
    return f"^{max(weight, _LEAST_BOOST):.6f}"
