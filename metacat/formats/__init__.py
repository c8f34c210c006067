"""Turn whatever a library exported into a stream of items for an import."""

from metacat.formats.marc_items import decode
from metacat.formats.places import read
from metacat.formats.streams import read_stream

__all__ = ["decode", "read", "read_stream"]
