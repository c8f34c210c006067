"""Runs an application under uvicorn until it is told to stop."""

import os
import signal
import socket
from collections.abc import Callable
from contextlib import suppress

from starlette.types import ASGIApp
from uvicorn import Config, Server
from uvicorn.supervisors import Multiprocess

from metacat.errors import InputError

_SECONDS_TO_FINISH = 10
_SECONDS_TO_ANSWER_SUPERVISOR = 60


def run(
    make_app: Callable[[], ASGIApp],
    host: str,
    port: int,
    announce: Callable[[str], None],
    *,
    workers: int = 1,
    logs_requests: bool = False,
) -> None:
    """Serves until Ctrl-C or SIGTERM, and then finishes the requests in hand.

    Port 0 takes any free port. `announce` gets the address, such as `http://127.0.0.1:8000`, once
    connections are accepted. With several workers, `make_app` must survive pickling.
    """
    config = Config(
        make_app,
        factory=True,
        workers=workers,
        ws="none",
        server_header=False,
        access_log=logs_requests,
        log_level="info" if logs_requests else "warning",
        timeout_graceful_shutdown=_SECONDS_TO_FINISH,
        timeout_worker_healthcheck=_SECONDS_TO_ANSWER_SUPERVISOR,
    )
    # uvicorn raises the signal again once it has stopped, and an orderly stop is no failure.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with _listening(host, port) as listener, suppress(KeyboardInterrupt):
        announce(f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}")
        if workers > 1:
            Multiprocess(config, sockets=[listener]).run()
        else:
            Server(config).run(sockets=[listener])


def _listening(host: str, port: int) -> socket.socket:
    try:
        family, *_ = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server((host, port), family=family)
    except (socket.gaierror, UnicodeError):
        raise InputError(f"“{host}” is not an address of this machine.") from None
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        raise InputError(f"Cannot listen on {host}, port {port}: {cause}.") from None
    # asyncio sets this only on sockets of its own making. Without it each answer waits 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
