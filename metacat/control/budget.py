"""A limit on the processor time that one caller's searches may take."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf
from time import thread_time

from metacat.errors import QueryError

_deadline = ContextVar("deadline", default=inf)


class BudgetError(QueryError):
    """A search has used up the time that its front end allows."""


@contextmanager
def limited_to(seconds: float) -> Iterator[None]:
    """Counts only this thread's own work, so a busy machine does not shorten it."""
    token = _deadline.set(thread_time() + seconds)
    try:
        yield
    finally:
        _deadline.reset(token)


def check() -> None:
    """Call it between pieces of work. Outside `limited_to` it never raises."""
    if thread_time() > _deadline.get():
        raise BudgetError("That search is too much work. Try it with fewer words or limits.")
