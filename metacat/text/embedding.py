"""Static word vectors, read from the files inside the wordllama package. Nothing is fetched.

Where wordllama has no wheel it is not installed. Every vector is then zero, and so near nothing.
"""

from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from metacat.text.tokenizer import Tokenizer

Vectors = NDArray[np.float32]
Pieces = NDArray[np.uint16]

DIMENSIONS = 256
PIECES_PER_WORD = 6


def word_pieces(words: Sequence[str]) -> Pieces:
    """A row of piece ids a word, padded with zeros: twelve bytes stand for a whole vector."""
    rows = np.zeros((len(words), PIECES_PER_WORD), np.uint16)
    if not _package():
        return rows
    for row, word in zip(rows, words, strict=True):
        ids = _tokenizer().ids(word, with_markers=False)[:PIECES_PER_WORD]
        row[: len(ids)] = ids
    return rows


def vectors_of(pieces: Pieces) -> Vectors:
    """A vector for each row of `word_pieces`. Longer vectors belong to weightier words."""
    vectors = np.zeros((len(pieces), DIMENSIONS), np.float32)
    if not _package():
        return vectors
    for column in pieces.T:
        present = np.flatnonzero(column)
        vectors[present] += _weights()[column[present]]
    return vectors


def unit(vectors: Vectors) -> Vectors:
    lengths = np.linalg.norm(vectors, axis=-1, keepdims=True)
    scaled: Vectors = vectors / np.maximum(lengths, 1e-9)
    return scaled


@cache
def _package() -> str:
    """Its folder, or nothing. Importing it would configure logging and load an HTTP client."""
    spec = find_spec("wordllama")
    return str(Path(spec.origin).parent) if spec and spec.origin else ""


@cache
def _tokenizer() -> Tokenizer:
    return Tokenizer(Path(_package(), "tokenizers", "l2_supercat_tokenizer_config.json"))


@cache
def _weights() -> Vectors:
    from safetensors.numpy import load_file

    tensors = load_file(str(Path(_package(), "weights", "l2_supercat_256.safetensors")))
    return tensors["embedding.weight"].astype(np.float32)
