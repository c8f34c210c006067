"""Turn whatever a library exported into a stream of items for an import."""

from metacat.catalog.readers.marc_items import decode
from metacat.catalog.readers.places import read
from metacat.catalog.readers.streams import read_stream

__all__ = ["decode", "read", "read_stream"]
