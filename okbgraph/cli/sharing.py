"""Commands for a database that other tools use too."""

from typing import Annotated

from typer import Argument, Option

from okbgraph import InputError, KnowledgeBase
from okbgraph.cli.output import say
from okbgraph.core.report import Report


def labels(
    kb: KnowledgeBase,
    choice: Annotated[str | None, Argument(metavar="[plain|okb]", help="Without it, print the present one.")] = None,
) -> None:
    """Switch between nodes labelled both Entity and OkbEntity (plain) and only OkbEntity (okb), and so on.

    \b
    Example:
      okbgraph labels okb --uri neo4j://localhost:7687
    """
    say(kb.labels(choice))


def erase(kb: KnowledgeBase, yes: Annotated[bool, Option("--yes", "-y", help="Do not ask.")] = False) -> None:
    """Remove all of okbgraph's nodes, edges and indexes from the database, after asking. The rest stays.

    \b
    Example:
      okbgraph erase --uri neo4j://localhost:7687
    """
    report = Report()
    if not yes:
        found = kb.erase(dry_run=True)
        if not (found.nodes or found.indexes):
            report.note("The database holds nothing of okbgraph's.")
            return
        report.note(f"This removes {found} from {found.store}, with every triple and decision. Type yes to go on.")
        if _answer() not in ("y", "yes"):
            raise InputError("Nothing was erased. Answer yes, or add --yes.")
    report.note(f"Erased {kb.erase()}.")


def _answer() -> str:
    try:
        return input().strip().lower()
    except EOFError:
        return ""
