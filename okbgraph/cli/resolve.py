"""The command that resolves, and keeps the settings."""

from pathlib import Path
from typing import Annotated

from typer import Option

from okbgraph import KnowledgeBase
from okbgraph.cli.common import Embeddings, Json
from okbgraph.cli.output import say_json
from okbgraph.core.errors import InputError
from okbgraph.core.method_names import NAMES


def resolve(
    kb: KnowledgeBase,
    full: Annotated[bool, Option("--full", help="Resolve everything. Changing a setting takes this.")] = False,
    method: Annotated[str | None, Option(metavar="M", help=f"One of: {', '.join(NAMES)}.")] = None,
    threshold: Annotated[float | None, Option(metavar="T", help="The score, 0 to 1, that merges noun phrases.")] = None,
    embeddings: Embeddings = None,
    aliases: Annotated[
        list[Path] | None, Option(metavar="FILE", help="Your vocabulary: a table, SKOS or OBO. Replaces the last.")
    ] = None,
    no_aliases: Annotated[bool, Option("--no-aliases", help="Take the vocabulary out.")] = False,
    lexicon: Annotated[
        bool | None, Option(help="Use the built-in knowledge of names, as a new store does.", show_default=False)
    ] = None,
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
      okbgraph resolve --full --aliases terms.csv --aliases diseases.obo
    """
    if aliases and no_aliases:
        raise InputError("Give --aliases or --no-aliases, not both.")
    totals = kb.resolve(
        full=full,
        method=method,
        threshold=threshold,
        embeddings=embeddings,
        aliases=[] if no_aliases else aliases or None,
        lexicon=lexicon,
        use_links=use_links,
        seeds=seeds,
        ontology=ontology,
        functions=function or None,
    )
    if json:
        say_json(totals)
