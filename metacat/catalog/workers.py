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
from queue import SimpleQueue
from typing import IO, Any, cast

from metacat.errors import CatalogError

_LENGTH_BYTES = 8
_PIPE_BYTES = 1 << 20
_NICENESS = 10
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class Workers:
    def __init__(self, count: int) -> None:
        self._processes = [_start() for _ in range(count)]
        self._threads = ThreadPoolExecutor(count)
        self._idle: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()
        for process in self._processes:
            self._idle.put(process)

    def submit(self, function: Callable[[Any], object], argument: object) -> Future[bytes]:
        """The result stays pickled, and so small, until the caller is ready for it."""
        return self._threads.submit(self._exchange, pickle.dumps((function, argument)))

    def close(self) -> None:
        for process in self._processes:
            process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process in self._processes:
            with suppress(OSError), process:  # closes its pipes and waits for it
                pass

    def _exchange(self, request: bytes) -> bytes:
        process = self._idle.get()
        try:
            _send(cast(IO[bytes], process.stdin), request)
            return _receive(cast(IO[bytes], process.stdout))
        except (OSError, EOFError):
            raise CatalogError("A worker process stopped. The catalog is unchanged.") from None
        finally:
            self._idle.put(process)


def serve() -> None:
    """A worker's whole life. Ctrl-C is the parent's to handle."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.disable()
    _make_way_for_parent()
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    with suppress(EOFError, BrokenPipeError):
        while True:
            function, argument = pickle.loads(_receive(sys.stdin.buffer))
            _send(replies, pickle.dumps(function(argument)))
            gc.collect(0)
    os._exit(0)  # a normal exit would try again to write to the parent


def _make_way_for_parent() -> None:
    """It has the most to do. With pipes that hold a whole message, neither waits for the other."""
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):
            os.nice(_NICENESS)
            for pipe in (sys.stdin, sys.stdout):
                fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)


def _start() -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-c", _START, *sys.path],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        process_group=0,  # on POSIX, out of Ctrl-C's reach even while it starts
    )


def _send(stream: IO[bytes], message: bytes) -> None:
    stream.writelines((len(message).to_bytes(_LENGTH_BYTES), message))
    stream.flush()


def _receive(stream: IO[bytes]) -> bytes:
    length = int.from_bytes(stream.read(_LENGTH_BYTES))
    if not length or len(message := stream.read(length)) < length:
        raise EOFError
    return message
