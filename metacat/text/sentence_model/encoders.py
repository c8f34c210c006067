"""The two ways to run a model: onnxruntime, and sentence-transformers on PyTorch."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from threading import Lock
from typing import Any, Protocol

import numpy as np

from metacat.text.embedding import Vectors
from metacat.text.sentence_model.files import ModelFiles
from metacat.text.tokenizer import Tokenizer

BATCH_TOKENS = 256
"""Larger batches fall out of the processor's cache, and are slower."""

_TORCH_BATCH = 16
_ONLY_FATAL_ERRORS = 4
_NO_TELEMETRY = "ORT_DISABLE_TELEMETRY"
_POOLERS: dict[str, Callable[[Vectors], Vectors]] = {
    "mean": lambda tokens: tokens.mean(axis=0),
    "max": lambda tokens: tokens.max(axis=0),
    "first": lambda tokens: tokens[0],
    "last": lambda tokens: tokens[-1],
}


class Encoder(Protocol):
    def encode(self, texts: Sequence[str], most_tokens: int, prefix: str) -> Vectors:
        """A vector of any length for each text."""


class OnnxEncoder:
    def __init__(self, files: ModelFiles) -> None:
        onnxruntime = import_onnxruntime()
        options = onnxruntime.SessionOptions()
        # A core for each call is faster than all cores for one, and leaves no thread spinning.
        options.intra_op_num_threads = 1
        options.log_severity_level = _ONLY_FATAL_ERRORS  # the others are raised
        self._session = onnxruntime.InferenceSession(
            str(files.folder / files.onnx), options, providers=["CPUExecutionProvider"]
        )
        self._tokenizer = Tokenizer(files.folder / "tokenizer.json")
        self._wants_lower_case = files.wants_lower_case
        self._pool = _POOLERS[files.pooling]
        self._inputs = {needed.name: needed.shape for needed in self._session.get_inputs()}
        outputs = [output.name for output in self._session.get_outputs()]
        self._output = "sentence_embedding" if "sentence_embedding" in outputs else outputs[0]
        takes_batches = "attention_mask" in self._inputs and self._inputs["input_ids"][:1] != [1]
        self._batch_tokens = BATCH_TOKENS if takes_batches else 0

    def encode(self, texts: Sequence[str], most_tokens: int, prefix: str) -> Vectors:
        ids = [self._ids(prefix + text, most_tokens) for text in texts]
        vectors: dict[int, Vectors] = {}
        for places in batches([len(row) for row in ids], self._batch_tokens):
            vectors.update(zip(places, self._run([ids[place] for place in places]), strict=True))
        return np.array([vectors[place] for place in range(len(texts))], np.float32)

    def _ids(self, text: str, most_tokens: int) -> list[int]:
        text = text.lower() if self._wants_lower_case else text
        ids = self._tokenizer.ids(text, with_markers=True)
        return ids[:-1][: most_tokens - 1] + ids[-1:]  # the closing marker stays

    def _run(self, rows: list[list[int]]) -> list[Vectors]:
        ids = np.zeros((len(rows), max(map(len, rows))), np.int64)
        mask = np.zeros_like(ids)
        for place, row in enumerate(rows):
            ids[place, : len(row)], mask[place, : len(row)] = row, 1
        given = {"input_ids": ids, "attention_mask": mask, "token_type_ids": np.zeros_like(ids)}
        (output,) = self._session.run([self._output], {name: given[name] for name in self._inputs})
        if output.ndim == 2:  # the model pools for itself
            return list(output)
        return [self._pool(tokens[: len(row)]) for tokens, row in zip(output, rows, strict=True)]


def import_onnxruntime() -> Any:
    """As it starts, it makes a device id and reports to its maker, unless a variable says no."""
    was_set = _NO_TELEMETRY in os.environ
    os.environ.setdefault(_NO_TELEMETRY, "1")
    try:
        import onnxruntime

        onnxruntime.disable_telemetry_events()
    finally:
        if not was_set:
            os.environ.pop(_NO_TELEMETRY, None)
    return onnxruntime


def batches(lengths: Sequence[int], most_tokens: int) -> Iterator[list[int]]:
    """The places of texts of like length, since padding costs time and blurs a quantised model."""
    batch: list[int] = []
    for place in sorted(range(len(lengths)), key=lengths.__getitem__):
        if batch and (len(batch) + 1) * lengths[place] > most_tokens:
            yield batch
            batch = []
        batch.append(place)
    if batch:
        yield batch


class TorchEncoder:
    def __init__(self, files: ModelFiles) -> None:
        # By name, so that type checking is the same with and without the extra.
        self._torch = import_module("torch")
        with _no_loading_bar():
            self._model = import_module("sentence_transformers").SentenceTransformer(
                str(files.folder),
                local_files_only=True,
                trust_remote_code=False,
                model_kwargs={"use_safetensors": True},
            )
        self._has_fast_bfloat16 = getattr(self._torch.cpu, "_is_avx512_bf16_supported", bool)()
        self._own_limit = self._model.max_seq_length
        self._lock = Lock()

    def encode(self, texts: Sequence[str], most_tokens: int, prefix: str) -> Vectors:
        # Batches run twice as fast in bfloat16, and lose less by it than by being stored in bytes.
        is_halved = self._has_fast_bfloat16 and len(texts) >= _TORCH_BATCH
        with self._lock, self._torch.autocast("cpu", self._torch.bfloat16, enabled=is_halved):
            self._model.max_seq_length = min(most_tokens, self._own_limit or most_tokens)
            vectors = self._model.encode(
                list(texts), prompt=prefix, batch_size=_TORCH_BATCH, show_progress_bar=False
            )
        return np.asarray(vectors, np.float32)


@contextmanager
def _no_loading_bar() -> Iterator[None]:
    """It would be drawn in the middle of a search."""
    settings = import_module("transformers.utils.logging")
    was_enabled = settings.is_progress_bar_enabled()
    settings.disable_progress_bar()
    try:
        yield
    finally:
        if was_enabled:
            settings.enable_progress_bar()
