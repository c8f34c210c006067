"""Brings files into a catalog, all or nothing."""

from metacat.importing.importer import import_files, import_items, remove_source, set_library_file
from metacat.importing.summary import Summary

__all__ = ["Summary", "import_files", "import_items", "remove_source", "set_library_file"]
