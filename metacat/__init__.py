"""Metacat: a reference librarian for a library's catalog.

with metacat.open_catalog() as catalog:
    result = catalog.search("books about math", limit=5)
"""

from typing import TYPE_CHECKING

from metacat.errors import MetacatError
from metacat.version import VERSION

if TYPE_CHECKING:
    from metacat.api import Catalog, open_catalog
    from metacat.results import BrowseResult, Result

__all__ = ["BrowseResult", "Catalog", "MetacatError", "Result", "open_catalog"]
__version__ = VERSION


def __getattr__(name: str) -> object:
    # Loaded on first use, so that `metacat --help` does not wait for the search machinery.
    if name in __all__:
        from metacat import api

        return getattr(api, name)
    raise AttributeError(f"module 'metacat' has no attribute {name!r}")
