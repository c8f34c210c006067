"""A few threads with a short queue before them. What does not fit is turned away at once."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from time import monotonic
from typing import TypeVar

from metacat.control import budget
from metacat.errors import MetacatError

T = TypeVar("T")

SECONDS_OF_WORK = 3.0
SECONDS_OF_WAITING = 15.0


class BusyError(MetacatError):
    def __init__(self) -> None:
        super().__init__("The catalog is very busy just now. Try again in a few seconds.")


class Lane:
    """Use it from one event loop."""

    def __init__(self, threads: int, waiting: int) -> None:
        self._threads = ThreadPoolExecutor(threads)
        self._waiting = waiting
        self._room = threads + waiting

    @property
    def is_full_of_work(self) -> bool:
        """Whether a newcomer would have to wait."""
        return self._room <= self._waiting

    async def run(self, work: Callable[[], T]) -> T:
        """Raises BusyError if there is no room, or BudgetError if the work is too much."""
        if not self._room:
            raise BusyError
        arrival = monotonic()

        def within_limits() -> T:
            if monotonic() - arrival > SECONDS_OF_WAITING:
                raise BusyError
            with budget.limited_to(SECONDS_OF_WORK):
                return work()

        self._room -= 1
        try:
            return await asyncio.wrap_future(self._threads.submit(within_limits))
        finally:
            self._room += 1

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)
