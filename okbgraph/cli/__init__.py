"""The command line: arguments in, text out."""

import sys

from okbgraph.core.errors import InputError, OkbError
from okbgraph.core.report import Report

_BAD_INPUT, _STORE_TROUBLE = 2, 1


def main() -> None:
    from okbgraph.cli.app import app

    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    try:
        app(prog_name="okbgraph")
    except OkbError as error:
        Report().warn(f"Error: {error}")
        sys.exit(_BAD_INPUT if isinstance(error, InputError) else _STORE_TROUBLE)
