"""A sentence model in ONNX form, from a folder that the user names."""

from functools import lru_cache
from pathlib import Path

import numpy as np

from metacat.errors import InputError
from metacat.text.embedding import Vectors, unit

_MOST_TOKENS = 128
_REMEMBERED_TEXTS = 10_000


class SentenceModel:
    """Takes the layout that Hugging Face exports: `tokenizer.json` and a `.onnx` file."""

    def __init__(self, folder: Path) -> None:
        try:
            import onnxruntime
        except ImportError:
            raise InputError(
                f"{folder}: a sentence model needs Metacat's extra “onnx”, which is not installed."
            ) from None
        from tokenizers import Tokenizer, Truncation

        models = [*sorted(folder.glob("*.onnx")), *sorted(folder.glob("onnx/model.onnx"))]
        if not (models and (folder / "tokenizer.json").is_file()):
            raise InputError(f"{folder}: a sentence model needs tokenizer.json and a .onnx file.")
        onnxruntime.disable_telemetry_events()
        try:
            self._tokenizer = Tokenizer.from_file(str(folder / "tokenizer.json")).compile()
            self._session = onnxruntime.InferenceSession(
                str(models[0]), providers=["CPUExecutionProvider"]
            )
        except Exception as error:  # neither library has a narrower base for its errors
            raise InputError(f"{folder}: the sentence model cannot be loaded ({error}).") from error
        self._truncation = Truncation(_MOST_TOKENS)
        self.direction = lru_cache(_REMEMBERED_TEXTS)(self._direction)

    def _direction(self, text: str) -> Vectors:
        encoded = self._tokenizer.encode(text, padding=None, truncation=self._truncation)
        ids = np.array([encoded.ids], np.int64)
        inputs = {
            "input_ids": ids,
            "attention_mask": np.ones_like(ids),
            "token_type_ids": np.zeros_like(ids),
        }
        wanted = {needed.name for needed in self._session.get_inputs()}
        output = self._session.run(None, {n: value for n, value in inputs.items() if n in wanted})
        # A vector a token is averaged; a model that pools for itself gives just one.
        return unit(np.atleast_2d(output[0][0]).mean(axis=0))
