"""The normaliser for hundreds of texts at once. Plain ASCII ones take each step together."""

from collections.abc import Sequence

import numpy as np

from metacat.text.normalise import LONGEST_WORD, key, regularised

BREAK = "\x1f"
"""Stands between the pieces of a text, such as the names of a record's authors."""

_END = "\0"
_SPACE = ord(" ")
_LAST_ASCII = 0x7F
_WORDS_AND_MARKS = bytes(
    code if chr(code).isalnum() or chr(code) in (_END, BREAK) else _SPACE for code in range(256)
)
_SHAPES = bytes(ord("w" if chr(code).isalnum() else " ") for code in range(256))


def keys(texts: Sequence[str], gap: str = "") -> list[str]:
    """The `key` of each text, with the word `gap` for each BREAK."""
    data = _END.join(texts).encode(errors="surrogatepass")
    spaced = regularised(data.decode("ascii", "ignore")).encode().translate(_WORDS_AND_MARKS)
    joined = _single_spaced(spaced.replace(BREAK.encode(), f" {gap} ".encode()))
    found = list(map(str.strip, joined.decode().split(_END)))
    if len(found) != len(texts) or b"w" * LONGEST_WORD in joined.translate(_SHAPES):
        return [_key_with_gaps(text, gap) for text in texts]
    for place in _not_plain(data):
        found[place] = _key_with_gaps(texts[place], gap)
    return found


def _key_with_gaps(text: str, gap: str) -> str:
    return " ".join(f" {gap} ".join(map(key, text.split(BREAK))).split())


def _single_spaced(data: bytes) -> bytes:
    codes = np.frombuffer(data, np.uint8)
    is_kept = codes != _SPACE
    is_kept[1:] |= codes[:-1] != _SPACE
    kept: bytes = codes[is_kept].tobytes()
    return kept


def _not_plain(data: bytes) -> set[int]:
    """Which texts have other letters, or a sign that may belong to a word."""
    codes = np.frombuffer(data, np.uint8)
    unusual = np.flatnonzero((codes > _LAST_ASCII) | (codes == ord("#")) | (codes == ord("+")))
    return set(np.searchsorted(np.flatnonzero(codes == ord(_END)), unusual).tolist())
