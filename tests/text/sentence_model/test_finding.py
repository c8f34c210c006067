import pytest

from metacat.errors import InputError
from metacat.text.sentence_model.finding import DEFAULT_MODEL, find, full_name
from tests.models import MULTILINGUAL_MODEL


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("paraphrase-multilingual-MiniLM-L12-v2", MULTILINGUAL_MODEL),
        (f" https://huggingface.co/{MULTILINGUAL_MODEL}/ ", MULTILINGUAL_MODEL),
        ("all-MiniLM-L6-v2", DEFAULT_MODEL),
        ("intfloat/e5-small-v2", "intfloat/e5-small-v2"),
    ],
)
def test_a_hub_name_gets_its_owner(typed, name):
    assert full_name(typed) == name


def test_a_folder_comes_before_a_hub_name(tmp_path):
    (tmp_path / "mine").mkdir()
    assert full_name("mine") == str(tmp_path.resolve() / "mine")


@pytest.mark.parametrize("typed", ["./mine", "a/b/c", "my model", "~nobody-here/mine"])
def test_what_can_only_be_a_folder_is_not_sought_on_the_hub(typed):
    with pytest.raises(InputError, match="no such folder"):
        find(full_name(typed))


def test_a_file_is_not_a_model(tmp_path):
    (tmp_path / "model.onnx").touch()
    with pytest.raises(InputError, match="Name the folder"):
        full_name("model.onnx")
