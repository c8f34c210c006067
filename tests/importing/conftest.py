import multiprocessing
import os
import sys
from contextlib import nullcontext

import pytest

from metacat.catalog.conditions import EVERYTHING, Field, has
from metacat.errors import MetacatError
from metacat.opening import open_snapshot
from tests.catalog.storage.cluster.servers import NEEDS_SERVERS, running_cluster
from tests.marc_catalog import MarcCatalog


@pytest.fixture
def held():
    """The ids that a search of the whole catalog, or for a title word, finds."""

    def ids(folder, word=None):
        with open_snapshot(folder) as catalog:
            numbers = catalog.store.select(has(Field.TITLE, word) if word else EVERYTHING)
            return sorted(record.id for record in catalog.records(numbers).values())

    return ids


@pytest.fixture
def contents():
    """All that searches can tell of a catalog, without the numbers that depend on history."""

    def describe(folder):
        with open_snapshot(folder) as catalog:
            arrays, rows = catalog.arrays, catalog.database.rows

            def counts(sql, array):
                return {text: int(array[i]) for text, i in rows(sql) if array[i]}

            return {
                "size": (catalog.size, catalog.store.count(EVERYTHING), catalog.mean_length),
                "words": counts("SELECT word, id FROM words", arrays.word_records),
                "families": counts("SELECT stem, id FROM families", arrays.family_records),
                "terms": counts("SELECT key, id FROM terms", arrays.term_records),
                "shelf": rows(
                    "SELECT key, id FROM shelf LEFT JOIN records USING (number) ORDER BY 1, 2"
                ),
                "edges": rows("SELECT * FROM edges"),
                "joins": rows(
                    "SELECT terms.key, joins.key FROM joins JOIN terms ON id = term ORDER BY 1"
                ),
                "entries": rows(
                    "SELECT form, way, target FROM entries WHERE concept ORDER BY 1, 2, 3"
                ),
            }

    return describe


@pytest.fixture
def in_child():
    """Runs a function in a real process. Gives its exit code, and its result or error message."""
    if os.name != "posix":
        pytest.skip("needs fork and POSIX signals")
    context = multiprocessing.get_context("fork")

    def run(function):
        reader, writer = context.Pipe(duplex=False)

        def main():
            try:
                writer.send(function())
            except MetacatError as error:
                writer.send(str(error))
                sys.exit(1)
            except KeyboardInterrupt:
                sys.exit(130)

        process = context.Process(target=main)
        process.start()
        process.join(60)
        process.kill()
        return process.exitcode, reader.recv() if reader.poll() else None

    return run


@pytest.fixture
def catalog(tmp_path):
    return MarcCatalog(tmp_path / "catalog")


@pytest.fixture(params=["embedded", pytest.param("cluster", marks=NEEDS_SERVERS)])
def in_either_store(request, catalog):
    catalog.folder.mkdir()
    with running_cluster(catalog.folder) if request.param == "cluster" else nullcontext():
        yield catalog
