"""Thesauri, label lists and term-dependency files, told apart by content."""

from collections.abc import Iterator
from typing import BinaryIO

from metacat.formats.items import Item, ReadOptions
from metacat.formats.thesauri import label_list, plain
from metacat.formats.thesauri.detection import Format, sniff

__all__ = ["read", "sniff"]


def read(format: str, name: str, stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    """The items of a stream that `sniff` recognised. The caller announces the file."""
    # The RDF and YAML parsers are too heavy to load for every file.
    match format:
        case Format.PLAIN:
            return plain.read(name, stream, options)
        case Format.LABEL_TABLE:
            return label_list.read_table(name, stream, options)
        case Format.LABEL_LINES:
            return label_list.read_lines(name, stream, options)
        case Format.DEPENDENCIES:
            from metacat.formats.thesauri import dependencies

            return dependencies.read(name, stream, options)
    from metacat.formats.thesauri import rdf

    return rdf.read(Format(format), name, stream, options)
