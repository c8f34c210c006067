import pytest

from metacat import recording
from metacat.control.session import Session
from metacat.control.typed import understand
from tests.support import record


@pytest.fixture
def books():
    return [
        record("b1", "Owls of the north", "Owls"),
        record("b2", "Night hunters", "Owls", "Birds of prey"),
        record("b3", "Hawks in flight", "Birds of prey"),
        record("b4", "Cars of the century", "Automobiles"),
    ]


@pytest.fixture
def sources(make_sources, books):
    return make_sources(*books)


@pytest.fixture
def recorded(tmp_path):
    """Types lines into a new session, and returns the path of its recording."""

    def make(sources, *lines, **options):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.yaml"
        session = Session(sources, **options)
        recorder = recording.start(path, session)
        for line in lines:
            answer = understand(line, session.screen) if isinstance(line, str) else line
            session.send(answer)
            recorder.add(answer, session)
        return path

    return make


@pytest.fixture
def script(tmp_path):
    def write(text, encoding="utf-8"):
        path = tmp_path / "script.yaml"
        path.write_bytes(text.encode(encoding))
        return path

    return write
