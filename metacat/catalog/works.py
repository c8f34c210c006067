"""Which records are editions or formats of one work."""

import re

from metacat.model import Record
from metacat.text.normalise import key, words

_EDITION = re.compile(r"\b(?:\d+(?:st|nd|rd|th|d)|second|third|revised|rev|new) (?:edition|ed)\b")


def work_key(record: Record) -> tuple[str, str]:
    """The whole title and the first author's surname: a subtitle often tells volumes apart."""
    title = " ".join(_EDITION.sub("", key(record.title[record.nonfiling :])).split())
    surname = words(record.authors[0])[:1] if record.authors else []
    return title or record.id, "".join(surname)
