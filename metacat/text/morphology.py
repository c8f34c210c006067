"""Word families: the affix dictionary finds a word's root, and Snowball stems what is left."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from importlib.resources import files
from string import ascii_lowercase
from typing import Any

from metacat.text.memo import remembered

_IRREGULAR = {
    "children": "child", "men": "man", "women": "woman", "mice": "mouse", "teeth": "tooth",
    "feet": "foot", "geese": "goose", "fungi": "fungus", "matrices": "matrix",
    "indices": "index", "wolves": "wolf", "leaves": "leaf", "wives": "wife",
}  # fmt: skip

# CREATION is both an entry of its own and CREATE with a flag. So is STATION, with STATE:
# only a long root is trusted over the word's own entry.
_DERIVING_FLAGS = "VNX"
_TRUSTED_ROOT_LENGTH = 6
_CAPITALISED = "^"  # stands for the flags of an acronym
_LONGEST_SUFFIX = len("ications")

_ENDINGS = re.compile(
    r"(?:e|y|i|al|ic|ical|ist|ism|ity|iti|ive|ion|ous|ful|ant|ent|ment|er|abl|ibl|anc|enc"
    r"|at|ate|ation|ational|ator|iz|ize|ization|ness)?(?:e|s|es|d|ed|ing|ings|ly)?"
)
_SHORTEST_STEM = 4
# Snowball leaves other words alone, as it does half of all names, but slowly.
_ENDS_OF_SUFFIXES = (
    "s", "e", "y", "ed", "ing", "er", "ator", "al", "ll", "ful", "nt", "ion", "ic", "ism",
    "li", "ti", "ci", "gi",
)  # fmt: skip


def root(word: str) -> str | None:
    """The dictionary's root for a normalised word, or None when it is not an English word."""
    if word in _IRREGULAR:
        return _IRREGULAR[word]
    is_entry = word in _entries()
    for candidate, flag in _without_suffix(word):
        if flag in _DERIVING_FLAGS and len(candidate) >= _TRUSTED_ROOT_LENGTH:
            return candidate
        if not is_entry:
            # TRAILERS comes from TRAIL by one flag, but belongs with the entry TRAILER.
            is_plural = word.endswith("s") and word[:-1] in _entries()
            return root(word[:-1] if is_plural else candidate)
    return word if is_entry else None


def roots(words: Iterable[str]) -> str:
    """A phrase without its endings, for comparing with a rule that no catalog has indexed."""
    return " ".join(root(word) or word.removesuffix("s") for word in words)


def is_english(word: str) -> bool:
    """Whether the dictionary knows the word, with any legal prefix and suffix."""
    return root(word) is not None or any(
        flag in _entries().get(root(word.removeprefix(prefix.add)) or "", "")
        for flag, prefixes in _affixes().PFX.items()
        for prefix in prefixes
        if word.startswith(prefix.add)
    )


def is_common_word(word: str) -> bool:
    """'art' is a word; 'epa' and 'cf' are in the dictionary too, but only as abbreviations."""
    entry = root(word)
    return bool(entry and _entries().get(entry) != _CAPITALISED and set(word) & set("aeiouy"))


def stem(word: str) -> str:
    """The name of the word's family. Loads nltk, so it is for import time."""
    if not (word.isascii() and word.isalpha()):
        return word
    word = root(word) or word
    return _snowball()(word) if word.endswith(_ENDS_OF_SUFFIXES) else word


def likely_stems(word: str) -> Iterator[str]:
    """What `stem` could give, longest first: a search need not wait a second for nltk."""
    word = root(word) or word
    for length in range(len(word), min(len(word), _SHORTEST_STEM) - 1, -1):
        if _ENDINGS.fullmatch(word, length):
            yield word[:length]
            if word[length - 1] == "y":
                yield word[: length - 1] + "i"


def one_edit(word: str) -> set[str]:
    """Everything that dropping, adding, changing or swapping one letter makes of a word."""
    splits = [(word[:place], word[place:]) for place in range(len(word) + 1)]
    edits = {left + right[1:] for left, right in splits}
    edits |= {left + right[1::-1] + right[2:] for left, right in splits}
    for letter in ascii_lowercase:
        edits |= {left + letter + right[cut:] for left, right in splits for cut in (0, 1)}
    return edits - {word}


def _without_suffix(word: str) -> Iterator[tuple[str, str]]:
    """Each (root, flag) whose suffix rule makes this word, shortest suffix first."""
    for length in range(1, min(len(word), _LONGEST_SUFFIX + 1)):
        for suffix in _suffixes_by_ending().get(word[-length:], ()):
            candidate = word[:-length] + suffix.strip
            if suffix.flag in _entries().get(candidate, "") and suffix.cond_regexp.search(
                candidate
            ):
                yield candidate, suffix.flag


def _dictionary_file(extension: str) -> Any:
    return files("spylls.hunspell") / "data" / "en" / f"en_US.{extension}"


@cache
def _affixes() -> Any:
    from spylls.hunspell.readers import FileReader, read_aff

    return read_aff(FileReader(str(_dictionary_file("aff"))))[0]


@cache
def _suffixes_by_ending() -> dict[str, list[Any]]:
    by_ending: dict[str, list[Any]] = {}
    for suffixes in _affixes().SFX.values():
        for suffix in suffixes:
            by_ending.setdefault(suffix.add, []).append(suffix)
    return by_ending


@cache
def _entries() -> dict[str, str]:
    """Each root with its flags. spylls takes a second to read this list; splitting it does not."""
    lines = _dictionary_file("dic").read_text(encoding="utf-8").split()[1:]
    # Proper names come first in the file, so the common word's flags win.
    return {
        word.lower(): _CAPITALISED if word.isupper() else flags
        for word, _, flags in (line.partition("/") for line in lines)
    }


@cache
def _snowball() -> Callable[[str], str]:
    from nltk.stem.snowball import EnglishStemmer

    return remembered(EnglishStemmer().stem)
