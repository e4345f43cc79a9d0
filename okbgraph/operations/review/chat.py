"""A client for the chat completions of an OpenAI-compatible server."""

import json
import os
import time
from typing import Any
from urllib.parse import urlsplit

import requests

from okbgraph.core.errors import InputError, OkbError

KEY_VARIABLE = "OKBGRAPH_JUDGE_KEY"
TIMEOUT_VARIABLE = "OKBGRAPH_JUDGE_TIMEOUT"

_DEFAULT_TIMEOUT = 60.0
_ATTEMPTS = 3
_FIRST_PAUSE = 1.0
_LONGEST_PAUSE = 60.0
_LARGEST_REPLY = 1_000_000
_EXCERPT = 200


class NoReplyError(OkbError):
    """The server failed on this request, but may answer the next."""


class MalformedReplyError(OkbError):
    """It replied, but not as asked."""


class RefusedError(OkbError):
    """It will refuse every request: a wrong address, model or key."""


class Chat:
    def __init__(self, url: str, model: str) -> None:
        self._url = _completions_url(url)
        self._model = model
        self._key = os.environ.get(KEY_VARIABLE, "").strip()
        if not (self._key.isascii() and self._key.isprintable()):
            raise InputError(f"{KEY_VARIABLE} holds characters that no key has.")
        self._timeout = _timeout()
        self._takes_options = True

    @property
    def address(self) -> str:
        return self._url.partition("?")[0]

    def reply(self, instruction: str, data: str, schema: dict[str, Any]) -> str:
        """The model's text. A server that knows no JSON schemas, or no temperature, is asked again without them."""
        messages = [{"role": "system", "content": instruction}, {"role": "user", "content": data}]
        request = {"model": self._model, "messages": messages}
        wanted = {"type": "json_schema", "json_schema": {"name": "verdict", "strict": True, "schema": schema}}
        options = {"temperature": 0, "response_format": wanted} if self._takes_options else {}
        status, text = self._post(request | options)
        if status in (400, 422) and options:
            status, text = self._post(request)
            self._takes_options = status != 200
        if status != 200:
            hint = f" The key is taken from {KEY_VARIABLE}." if status in (401, 403) else ""
            error = NoReplyError if status in (400, 413, 422) else RefusedError
            raise error(f"{self.address} answered with status {status}: {text[:_EXCERPT]}{hint}")
        try:
            content = json.loads(text)["choices"][0]["message"]["content"]
        except (ValueError, LookupError, TypeError, RecursionError):
            content = None
        if not isinstance(content, str):
            raise MalformedReplyError(f"The reply is no chat completion: {text[:_EXCERPT]!r}")
        return content

    def _post(self, body: dict[str, Any]) -> tuple[int, str]:
        """Tries again after a time-out, a broken connection, a rate limit or a server's error."""
        for attempt in range(_ATTEMPTS):
            pause = _FIRST_PAUSE * 2**attempt
            try:
                status, text, retry_after = self._post_once(body)
            except requests.Timeout:
                trouble = f"did not answer within {self._timeout:g} s, which {TIMEOUT_VARIABLE} sets"
            except requests.RequestException:
                trouble = "cannot be reached, or broke off its reply"
            else:
                if status not in (408, 429) and status < 500:
                    return status, text
                trouble = f"answered with status {status}: {text[:_EXCERPT]}"
                pause = min(int(retry_after), _LONGEST_PAUSE) if retry_after.isdecimal() else pause
            if attempt + 1 < _ATTEMPTS:
                time.sleep(pause)
        raise NoReplyError(f"{self.address} {trouble}")

    def _post_once(self, body: dict[str, Any]) -> tuple[int, str, str]:
        deadline = time.monotonic() + self._timeout
        # The triples and the key go to the address that the user named, and to none that it redirects to.
        with requests.post(
            self._url, json=body, auth=self._authorize, timeout=self._timeout, allow_redirects=False, stream=True
        ) as response:
            received = bytearray()
            # Byte by byte, or a reply that trickles would never meet the deadline.
            for byte in response.iter_content(1):
                received += byte
                if time.monotonic() > deadline:
                    raise requests.Timeout
                if len(received) > _LARGEST_REPLY:
                    raise MalformedReplyError("The reply is longer than a megabyte.")
            text = received.decode("utf-8", "replace")
            # Servers quote a wrong key in their errors.
            shown = text.replace(self._key, "[key]") if self._key and response.status_code != 200 else text
            return response.status_code, shown, response.headers.get("Retry-After", "")

    def _authorize(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        """Passing this also keeps `requests` from taking a login from ~/.netrc."""
        if self._key:
            request.headers["Authorization"] = f"Bearer {self._key}"
        return request


def _completions_url(url: str) -> str:
    try:
        parts = urlsplit(url)
        is_address = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        is_address = False
    if not is_address:
        raise InputError("--judge takes the address of an OpenAI-compatible server, like http://127.0.0.1:8080/v1.")
    if "@" in parts.netloc:
        raise InputError(f"The judge's address holds a login. Give the key as {KEY_VARIABLE} instead.")
    base = parts.path.rstrip("/").removesuffix("/chat/completions") if parts.path.strip("/") else "/v1"
    return parts._replace(path=f"{base}/chat/completions", fragment="").geturl()


def _timeout() -> float:
    text = os.environ.get(TIMEOUT_VARIABLE)
    try:
        seconds = float(text or _DEFAULT_TIMEOUT)
    except ValueError:
        seconds = 0
    if not 0 < seconds < 1e6:
        raise InputError(f"{TIMEOUT_VARIABLE} is a number of seconds, not {text!r}.")
    return seconds
