"""Runs one function in other processes.

multiprocessing would either fork, which is unsafe once the index's threads run, or import the
caller's main script again. These workers import only the function's module, and they end when
their input closes, so they never outlive a parent that is killed.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from itertools import cycle
from typing import IO, Any, cast

from metacat.errors import CatalogError

_LENGTH_BYTES = 8
_PIPE_BYTES = 1 << 20
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class Workers:
    """They take requests in turn."""

    def __init__(self, count: int) -> None:
        self._workers = [_Worker() for _ in range(count)]
        self._turns = cycle(self._workers)

    def submit(self, function: Callable[[Any], object], argument: object) -> Future[bytes]:
        """The result stays pickled, and so small, until the caller is ready for it."""
        return next(self._turns).submit(pickle.dumps((function, argument)))

    def close(self) -> None:
        for worker in self._workers:
            worker.close()


class _Worker:
    """One thread sends and another receives, so the process never waits for its next request."""

    def __init__(self) -> None:
        self._process = _start()
        self._sender, self._receiver = ThreadPoolExecutor(1), ThreadPoolExecutor(1)

    def submit(self, request: bytes) -> Future[bytes]:
        # If sending fails the process has gone, which the reply will tell.
        self._sender.submit(_send, cast(IO[bytes], self._process.stdin), request)
        return self._receiver.submit(self._reply)

    def close(self) -> None:
        self._process.kill()
        for thread in (self._sender, self._receiver):
            thread.shutdown(cancel_futures=True)
        with suppress(OSError), self._process:  # closes its pipes and waits for it
            pass

    def _reply(self) -> bytes:
        try:
            return _receive(cast(IO[bytes], self._process.stdout))
        except (OSError, EOFError):
            raise CatalogError("A worker process stopped. The catalog is unchanged.") from None


def serve() -> None:
    """A worker's whole life. Ctrl-C is the parent's to handle."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.disable()
    _widen_pipes()
    # Under PYTHONUNBUFFERED, sys.stdout.buffer may write only part of a reply.
    replies, sys.stdout = os.fdopen(sys.stdout.fileno(), "wb", closefd=False), sys.stderr
    with suppress(EOFError, BrokenPipeError):
        while True:
            function, argument = pickle.loads(_receive(sys.stdin.buffer))
            _send(replies, pickle.dumps(function(argument)))
            gc.collect(0)
    os._exit(0)  # a normal exit would try again to write to the parent


def _widen_pipes() -> None:
    """Each time a pipe fills, the parent's thread has to wait its turn for the interpreter."""
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):
            for pipe in (sys.stdin, sys.stdout):
                fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)


def _start() -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-c", _START, *sys.path],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        start_new_session=True,  # on POSIX, out of Ctrl-C's reach even while it starts
    )


def _send(stream: IO[bytes], message: bytes) -> None:
    stream.writelines((len(message).to_bytes(_LENGTH_BYTES), message))
    stream.flush()


def _receive(stream: IO[bytes]) -> bytes:
    length = int.from_bytes(stream.read(_LENGTH_BYTES))
    if not length or len(message := stream.read(length)) < length:
        raise EOFError
    return message
