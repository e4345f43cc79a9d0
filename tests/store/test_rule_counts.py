import random
from itertools import product

import pytest

from okbgraph import Triple
from okbgraph.operations.partitions import full_scope
from okbgraph.operations.run import start_run
from okbgraph.relations.default import DefaultRelations
from training.relations.offline import resolve_offline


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


def test_a_full_resolve_counts_as_training_does(kb, monkeypatch):
    chance, seen = random.Random(0), []
    phrases = ["paints", "is painted by", "draws", "sketches", "audits", "checks"]
    rows = [(f"Unit {chance.randrange(6)}", chance.choice(phrases), f"Unit {chance.randrange(6)}") for _ in range(60)]
    rows = [row for row in rows if row[0] != row[2]]
    link = DefaultRelations.link
    monkeypatch.setattr(DefaultRelations, "link", lambda *arguments: seen.append(arguments[2]) or link(*arguments))
    kb.ingest(rows)
    by_cypher, expected = seen[-1], resolve_offline(DefaultRelations, rows).rules
    counted = [
        [column[rules.overlaps.support > 1].tolist() for column in (*rules.overlaps, *rules[1:])]
        for rules in (by_cypher, expected)
    ]
    assert counted[0] == counted[1]
    assert len(counted[0][0]) > 2


def test_merged_relation_phrases_are_evidence_on_noun_phrases(kb):
    kb.ingest([("Orm", "bought", "Kiln Works"), ("Vey", "purchased", "Kiln Works")])
    task = full_scope(start_run(kb._session, full=True)).task
    assert len(set(task.predicate)) == 1


def test_rules_are_counted_over_entities_and_follow_a_merge(kb):
    kb.resolve(method="exact")
    kb.ingest([("Ulla", "runs", "Kiln Works"), ("U. Strand", "heads", "Kiln Works"), ("Ulla", "heads", "Fen Club")])
    assert counted_rules(kb, 1) == []
    kb.merge("Ulla", "U. Strand")
    assert counted_rules(kb, 1) == [("heads", "runs", False, 1, 2), ("runs", "heads", False, 1, 1)]
