"""Commands that bring in outside knowledge: gold labels, an ontology, a reference KB."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from okbgraph import KnowledgeBase
from okbgraph.cli.common import Json
from okbgraph.cli.output import say_json, say_table
from okbgraph.core.report import Report

_GOLD = "Triples with subject_gold, object_gold or relation_gold columns, or a CESI file."


def evaluate(kb: KnowledgeBase, gold: Annotated[Path, Argument(help=_GOLD)], json: Json = False) -> None:
    """Score the store's clusters against gold labels.

    \b
    Example:
      okbgraph evaluate gold.tsv
    """
    found = kb.evaluate(gold)
    if found.missing:
        Report().warn(f"Left out {found.missing:,} gold rows that are not in the store, or not resolved.")
    if json:
        say_json(found)
        return
    rows: list[list[object]] = []
    if merges := found.merges:
        rows.append(["names", "merges", *(f"{x:.4f}" for x in (merges.precision, merges.recall, merges.f1))])
    for view, scores in found.views.items():
        rows += [[view, name, *(f"{x:.4f}" for x in (m.precision, m.recall, m.f1))] for name, m in vars(scores).items()]
        rows.append([view, "mean", None, None, f"{scores.mean_f1:.4f}"])
    say_table(["view", "measure", "precision", "recall", "f1"], rows)


def train(
    kb: KnowledgeBase,
    gold: Annotated[Path | None, Argument(help=_GOLD)] = None,
    reset: Annotated[bool, Option("--reset", help="Go back to the built-in model.")] = False,
) -> None:
    """Fit this store's scorer to gold labels and to your decisions, and resolve everything with it.

    \b
    Examples:
      okbgraph train gold.tsv
      okbgraph train --reset
    """
    kb.train(gold, reset=reset)


def refine(
    kb: KnowledgeBase,
    ontology: Annotated[Path, Option(metavar="FILE", help="OWL, RDFS, or a table of axioms.")],
    labels: Annotated[Path | None, Option(metavar="FILE", help="Triples with a column `true`, to learn from.")] = None,
    json: Json = False,
) -> None:
    """Give each fact a belief under an ontology, and infer the facts that follow.

    \b
    Example:
      okbgraph refine --ontology ontology.owl --labels checked.tsv
    """
    summary = kb.refine(ontology, labels)
    if json:
        say_json(summary)


def link(
    kb: KnowledgeBase,
    reference: Annotated[Path, Argument(help="A folder of tables, or an RDF file.")],
    json: Json = False,
) -> None:
    """Link phrases to a reference KB, and map predicates to its relations.

    \b
    Example:
      okbgraph link dbpedia/
    """
    summary = kb.link(reference)
    if json:
        say_json(summary)
