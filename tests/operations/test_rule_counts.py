import random
from itertools import product

import numpy as np
import pytest

from okbgraph import Triple
from okbgraph.operations.nouns import whole_task
from okbgraph.operations.run import start_run
from okbgraph.relations.counting import PairTable


def brute_force_rules(triples):
    pairs = {}
    for subject, relation, object_, *_ in triples:
        pairs.setdefault(relation, set()).add((subject, object_))
    for body, head, inverse in product(pairs, pairs, (False, True)):
        predicted = {pair[::-1] if inverse else pair for pair in pairs[body]}
        if (body != head or inverse) and (support := len(predicted & pairs[head])):
            subjects, objects = ({pair[side] for pair in pairs[head]} for side in (0, 1))
            side, known = (0, subjects) if len(subjects) >= len(objects) else (1, objects)
            yield body, head, inverse, support, sum(pair[side] in known for pair in predicted)


def counted_rules(kb, min_support):
    columns = ("body", "head", "inverse", "support", "pca_body_size")
    return sorted(tuple(row[column] for column in columns) for row in kb.rows("rules", min_support=min_support))


@pytest.mark.parametrize("seed", range(4))
def test_counts_equal_a_brute_force_count(kb, seed):
    chance = random.Random(seed)
    things, types = [f"thing {n}" for n in range(5 + 3 * seed)], [None, "kind"]
    triples = [
        Triple(chance.choice(things), f"r{chance.randrange(5)}", chance.choice(things), None, None, None, None, kind)
        for kind in chance.choices(types, k=90)
    ]
    kb.resolve(method="exact")
    kb.ingest(triples)
    expected = sorted(brute_force_rules(triples))
    assert counted_rules(kb, 1) == expected
    assert counted_rules(kb, 3) == [rule for rule in expected if rule[3] >= 3]


@pytest.mark.parametrize("seed", range(4))
def test_counts_on_arrays_equal_a_brute_force_count(seed):
    subject, relation, object_ = np.random.default_rng(seed).integers(0, 6 + seed, (3, 90))
    table = PairTable(relation, subject, object_)
    counts = table.count(table.overlaps(most_on_a_pair=50))
    rows = list(zip(*counts.overlaps, counts.pca_body_size_ab, counts.pca_body_size_ba, strict=True))
    found = [rule for a, b, *both, ab, ba in rows for rule in ((a, b, *both, ab), (b, a, *both, ba))]
    expected = brute_force_rules(zip(subject, relation, object_, strict=True))
    assert sorted(found) == sorted(rule for rule in expected if rule[0] != rule[1])


def test_merged_relation_phrases_are_evidence_on_noun_phrases(kb):
    pairs = [(f"Code {letter}", f"{letter * 3} standard") for letter in "BCDFGH"]
    triples = [(a, phrase, b) for a, b in pairs for phrase in ("stands for", "is an acronym for")]
    kb.ingest([*triples, ("Orm", "stands for", "honesty"), ("Vey", "is an acronym for", "honesty")])
    assert kb.explain("Orm", "Vey").shared_facts == ["_ stands for honesty"]
    task = whole_task(start_run(kb._session, full=True)).task
    assert len(set(task.predicate)) == 1


def test_rules_are_counted_over_entities_and_follow_a_merge(kb):
    kb.resolve(method="exact")
    kb.ingest([("Ulla", "runs", "Kiln Works"), ("U. Strand", "heads", "Kiln Works"), ("Ulla", "heads", "Fen Club")])
    assert counted_rules(kb, 1) == []
    kb.merge("Ulla", "U. Strand")
    assert counted_rules(kb, 1) == [("heads", "runs", False, 1, 2), ("runs", "heads", False, 1, 1)]
