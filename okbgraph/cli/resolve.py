"""The command that resolves, and keeps the settings."""

from pathlib import Path
from typing import Annotated

from typer import Option

from okbgraph import KnowledgeBase
from okbgraph.cli.common import Embeddings, Json
from okbgraph.cli.output import say_json
from okbgraph.core.method_names import NAMES


def resolve(
    kb: KnowledgeBase,
    full: Annotated[bool, Option("--full", help="Resolve everything. Changing a setting takes this.")] = False,
    method: Annotated[str | None, Option(metavar="M", help=f"One of: {', '.join(NAMES)}.")] = None,
    threshold: Annotated[float | None, Option(metavar="T", help="The score, 0 to 1, that merges noun phrases.")] = None,
    embeddings: Embeddings = None,
    use_links: Annotated[bool | None, Option(help="Merge what `link` linked alike.", show_default=False)] = None,
    seeds: Annotated[Path | None, Option(metavar="FILE", help="concept-resolver: pairs a, b, same.")] = None,
    ontology: Annotated[Path | None, Option(metavar="FILE", help="concept-resolver: domains and ranges.")] = None,
    function: Annotated[list[str] | None, Option(metavar="PHRASE", help="resolver: a functional relation.")] = None,
    json: Json = False,
) -> None:
    """Resolve what is pending, or everything. The store keeps the settings given.

    \b
    Examples:
      okbgraph resolve
      okbgraph resolve --full --threshold 0.8
      okbgraph resolve --full --method exact
    """
    totals = kb.resolve(
        full=full,
        method=method,
        threshold=threshold,
        embeddings=embeddings,
        use_links=use_links,
        seeds=seeds,
        ontology=ontology,
        functions=function or None,
    )
    if json:
        say_json(totals)
