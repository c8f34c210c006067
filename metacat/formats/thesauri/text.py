"""A vocabulary file as text of bounded size, and one spelling for its labels and notes."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from typing import BinaryIO, TextIO

from metacat.errors import InputError
from metacat.formats.items import ReadOptions
from metacat.text.encoding import is_mostly_utf8, peek, text_stream
from metacat.text.headings import LABEL_SEPARATOR

LONGEST_LINE = 1_000_000

_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")

_DOUBLE_DASH = re.compile(r" ?(?<!-)--(?!-) ?")


def decoded(stream: BinaryIO, options: ReadOptions) -> TextIO:
    head, whole = peek(stream)
    return text_stream(whole, options.encoding or _declared_encoding(head))


def _declared_encoding(head: bytes) -> str:
    """What an XML declaration says, unless the bytes show that it was left behind by an editor."""
    declared = _DECLARED.match(head)
    if not declared or (not head.isascii() and is_mostly_utf8(head)):
        return ""
    try:
        name = codecs.lookup(declared[1].decode()).name
    except LookupError:
        return ""
    return "" if name.startswith("utf") or name in ("ascii", "iso8859-1") else name


def bounded_lines(name: str, text: TextIO) -> Iterator[str]:
    for number, line in enumerate(iter(lambda: text.readline(LONGEST_LINE + 1), ""), 1):
        if len(line) > LONGEST_LINE:
            raise InputError(f"{name}, line {number}: longer than {LONGEST_LINE:,} characters.")
        yield line


def tidy(text: str) -> str:
    """Composed accents and single spaces."""
    return unicodedata.normalize("NFC", " ".join(text.split()))


def tidy_label(text: str) -> str:
    text = tidy(text)
    return _DOUBLE_DASH.sub(LABEL_SEPARATOR, text).strip() if "--" in text else text


def split_labels(text: str) -> list[str]:
    """The labels of a list with semicolons between them."""
    return [label for part in text.split(";") if (label := tidy_label(part))]
