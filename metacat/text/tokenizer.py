"""Cuts text into a model's tokens, with either generation of the tokenizers library.

sentence-transformers holds the library below 1.0, whose interface differs from the later one.
"""

from pathlib import Path
from typing import Any


class Tokenizer:
    """Never pads or truncates, whatever its file says. Threads may share it."""

    def __init__(self, file: Path) -> None:
        import tokenizers

        loaded: Any = tokenizers.Tokenizer.from_file(str(file))
        if hasattr(loaded, "compile"):
            loaded.padding = loaded.truncation = None
            loaded = loaded.compile()
        else:
            loaded.no_padding()
            loaded.no_truncation()
        self._encode = loaded.encode

    def ids(self, text: str, *, with_markers: bool) -> list[int]:
        """The markers are the tokens that a model expects around a text, such as [CLS]."""
        ids: list[int] = self._encode(text, add_special_tokens=with_markers).ids
        return ids
