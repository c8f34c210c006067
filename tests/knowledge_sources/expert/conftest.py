from contextlib import ExitStack

import pytest

import metacat


@pytest.fixture
def library(make_catalog, tmp_path):
    """Opens a new catalog through the Python API. `rules` is the YAML of a list of rules."""
    with ExitStack() as stack:

        def make(*items, rules="", settings=""):
            text = f"version: 1\nrules: [{rules}]\nsettings: [{settings}]\n"
            (tmp_path / "local.yaml").write_text(text, encoding="utf-8")
            return stack.enter_context(metacat.open_catalog(make_catalog(*items), rules=tmp_path))

        yield make


@pytest.fixture(scope="session")
def found():
    """The ids in a query's whole set, sorted and joined with spaces."""

    def ids(catalog, expression, **options):
        result = catalog.query(expression, limit=1000, **options)
        assert result.total == len(result.records)
        return " ".join(sorted(record.id for record in result.records))

    return ids
