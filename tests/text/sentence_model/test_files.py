import json

import pytest

from metacat.errors import InputError
from metacat.text.sentence_model.files import in_folder
from tests.models import pooled_by

EXPORT = {"tokenizer.json": "", "onnx/model.onnx": ""}
WEIGHTS = {"tokenizer.json": "", "model.safetensors": "", **pooled_by("mean_tokens")}
DENSE = {"path": "2_Dense", "type": "sentence_transformers.models.Dense"}


@pytest.fixture
def chosen(tmp_path):
    def choose(files):
        for name, content in files.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            text = content if isinstance(content, str) else json.dumps(content)
            (tmp_path / name).write_text(text, encoding="utf-8")
        return in_folder(tmp_path)

    return choose


def test_the_quantised_export_is_preferred_and_nothing_else_is_taken(chosen):
    files = chosen({**EXPORT, "onnx/model_quantized.onnx": "", "model.safetensors": "", "a.py": ""})
    assert files.names == ("onnx/model_quantized.onnx", "tokenizer.json")


def test_any_export_at_the_top_will_do_with_its_outside_weights(chosen):
    files = chosen({"tokenizer.json": "", "._a.onnx": "", "a.onnx": "", "a.onnx_data": ""})
    assert (files.onnx, files.names) == ("a.onnx", ("a.onnx", "a.onnx_data", "tokenizer.json"))


def test_code_pickles_and_adapters_are_left_behind(chosen):
    unwanted = {"modeling.py": "", "pytorch_model.bin": "", "adapter_config.json": {}}
    assert set(chosen({**WEIGHTS, **unwanted}).names) == set(WEIGHTS)


def test_pickled_weights_alone_are_no_model(chosen):
    with pytest.raises(InputError, match="safetensors"):
        chosen({"tokenizer.json": "", "pytorch_model.bin": "", **pooled_by("mean_tokens")})


@pytest.mark.parametrize(
    ("config", "pooling"),
    [
        ({"pooling_mode_cls_token": True, "pooling_mode_mean_tokens": False}, "first"),
        ({"pooling_mode_lasttoken": True}, "last"),
        ({"pooling_mode": "max"}, "max"),
        ({"pooling_mode": ["cls"]}, "first"),
        ({}, "mean"),
    ],
)
def test_the_stated_pooling_is_used(chosen, config, pooling):
    assert chosen({**WEIGHTS, **EXPORT, "1_Pooling/config.json": config}).pooling == pooling


@pytest.mark.parametrize(
    "settings",
    [
        {"modules.json": [*WEIGHTS["modules.json"], DENSE]},
        {"1_Pooling/config.json": {"pooling_mode": ["cls", "mean"]}},
        {"1_Pooling/config.json": {"include_prompt": False}},
    ],
)
def test_an_export_that_leaves_something_out_gives_way_to_the_weights(chosen, settings):
    with pytest.raises(InputError, match="leaves out"):
        chosen({**pooled_by("mean_tokens"), **EXPORT, **settings})
    assert chosen({"model.safetensors": ""}).onnx == ""


@pytest.mark.parametrize(
    ("files", "prefixes"),
    [
        ({"config_sentence_transformers.json": {"prompts": {"query": "Q: "}}}, ("Q: ", "")),
        (
            {"config_sentence_transformers.json": {"prompts": {"query": "Q ", "document": "D "}}},
            ("Q ", "D "),
        ),
        ({"README.md": 'Start with "query: " or "passage: ".'}, ("query: ", "passage: ")),
        ({"README.md": "Finds a passage: give it a query: any."}, ("", "")),
    ],
)
def test_stated_prefixes_are_found(chosen, files, prefixes):
    found = chosen({**EXPORT, **files})
    assert (found.query_prefix, found.passage_prefix) == prefixes


@pytest.mark.parametrize(
    "settings",
    [
        {"modules.json": [{"path": "", "type": "modeling.Custom"}]},
        {"modules.json": [{"path": "", "type": "sentence_transformers_plus.Transformer"}]},
        {"modules.json": [{"path": "../x", "type": "sentence_transformers.models.Transformer"}]},
        {"2_Dense/config.json": {"activation_function": "elsewhere.Activation"}},
        {"config.json": {"_attn_implementation": "someone/kernel"}},
        {"sentence_bert_config.json": {"model_args": {"attn_implementation": {"": "a/kernel"}}}},
    ],
)
def test_a_model_that_names_code_is_refused(chosen, settings):
    with pytest.raises(InputError, match="loads no model's code"):
        chosen({**WEIGHTS, **settings})


@pytest.mark.parametrize("text", ["{", "[1]", '"text"'])
def test_broken_settings_are_named(chosen, tmp_path, text):
    with pytest.raises(InputError, match=tmp_path.name):
        chosen({**EXPORT, "modules.json": text})


def test_settings_may_have_a_byte_order_mark(chosen):
    marked = {"sentence_bert_config.json": '\ufeff{"max_seq_length": 64}'}
    assert chosen({**EXPORT, **marked}).most_tokens == 64


def test_a_missing_extra_is_named(chosen, monkeypatch):
    monkeypatch.setattr("metacat.text.sentence_model.files.find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"mine: .*\[models\]"):
        chosen(WEIGHTS).require_libraries("mine")
    chosen(EXPORT).require_libraries("mine")
