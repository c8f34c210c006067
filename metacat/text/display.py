"""Keeps record and user text from acting on a terminal."""

import re
import unicodedata

# Control characters, the marks that reverse the direction of text, and stray surrogates.
_UNSAFE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str, *, keep_lines: bool = False) -> str:
    text = unicodedata.normalize("NFC", _UNSAFE.sub(" ", text))
    return text if keep_lines else text.replace("\n", " ")
