"""Commands that correct clusters."""

import sys
from itertools import zip_longest
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from okbgraph import InputError, KnowledgeBase
from okbgraph.cli.common import Json, Name, Relation, Source
from okbgraph.cli.output import say, say_aligned, say_json, say_table
from okbgraph.core.report import Report
from okbgraph.core.results import Doubt

_ANSWERS = ("y", "n", "s", "q")


def merge(
    kb: KnowledgeBase,
    a: Name,
    b: Name,
    relation: Relation = False,
    inverse: Annotated[bool, Option("--inverse", help="With --relation: B is A read backwards.")] = False,
    source: Source = None,
) -> None:
    """Decide that A and B mean the same. Prints the decision's id.

    \b
    Examples:
      okbgraph merge Bombay Mumbai
      okbgraph merge Curie "Pierre Curie" --source notes/magnetism
      okbgraph merge --relation --inverse "owns" "belongs to"
    """
    say(kb.merge(a, b, relation=relation, inverse=inverse, source=source))


def split(kb: KnowledgeBase, a: Name, b: Name, relation: Relation = False, source: Source = None) -> None:
    """Decide that A and B mean different things. Prints the decision's id.

    \b
    Examples:
      okbgraph split "Paris" "Paris Hilton"
      okbgraph split Mercury Mercury --source textbook/elements
    """
    say(kb.split(a, b, relation=relation, source=source))


def review(
    kb: KnowledgeBase,
    limit: Annotated[int, Option(metavar="N", min=1, help="How many pairs to ask about.")] = 20,
    json: Json = False,
) -> None:
    """Walk through the most doubtful pairs. Answers are decisions, and labels for `train`.

    \b
    Examples:
      okbgraph review
      okbgraph review --json --limit 100
    """
    doubts = kb.review(limit)
    if json:
        say_json(doubts)
        return
    if not doubts:
        say("No doubtful pair is left.")
    for number, doubt in enumerate(doubts, 1):
        say("", f"{number} of {len(doubts)}: score {doubt.score:.2f}, now {'together' if doubt.together else 'apart'}")
        answer = _ask(doubt)
        if answer == "q":
            return
        try:
            if answer != "s":
                (kb.merge if answer == "y" else kb.split)(doubt.a.id, doubt.b.id)
        except InputError as error:
            Report().warn(str(error))


def _ask(doubt: Doubt) -> str:
    sides = (
        [f"{t.subject}; {t.relation}; {t.object}" + (f"  [{t.source}]" if t.source else "") for t in side.triples]
        for side in (doubt.a, doubt.b)
    )
    say_aligned([doubt.a.name, doubt.b.name], list(zip_longest(*sides)))
    while True:
        print("The same thing? [y]es, [n]o, [s]kip, [q]uit: ", end="", file=sys.stderr, flush=True)
        if (answer := (sys.stdin.readline() or "q").strip().lower()[:1]) in _ANSWERS:
            return answer


def list_(kb: KnowledgeBase, json: Json = False) -> None:
    """List the decisions.

    \b
    Example:
      okbgraph decisions list
    """
    rows = list(kb.rows("decisions"))
    if json:
        say_json(rows)
    else:
        shown = ["id", "action", "a", "b", "relation", "inverse", "a_source", "b_source"]
        say_table(shown, [[row[column] for column in shown] for row in rows])


def withdraw(kb: KnowledgeBase, ids: Annotated[list[str], Argument(metavar="ID...", help="From `list`.")]) -> None:
    """Take decisions back, and resolve what they touched.

    \b
    Example:
      okbgraph decisions withdraw d41c2e07b9a
    """
    kb.withdraw(*ids)


def import_(kb: KnowledgeBase, file: Annotated[Path, Argument(help="A table with action, a and b.")]) -> None:
    """Add the decisions in a file: all of them or, if any contradict, none.

    \b
    Example:
      okbgraph decisions import decisions.tsv
    """
    kb.import_decisions(file)
