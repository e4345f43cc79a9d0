"""The command line: arguments in, text out."""

import os
import sys

from okbgraph.errors import InputError, OkbError
from okbgraph.report import Report

_BAD_INPUT, _STORE_TROUBLE, _BROKEN_PIPE = 2, 1, 141


def main() -> None:
    from okbgraph.cli.app import app

    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    try:
        app(prog_name="okbgraph")
    except OkbError as error:
        Report().warn(f"Error: {error}")
        sys.exit(_BAD_INPUT if isinstance(error, InputError) else _STORE_TROUBLE)
    except BrokenPipeError:
        # The reader has gone, as `head` does. Python would complain again when it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(_BROKEN_PIPE)
