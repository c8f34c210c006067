"""Reads all the term dependencies that catalogers wrote."""

import json
from collections.abc import Iterator

from metacat.catalog.catalog import Catalog


def all_dependencies(catalog: Catalog) -> Iterator[tuple[int, dict[str, list[str]]]]:
    """Each record's number and terms. Those for a record that is not here are left out."""
    sql = "SELECT number, terms FROM dependencies CROSS JOIN records USING (id)"
    for number, terms in catalog.database.run(sql):
        yield number, json.loads(terms)
