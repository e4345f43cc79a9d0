"""Commands that control the local server."""

from dataclasses import asdict
from typing import Annotated

from typer import Option

from okbgraph import KnowledgeBase
from okbgraph.cli.common import Json
from okbgraph.cli.output import say, say_fields, say_json
from okbgraph.core.report import Report


def start(
    kb: KnowledgeBase,
    heap: Annotated[str | None, Option(metavar="SIZE", help="Such as 2g, or auto.")] = None,
    page_cache: Annotated[str | None, Option(metavar="SIZE", help="Such as 512m, or auto.")] = None,
    idle_minutes: Annotated[float | None, Option(metavar="N", help="Stop after this long unused; 0: never.")] = None,
) -> None:
    """Start the server, and print its address. The store remembers the options given.

    \b
    Example:
      okbgraph db start --heap 4g --idle-minutes 120
    """
    say(kb.db.start(heap, page_cache, idle_minutes).uri)


def stop(kb: KnowledgeBase) -> None:
    """Stop the server. The next command starts it again.

    \b
    Example:
      okbgraph db stop --store old-project
    """
    Report().note("Stopped Neo4j." if kb.db.stop() else "Neo4j was not running.")


def status(kb: KnowledgeBase, json: Json = False) -> None:
    """Say whether the server runs, and where. It starts nothing.

    \b
    Example:
      okbgraph db status --json
    """
    found = kb.db.status()
    if json:
        say_json(found)
    else:
        details = {name.replace("_", " "): value for name, value in asdict(found).items() if name != "running"}
        say_fields({"server": "running" if found.running else "stopped"} | details)


def browse(
    kb: KnowledgeBase, no_open: Annotated[bool, Option("--no-open", help="Only print the address.")] = False
) -> None:
    """Open Neo4j Browser on the store, and say how to log in.

    \b
    Example:
      okbgraph db browse
    """
    say(kb.db.browse(launch=not no_open))


def env(kb: KnowledgeBase) -> None:
    """Print the address and login, for drivers and cypher-shell.

    \b
    Example:
      export $(okbgraph db env)
    """
    say(*(f"{name}={value}" for name, value in kb.db.env().items()))
