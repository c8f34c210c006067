"""Counts of records by id, kept in step as records come and go."""

from array import array
from collections.abc import Iterable

import numpy as np

from metacat.catalog.profiles import Integers

_PENDING_LIMIT = 1_000_000


class Tally:
    def __init__(self, counts: Integers) -> None:
        self._counts = counts
        self._pending = {1: array("i"), -1: array("i")}

    def change(self, ids: Iterable[int], step: int) -> None:
        """Add (1) or take away (-1) one record for each id."""
        pending = self._pending[step]
        pending.extend(ids)
        if len(pending) > _PENDING_LIMIT:
            self.counts(0)

    def counts(self, size: int) -> Integers:
        """The counts so far, for at least `size` ids."""
        for step, pending in self._pending.items():
            ids = np.array(pending, np.int32)
            changes = step * np.bincount(ids, minlength=max(size, len(self._counts)))
            changes[: len(self._counts)] += self._counts
            self._counts = changes.astype(np.int32)
            del pending[:]
        return self._counts
