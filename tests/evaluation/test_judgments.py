import pytest

from metacat.errors import InputError
from metacat.evaluation.judgments import read_judgments, read_topics


@pytest.mark.parametrize(
    "saved",
    [
        b"7\tacid rain, lakes\n",
        b"7 acid rain, lakes",
        b'id,query\r\n7,"acid rain, lakes"\r\n\r\n',
        "7\tacid rain, lakes\r\n".encode("utf-16"),
        b"<top>\n<num> Number: 7\n<title> acid rain,\n lakes\n<desc> More.\n</top>",
    ],
)
def test_topics_however_saved(tmp_path, saved):
    (tmp_path / "topics").write_bytes(saved)
    assert read_topics(tmp_path / "topics") == {"7": "acid rain, lakes"}


def test_a_bad_judgment_is_named_by_its_line(tmp_path):
    (tmp_path / "qrels").write_text("7 0 a 2\n7 0 b yes\n")
    with pytest.raises(InputError, match="qrels, line 2"):
        read_judgments(tmp_path / "qrels")


def test_an_id_between_tabs_may_hold_spaces_and_commas(tmp_path):
    (path := tmp_path / "qrels.txt").write_text("1\t0\tsn  8501\t2\n1\t0\tlane,2001\t0\n")
    assert read_judgments(path) == {"1": {"sn  8501": 2, "lane,2001": 0}}
