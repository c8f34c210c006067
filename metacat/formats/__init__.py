"""Turn whatever a library exported into a stream of items for an import."""

from metacat.formats.marc.records import decode
from metacat.formats.reading import read, read_stream

__all__ = ["decode", "read", "read_stream"]
