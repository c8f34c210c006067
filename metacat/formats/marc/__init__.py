"""MARC 21 in any serialisation, and the one mapping from its fields to a `Record`."""

from metacat.formats.marc.sources import restore, to_pymarc

__all__ = ["restore", "to_pymarc"]
