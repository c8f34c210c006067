import sys

import numpy as np
import pytest

from metacat.errors import InputError
from metacat.text.sentence_model import SentenceModel
from metacat.text.sentence_model.encoders import batches
from tests.commands import run
from tests.models import MULTILINGUAL_MODEL, copy_of_model, model_folder, pooled_by


@pytest.fixture(scope="module")
def model():
    return SentenceModel(model_folder())


def test_a_text_has_much_the_same_unit_vector_in_any_company(model):
    texts = ["a long account of otters that swim in northern rivers", "debts", "", "tides at sea"]
    together = model.passages(texts)
    alone = np.array([model.direction(text) for text in texts])
    assert np.linalg.norm(together, axis=1) == pytest.approx(1, abs=1e-5)
    assert (together * alone).sum(axis=1).min() > 0.95
    assert together[0] @ together[1] < 0.3
    assert model.passages([]).shape == (0, 384)


def test_passages_are_cut_sooner_than_queries(model):
    def ends_count(read, words):
        first, second = (read(["tide " * words + end]) for end in ("otters", "debts"))
        return not np.array_equal(first, second)

    assert ends_count(model.passages, 150)
    assert not ends_count(model.passages, 160)
    assert ends_count(model.queries, 250)
    assert not ends_count(model.queries, 256)


def test_half_a_surrogate_pair_is_read(model):
    assert model.direction("otters \udcff") @ model.direction("otters") > 0.8


def test_stated_pooling_and_prefixes_change_the_vectors(model, tmp_path):
    prompts = {"config_sentence_transformers.json": {"prompts": {"query": "q ", "passage": "p "}}}
    prefixed = SentenceModel(copy_of_model(tmp_path / "prefixed", prompts))
    assert np.array_equal(prefixed.queries(["tides"]), model.queries(["q tides"]))
    assert np.array_equal(prefixed.passages(["tides"]), model.queries(["p tides"]))
    by_first = SentenceModel(copy_of_model(tmp_path / "first", pooled_by("cls_token")))
    assert by_first.direction("tides") @ model.direction("tides") < 0.9


@pytest.mark.parametrize("file", ["onnx/model_quantized.onnx", "tokenizer.json"])
def test_a_damaged_model_is_named(tmp_path, file):
    (copy_of_model(tmp_path) / file).write_text("not a model")
    with pytest.raises(InputError, match="mine: the sentence model cannot be loaded"):
        SentenceModel(tmp_path, "mine")


def test_batches_hold_texts_of_like_length():
    assert list(batches([9, 2, 30, 3, 8, 2], 20)) == [[1, 5, 3], [4, 0], [2]]


def test_onnxruntime_keeps_no_device_id_and_the_environment_is_left_alone(tmp_path, monkeypatch):
    program = (
        "import os, pathlib, sys\n"
        "from metacat.text.sentence_model import SentenceModel\n"
        "SentenceModel(pathlib.Path(sys.argv[1])).direction('tides')\n"
        "assert 'ORT_DISABLE_TELEMETRY' not in os.environ"
    )
    monkeypatch.delenv("ORT_DISABLE_TELEMETRY", raising=False)
    home = {"HOME": str(tmp_path), "XDG_CACHE_HOME": str(tmp_path)}
    run([sys.executable, "-c", program, model_folder()], tmp_path, **home)
    assert not list(tmp_path.iterdir())


def test_the_multilingual_model_joins_two_languages_quietly(capfd):
    folder = model_folder(MULTILINGUAL_MODEL)
    capfd.readouterr()
    model = SentenceModel(folder)
    german = model.passages(["Erneuerbare Energien", "Geschichte der Malerei"] * 8)
    english = model.queries(["renewable energy", "history of painting"])
    assert (english @ german[:2].T).round().tolist() == [[1, 0], [0, 1]]
    assert german[0] @ model.passages(["Erneuerbare Energien"])[0] > 0.999
    assert capfd.readouterr() == ("", "")
