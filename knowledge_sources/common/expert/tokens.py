"""Reads a query's syntax nodes with whoosh."""

import re
from functools import cache
from typing import Any, NamedTuple

from knowledge_sources.common.expert.tree import MistakeError

_OPENS = r"(?<![^\s(+-])"
_OPERATOR = r"(?<![^\s()\"]){}(?![^\s()\"])"
_SIGN = r"(?<![^\s(]){}"
_CURLY_QUOTES = str.maketrans("“”„", '"""')
_KINDS = {
    "WordNode": "word", "PhraseNode": "phrase", "RangeNode": "range", "FieldnameNode": "field",
    "OpenBracket": "(", "CloseBracket": ")", "Plus": "+", "Minus": "-",
}  # fmt: skip
_STRAYS = {
    '"': "this quotation mark is never closed.",
    **dict.fromkeys("[]{}", "write a range as year:[1990 TO 2000]."),
    **dict.fromkeys("~^", "fuzzy terms and boosts are not supported."),
    **dict.fromkeys("&|", "write AND or OR, or put the text in quotation marks."),
    "?": "only the end of a word can be left open, with *.",
}


class Token(NamedTuple):
    kind: str
    """word, phrase, range, field or end; or else the operator, sign or parenthesis itself."""
    text: str
    place: int


def tokens_of(expression: str) -> list[Token]:
    text = re.sub(r"\s", " ", expression.translate(_CURLY_QUOTES))
    tokens = []
    for node in _whoosh().tag(text):
        if not node.is_ws():
            typed = text[node.startchar : node.endchar]
            tokens.append(Token(_KINDS.get(type(node).__name__, typed), typed, node.startchar))
    for token in tokens:
        if token.kind == "word":
            _check_word(token)
    return [*tokens, Token("end", "", len(text.rstrip()))]


def _check_word(word: Token) -> None:
    """whoosh passes on as a word whatever it cannot read."""
    for offset, sign in enumerate(word.text):
        is_in_name = sign == "&" and word.text.strip("&")  # AT&T
        if sign in _STRAYS and not is_in_name:
            raise MistakeError(word.place + offset, _STRAYS[sign])


@cache
def _whoosh() -> Any:
    from whoosh import qparser

    operators = {name: _OPERATOR.format(name.upper()) for name in ("And", "Or", "Not")}
    plugins = [
        qparser.WhitespacePlugin(),
        qparser.FieldsPlugin(_OPENS + r"(?P<text>[A-Za-z]+(?:\.[\w/.-]+)?):"),
        qparser.PhrasePlugin('"(?P<text>[^"]*)"(?P<slop>)'),
        qparser.RangePlugin(re.compile(
            r"(?P<open>[\[{]) *(?P<start>[^][{} ]+ +)?(?i:TO)(?P<end> +[^][{} ]+)? *(?P<close>[]}])"
        )),
        qparser.GroupPlugin(),
        qparser.OperatorsPlugin(AndNot=None, AndMaybe=None, Require=None, **operators),
        qparser.PlusMinusPlugin(_SIGN.format(r"\+"), _SIGN.format("-")),
    ]  # fmt: skip
    return qparser.QueryParser(None, None, plugins=plugins)
