"""Relation phrases in a real store: python -m benchmarks.relations DATA [--audit FILE]

It checks the rule counts against AMIE's, and how far ingests in parts agree with a full resolve. With `--audit` it
prints 100 random merges of a file instead. `python -m training DATA` prints the held-out accuracy.
"""

import argparse
import random
from collections import defaultdict
from pathlib import Path

from benchmarks.refine_store import loaded
from okbgraph.core.triple import Triple
from okbgraph.formats.readers import ReadOptions, open_inputs
from okbgraph.formats.readers.tables import read_records
from okbgraph.knowledge_base import KnowledgeBase

_MERGES = """
MATCH (a:OkbRelation)-[e:EQUIV_REL]->(b:OkbRelation)
RETURN a.name AS a, b.name AS b, e.inverse AS inverse, e.method AS method ORDER BY a, b
"""
_RULE_COLUMNS = ("body", "head", "inverse", "support", "pca_body_size")
_AUDITED = 100
_PARTS, _TRIPLES_IN_A_PART = 5, 200


def print_audit(kb: KnowledgeBase) -> None:
    merges = list(kb.query(_MERGES))
    for row in random.Random(0).sample(merges, min(_AUDITED, len(merges))):
        print(row["a"], "<->" if row["inverse"] else "=", row["b"], f"({row['method']})")


def compare_rules(kb: KnowledgeBase, expected: Path) -> None:
    theirs = {tuple(row[name] for name in _RULE_COLUMNS) for _, row in read_records(expected, ())}
    ours = {
        (row["body"], row["head"], str(row["inverse"]).lower(), str(row["support"]), str(row["pca_body_size"]))
        for row in kb.rows("rules", min_support=3)
    }
    print(
        f"rules: {len(ours & theirs):,} of AMIE's {len(theirs):,} rows are equal, {len(ours - theirs)} are ours alone"
    )


def compare_ingests(kb: KnowledgeBase, file: Path) -> None:
    triples = [row for part in open_inputs(file, ReadOptions()) for row in part.rows() if isinstance(row, Triple)]
    first = len(triples) - _PARTS * _TRIPLES_IN_A_PART
    kb.ingest(triples[:first])
    for start in range(first, len(triples), _TRIPLES_IN_A_PART):
        kb.ingest(triples[start : start + _TRIPLES_IN_A_PART])
    in_parts = _predicates(kb)
    kb.resolve(full=True)
    at_once = _predicates(kb)
    same = sum(map(len, in_parts & at_once)) / sum(map(len, at_once))
    print(f"ingests in parts: {same:.3f} of the relation phrases are in the predicates that a full resolve makes")


def _predicates(kb: KnowledgeBase) -> set[frozenset[str]]:
    members = defaultdict(set)
    for row in kb.rows("triples"):
        members[row["predicate_id"]].add(row["relation"])
    return set(map(frozenset, members.values()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--audit", type=Path)
    arguments = parser.parse_args()
    if arguments.audit:
        with loaded(arguments.audit) as kb:
            print_audit(kb)
        return
    with loaded(arguments.data / "relations/amie-triples.tsv", "exact") as kb:
        compare_rules(kb, arguments.data / "relations/amie-rules.tsv")
    with loaded(arguments.data / "cases/cases.tsv") as kb:
        compare_ingests(kb, arguments.data / "formats/hipporag.json")


if __name__ == "__main__":
    main()
