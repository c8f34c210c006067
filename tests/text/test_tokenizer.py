from metacat.text.tokenizer import Tokenizer
from tests.models import model_folder


def test_the_padding_and_truncation_in_the_file_are_ignored():
    tokenizer = Tokenizer(model_folder() / "tokenizer.json")
    assert tokenizer.ids("Hello", with_markers=True) == [101, 7592, 102]
    assert tokenizer.ids("hello " * 300, with_markers=False) == [7592] * 300
