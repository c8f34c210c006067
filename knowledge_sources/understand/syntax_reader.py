"""Finds the operators in the main box: quotation marks, a minus or NOT, OR, and a final *."""

import re
from collections.abc import Iterator
from dataclasses import replace

from knowledge_sources.common.lookups import as_phrase
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Matching, Piece
from metacat.catalog.conditions import Field
from metacat.text.normalise import words

_MOST_WORDS = 30
"""A longer text was pasted, and its punctuation is only that."""
_TOKEN = re.compile(
    r"""(?P<minus>(?<!\S)[-−](?=[^\W\d]|["“]))?(?:["“„«](?P<quoted>[^"“”«»]+)["”“»]|(?P<word>\S+))"""
)
_TRUNCATED = re.compile(r"\(?\w+\*\)?")


class SyntaxReader:
    name = "syntax reader"
    stage = Stage.UNDERSTAND

    def wants(self, board: Blackboard) -> object:
        return board.query.search_terms or None

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        texts = board.query.search_terms
        pieces = tuple(piece for text in texts for piece in _pieces(text, desk))
        if pieces != tuple(map(Piece, texts)):
            evidence = " | ".join(piece.text for piece in pieces)
            yield Post(replace(board.query, pieces=pieces), "operators", evidence)


def _pieces(text: str, desk: Desk) -> list[Piece]:
    typed = words(text)
    pieces = _joined(list(_split(text))) if len(typed) <= _MOST_WORDS else []
    if all(piece.is_excluded for piece in pieces) or pieces == [Piece(pieces[0].text)]:
        return [Piece(text)]
    # TO BE OR NOT TO BE is a title, whatever it looks like.
    is_marked = any(piece.matching != "words" for piece in pieces)
    return [Piece(text)] if not is_marked and _is_in_a_title(typed, text, desk) else pieces


def _is_in_a_title(typed: list[str], text: str, desk: Desk) -> bool:
    """Whether some title has these words in order, and so the operator as a word or a dash."""
    catalog = desk.catalog
    titled = catalog.records(catalog.store.select(as_phrase(typed, [Field.TITLE]), 5)).values()
    dashed = re.findall(r"\s-\w+", text.casefold())
    is_shouted = text.isupper() or len(typed) > 3
    return any(
        all(dash in record.title.casefold() for dash in dashed) if dashed else is_shouted
        for record in titled
    )


def _split(text: str) -> Iterator[Piece]:
    """A piece for each word or quotation."""
    tokens = list(_TOKEN.finditer(text))
    has_marks = any(token["quoted"] or _TRUNCATED.fullmatch(token["word"]) for token in tokens)
    operator = ""
    for place, token in enumerate(tokens):
        word = token["word"] or ""
        # Between quotations or truncated words, "or" needs no capitals.
        is_operator = word in ("OR", "NOT") or (has_marks and word == "or")
        if is_operator and 0 < place < len(tokens) - 1:
            operator = word.upper()
        elif words(content := token["quoted"] or word):
            is_truncated = _TRUNCATED.fullmatch(word) and len(words(word)) == 1
            matching: Matching = (
                "phrase" if token["quoted"] else "prefix" if is_truncated else "words"
            )
            yield Piece(
                content, matching, bool(token["minus"]) or operator == "NOT", operator == "OR"
            )
            operator = ""


def _joined(pieces: list[Piece]) -> list[Piece]:
    """Plain words side by side are one piece again, so that they can name a heading together."""
    joined: list[Piece] = []
    for piece in pieces:
        last = joined[-1] if joined else None
        if (
            last
            and last.matching == "words"
            and not last.is_excluded
            and piece == Piece(piece.text)
        ):
            joined[-1] = last._replace(text=f"{last.text} {piece.text}")
        else:
            joined.append(piece)
    return joined
