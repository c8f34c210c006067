"""Styled text that is cut or wrapped to a width. Nothing here reads markup."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from rich.console import Console
from rich.text import Text

from metacat.terminal import styles
from metacat.text.display import printable
from metacat.text.normalise import key

_NARROWEST = 10


def styled(text: str, style: str = "") -> Text:
    """The one way in for record and user text."""
    return Text.assemble((" ".join(printable(text).split()), style))


def highlighted(text: str, words: frozenset[str]) -> Text:
    line = styled(text)
    if words:
        from whoosh.highlight import set_matched_filter

        for token in set_matched_filter(_tokens(line.plain), words):
            if token.matched:
                line.stylize(styles.MATCH, token.startchar, token.endchar)
    return line


def clipped(text: Text, width: int, *, pad: bool = False) -> Text:
    line = text.copy()
    line.truncate(max(width, 1), overflow="ellipsis", pad=pad)
    return line


def wrapped(text: Text, width: int, lead: Text | None = None) -> list[Text]:
    """Lines that hang from `lead`."""
    lead = lead or Text()
    lines = text.wrap(_measurer(), max(width - lead.cell_len, _NARROWEST))
    for line in lines:
        line.rstrip()
    indent = Text(" " * lead.cell_len)
    return [(indent if place else lead) + line for place, line in enumerate(lines)]


def _tokens(text: str) -> Iterator[Any]:
    """Words with their places, read by the same normaliser as the index."""
    from whoosh.analysis import RegexTokenizer

    for token in RegexTokenizer(r"\w+(?:['’]\w+|\+\+|#)?")(text, chars=True):
        token.text = key(token.text)
        yield token


@cache
def _measurer() -> Console:
    return Console()
