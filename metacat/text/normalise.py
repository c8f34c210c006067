"""The one normaliser: indexing and querying both get their words from here."""

import re
import unicodedata

LONGEST_WORD = 60

_APOSTROPHES = "’‘ʼʻʾʿʹ`´′"
# Letters that Unicode does not decompose into a plain letter and a mark.
_PLAIN_LETTERS = {
    "ł": "l", "ø": "o", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "ŧ": "t",
    "æ": "ae", "œ": "oe", "þ": "th", "ʺ": "", "♯": "#",
}  # fmt: skip
_UNSPACED = "\u0e01-\u0e4e\u3040-\u30ff\u3400-\u9fff\U00020000-\U0002fa1f"

# Each opens with its mark and looks behind, because a search leaps to a literal opening.
_POSSESSIVE = re.compile(r"'s\b(?<=\w's)")
_ELISION = re.compile(
    r"'(?=\w)(?:(?<=\b[ldj]')|(?<=\bqu')|(?<=\ball')|(?<=\b[dn]ell'))",
)
_AFTER_AN_INITIAL = re.compile(
    r"\.(?<=\b[a-z]\.)(?:(?:[a-z]\.)*[a-z]\b(?!\.)| ?(?:[a-z]\. ?)*[a-z]\.)"
)
_SIGNED_LETTER = r"\b[a-z](?:\+\+|#)"  # C, C++ and C# are three subjects
_ASCII_WORD = re.compile(rf"{_SIGNED_LETTER}|[a-z0-9]+")
_ANY_WORD = re.compile(rf"([{_UNSPACED}]+)|({_SIGNED_LETTER}|[^\W_{_UNSPACED}]+)")
_ONLY_WORDS = bytes(code if chr(code).isalnum() else ord(" ") for code in range(256))
_SHAPES = bytes(ord("w" if chr(code).isalnum() else " ") for code in range(256))
_TOO_LONG = b"w" * (LONGEST_WORD + 1)


class _Folding(dict[int, str]):
    """A translation table that learns each character the first time it meets it."""

    def __missing__(self, code: int) -> str:
        character = chr(code)
        if character in _APOSTROPHES:
            folded = "'"
        else:
            decomposed = unicodedata.normalize("NFKD", character).casefold()
            folded = "".join(
                "'" if part in _APOSTROPHES else _PLAIN_LETTERS.get(part, part)
                for part in unicodedata.normalize("NFKD", decomposed)
                if unicodedata.category(part) not in ("Mn", "Mc", "Me", "Cf")
            )
        self[code] = folded
        return folded


_FOLDING = _Folding()


def fold(text: str) -> str:
    """Lower case with no accents and one kind of apostrophe."""
    if text.isascii():
        return text.lower()
    return unicodedata.normalize("NFC", text.translate(_FOLDING))


def words(text: str) -> list[str]:
    """The searchable words of a text, in order. Unspaced scripts give overlapping pairs."""
    text = _regularised(text)
    if not text.isascii():
        found = _mixed_words(text)
    elif "++" in text or "#" in text:
        found = _ASCII_WORD.findall(text)
    else:  # the same words, several times as fast
        spaced = text.encode().translate(_ONLY_WORDS)
        found = spaced.decode().split()
        if _TOO_LONG not in spaced.translate(_SHAPES):
            return found
    if len(text) > LONGEST_WORD and max(map(len, found), default=0) > LONGEST_WORD:
        return [word[:LONGEST_WORD] for word in found]
    return found


def key(text: str) -> str:
    """Texts with the same key are the same to a searcher."""
    return " ".join(words(text))


def _regularised(text: str) -> str:
    """Folded, with possessives, elisions and initials settled, but not yet split into words."""
    text = fold(text).replace(" & ", " and ")
    if "'" in text:
        text = _ELISION.sub(" ", _POSSESSIVE.sub("", text)).replace("'", "")
    return _AFTER_AN_INITIAL.sub(_joined_initials, text) if "." in text else text


def _joined_initials(match: re.Match[str]) -> str:
    return match[0].replace(".", "").replace(" ", "") + " "


def _mixed_words(text: str) -> list[str]:
    found = []
    for run, word in _ANY_WORD.findall(text):
        if word or len(run) == 1:
            found.append(word or run)
        else:
            found.extend(run[start : start + 2] for start in range(len(run) - 1))
    return found
