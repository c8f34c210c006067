"""One spelling for labels and notes, whichever format they came in."""

import re
import unicodedata

from metacat.text.headings import LABEL_SEPARATOR

_DOUBLE_DASH = re.compile(r" ?(?<!-)--(?!-) ?")


def tidy(text: str) -> str:
    """Composed accents and single spaces."""
    return unicodedata.normalize("NFC", " ".join(text.split()))


def tidy_label(text: str) -> str:
    text = tidy(text)
    return _DOUBLE_DASH.sub(LABEL_SEPARATOR, text).strip() if "--" in text else text


def split_labels(text: str) -> list[str]:
    """The labels of a list with semicolons between them."""
    return [label for part in text.split(";") if (label := tidy_label(part))]
