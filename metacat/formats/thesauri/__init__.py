"""Thesauri, label lists and term-dependency files, told apart by content."""

from collections.abc import Iterator
from importlib import import_module
from typing import BinaryIO

from metacat.formats.items import Item, ReadOptions
from metacat.formats.thesauri.formats import Format, sniff

__all__ = ["read", "sniff"]

# Imported on first use: the RDF and YAML parsers are too heavy to load for every file.
_READERS = {
    Format.N_TRIPLES: "rdf",
    Format.TURTLE: "rdf",
    Format.RDF_XML: "rdf",
    Format.JSON_LD: "rdf",
    Format.PLAIN: "plain",
    Format.LABEL_TABLE: "label_list",
    Format.LABEL_LINES: "label_list",
    Format.DEPENDENCIES: "dependencies",
}


def read(format: str, name: str, stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    """The items of a stream that `sniff` recognised. The caller announces the file."""
    reader = import_module(f"{__name__}.{_READERS[Format(format)]}")
    yield from reader.read(Format(format), name, stream, options)
