"""Keeps Python's cycle collector out of work that makes a great many objects."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

RARELY = (200_000, 100, 100)


@contextmanager
def rare_collections() -> Iterator[None]:
    """Objects in use would be taken for lasting ones, and bring on a pass over the whole heap."""
    before = gc.get_threshold()
    gc.set_threshold(*RARELY)
    try:
        yield
    finally:
        if before != RARELY:  # or another thread began first, and will put it back
            gc.set_threshold(*before)
