"""Keeps other users of the machine, and other pages in the browser, away from the store."""

from secrets import compare_digest
from typing import Any

from flask import Flask, Response, request

HOST = "127.0.0.1"

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def guard(app: Flask, token: str) -> None:
    """The token travels in every address. A cookie would also go to every other port of this machine."""

    @app.url_defaults
    def add_token(endpoint: str, values: dict[str, Any]) -> None:
        values["token"] = token

    @app.before_request
    def refuse_strangers() -> Response | None:
        refusal = _refusal(token)
        return Response(refusal, 403, mimetype="text/plain") if refusal else None

    @app.after_request
    def restrict_browser(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    app.jinja_env.globals["token"] = token


def _refusal(token: str) -> str | None:
    host = request.headers.get("Host", "")
    name, _, port = host.partition(":")
    # Any port, for a tunnel. Another name that leads here is how a foreign page would read this one.
    if name != HOST or not (port or "80").isdecimal():
        return f"The review page answers only at {HOST}."
    is_foreign = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
    if is_foreign or request.headers.get("Origin", f"http://{host}") != f"http://{host}":
        return "The review page takes no requests from other sites. Paste its address into the address bar."
    if not compare_digest(request.args.get("token", "").encode(), token.encode()):
        return "This address lacks the right token. Use the one that `okbgraph review --web` printed."
    return None
