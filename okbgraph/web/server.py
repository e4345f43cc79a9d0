"""Serves the page on this machine alone, until it is interrupted."""

import os
import secrets
import signal
import socket
import threading
import webbrowser
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from typing import Any

from werkzeug.serving import WSGIRequestHandler, make_server

from okbgraph.core.errors import InputError
from okbgraph.operations.review.sitting import Sitting
from okbgraph.operations.session import Session
from okbgraph.web.app import create_app
from okbgraph.web.guard import HOST


class _SilentHandler(WSGIRequestHandler):
    disable_nagle_algorithm = True

    def log_request(self, *arguments: Any, **options: Any) -> None:
        """Every address holds the token."""


def serve(session: Session, port: int, open_browser: bool) -> None:
    with serving(session, port) as address, _interrupted_by_termination(), suppress(KeyboardInterrupt):
        print(address, flush=True)
        session.report.note("The review page is at this address until you press Ctrl-C. Keep it private.")
        if open_browser and not webbrowser.open(address):
            session.report.note("No web browser could be opened: paste the address into one.")
        while True:
            # A wait without a time-out cannot be interrupted on Windows.
            threading.Event().wait(1)


@contextmanager
def serving(session: Session, port: int = 0) -> Iterator[str]:
    """Yields the page's address. Port 0 is any that is free."""
    token = secrets.token_urlsafe(24)
    with _listen(port) as listener, closing(Sitting(session)) as sitting:
        port, app = listener.getsockname()[1], create_app(sitting, token)
        server = make_server(HOST, port, app, threaded=True, request_handler=_SilentHandler, fd=listener.fileno())
        sitting.open()
        threading.Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
        try:
            yield f"http://{HOST}:{port}/?token={token}"
        finally:
            server.shutdown()
            server.server_close()


def _listen(port: int) -> socket.socket:
    if not 0 <= port < 2**16:
        raise InputError(f"A port is a number up to 65535, not {port}.")
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        raise InputError(f"Cannot listen on port {port}: {cause}. Leave out --port to get a free one.") from error


@contextmanager
def _interrupted_by_termination() -> Iterator[None]:
    """So that the last answers are applied then too."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    earlier = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, earlier)
