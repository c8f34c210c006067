"""A sentence model in a folder, whichever library runs it."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np

from metacat.errors import InputError
from metacat.text.embedding import Vectors, unit
from metacat.text.sentence_model.encoders import Encoder, OnnxEncoder, TorchEncoder
from metacat.text.sentence_model.files import in_folder

QUERY_TOKENS = 256
PASSAGE_TOKENS = 160

_MOST_CHARACTERS_A_TOKEN = 20
_FEWEST_DIMENSIONS = 8
_REMEMBERED_TEXTS = 1_000


class SentenceModel:
    """Gives a unit vector for each text. Threads may share it, and it never uses the network."""

    def __init__(self, folder: Path, title: str = "") -> None:
        """Errors call the model by its title, or else by its folder."""
        title = title or str(folder)
        self._files = files = in_folder(folder)
        files.require_libraries(title)
        try:
            self._encoder: Encoder = OnnxEncoder(files) if files.onnx else TorchEncoder(files)
            self.dimensions: int = self._encoder.encode(["a trial"], PASSAGE_TOKENS, "").shape[1]
        except Exception as error:  # none of the libraries has a narrower base for its errors
            cause = str(error).strip().partition("\n")[0]
            raise InputError(f"{title}: the sentence model cannot be loaded ({cause}).") from error
        if self.dimensions < _FEWEST_DIMENSIONS:
            raise InputError(f"{title}: this model gives scores, not a vector for a sentence.")
        self.uses_every_core = not files.onnx
        """Otherwise a call takes one core, and several calls can run side by side."""
        self.direction = lru_cache(_REMEMBERED_TEXTS)(self._direction)

    def queries(self, texts: Sequence[str]) -> Vectors:
        """For what a searcher asks."""
        return self._vectors(texts, self._files.query_prefix, QUERY_TOKENS)

    def passages(self, texts: Sequence[str]) -> Vectors:
        """For what is searched: records and headings."""
        return self._vectors(texts, self._files.passage_prefix, PASSAGE_TOKENS)

    def _direction(self, text: str) -> Vectors:
        """One query's vector. Callers share it, so it is read-only."""
        vector: Vectors = self.queries([text])[0]
        vector.flags.writeable = False
        return vector

    def _vectors(self, texts: Sequence[str], prefix: str, most_tokens: int) -> Vectors:
        if not texts:
            return np.zeros((0, self.dimensions), np.float32)
        most_tokens = min(most_tokens, self._files.most_tokens)
        # Half a surrogate pair, as a terminal can send, would stop the tokenizer.
        whole = [
            text[: most_tokens * _MOST_CHARACTERS_A_TOKEN].encode(errors="replace").decode()
            for text in texts
        ]
        return unit(self._encoder.encode(whole, most_tokens, prefix))
