import io

import pytest

from metacat.catalog.items import ReadOptions
from metacat.catalog.model import Concept
from metacat.catalog.readers import thesauri


@pytest.fixture(scope="session")
def items():
    """Everything read from a text or from bytes, in the format that it is recognised as."""

    def read(data, **options):
        data = data.encode() if isinstance(data, str) else data
        format = thesauri.sniff(data[: 64 * 1024])
        assert format
        return list(thesauri.read(format, "terms", io.BytesIO(data), ReadOptions(**options)))

    return read


@pytest.fixture(scope="session")
def concepts(items):
    """The concepts of a text, by label."""
    return lambda data, **options: {
        item.label: item for item in items(data, **options) if isinstance(item, Concept)
    }
