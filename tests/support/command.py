"""Runs the real command line against the test server."""

import os
import subprocess
import sys

MAIN = "from okbgraph.cli import main; main()"


def login(endpoint):
    return {"NEO4J_URI": endpoint.uri, "NEO4J_USERNAME": endpoint.username, "NEO4J_PASSWORD": endpoint.password}


def start(*arguments, env=None, before="", **options):
    """`before` is Python that runs first in the command's process."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    command = [sys.executable, "-c", f"{before}\n{MAIN}", *map(str, arguments)]
    return subprocess.Popen(command, env=os.environ | (env or {}), encoding="utf-8", **pipes, **options)


def run(*arguments, stdin="", **options):
    process = start(*arguments, **options)
    output = process.communicate(stdin)
    return subprocess.CompletedProcess(arguments, process.returncode, *output)
