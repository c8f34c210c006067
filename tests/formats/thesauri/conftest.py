import io

import pytest

from metacat.formats import thesauri
from metacat.formats.items import ReadOptions
from metacat.model import Concept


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
