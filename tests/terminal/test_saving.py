import pytest

from metacat.control.session import Session
from metacat.errors import QueryError
from metacat.formats import export
from metacat.terminal.saving import Saver
from tests.support import play


@pytest.fixture
def session(sample_sources, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    session = Session(sample_sources)
    play(session, "til how to solve it", "1")
    return session


def save(session, name, ask):
    return Saver(session, ask).save(name)


def never(question):
    pytest.fail(f"asked: {question}")


def test_a_reading_list_has_the_records_and_the_search(session, tmp_path):
    assert "1 record" in save(session, '"my list.txt"', never)
    text = (tmp_path / "my list.txt").read_text(encoding="utf-8")
    assert "Pólya" in text
    assert "Searched for how to solve it" in text


@pytest.mark.parametrize(
    ("typed", "file", "title"),
    [
        ("list.txt", "list.txt", "Reading list: how to solve it"),
        ('"my list.txt" TITLE Week 3. Proofs', "my list.txt", "Week 3. Proofs"),
        ("title page.txt", "title page.txt", "Reading list: how to solve it"),
    ],
)
def test_a_reading_list_is_named_after_the_first_search_unless_it_is_given_a_title(
    session, tmp_path, typed, file, title
):
    play(session, "til relativity")
    save(session, typed, never)
    assert (tmp_path / file).read_text(encoding="utf-8").splitlines()[0] == title


def test_a_missing_name_is_asked_for(session, tmp_path):
    save(session, "", lambda question: "")
    save(session, "", lambda question: "refs.ris")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["reading-list.html", "refs.ris"]


@pytest.mark.parametrize(("reply", "is_replaced"), [("", False), ("no", False), ("Yes", True)])
def test_a_file_is_replaced_only_on_a_yes(session, tmp_path, reply, is_replaced):
    (tmp_path / "refs.bib").write_text("mine")
    save(session, "refs.bib", lambda question: reply)
    assert ((tmp_path / "refs.bib").read_bytes() != b"mine") == is_replaced


def test_a_failed_write_leaves_the_old_file_and_nothing_else(session, tmp_path, monkeypatch):
    def fill_the_disk(format_name, records, out, notes):
        out.write(b"half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(export, "write", fill_the_disk)
    (tmp_path / "refs.bib").write_text("mine")
    with pytest.raises(QueryError, match="No space left"):
        save(session, "refs.bib", lambda question: "yes")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("name", "message"), [("list.docx", "End it in"), ("missing/list.txt", "cannot be written")]
)
def test_a_bad_name_is_explained(session, name, message):
    with pytest.raises(QueryError, match=message):
        save(session, name, never)


def test_nothing_is_saved_before_a_pick(sample_sources):
    with pytest.raises(QueryError, match="nothing to save"):
        save(Session(sample_sources), "list.txt", never)
