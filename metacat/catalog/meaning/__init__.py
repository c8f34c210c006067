"""What a sentence model has made of a catalog's headings and records."""

from metacat.catalog.meaning.layout import stamp
from metacat.catalog.meaning.reader import Meaning
from metacat.catalog.meaning.texts import record_text

__all__ = ["Meaning", "record_text", "stamp"]
