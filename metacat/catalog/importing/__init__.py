"""Brings files into a catalog, all or nothing."""

from metacat.catalog.importing.importer import import_files, import_items, remove_source
from metacat.catalog.importing.summary import Summary

__all__ = ["Summary", "import_files", "import_items", "remove_source"]
