import json
import math
import random
from dataclasses import replace

import numpy as np
import pytest

from okbgraph.core.arrays import components
from okbgraph.core.errors import InputError
from okbgraph.core.logistic import fit_logistic
from okbgraph.core.triple import Triple
from okbgraph.nouns.method import LabelledPairs
from okbgraph.papers.galarraga.method import PAPER_METHODS
from okbgraph.papers.galarraga.training import hard_entities, sample_pairs
from tests.support.papers import entities, explained
from training.offline import noun_task

RIVERS = [
    Triple("Rhine River", "flows through", "Basel", "one", "The Rhine River flows through Basel."),
    Triple("Rhine River", "rises in", "the Alps", "one"),
    Triple("Rhine", "flows through", "Basel", "two", "Barges use the Rhine."),
    Triple("Ruhr River", "drains", "Sauerland", "three"),
]


def method_on(name, triples, **options):
    method = PAPER_METHODS[name]
    return method(noun_task(method, triples, **options))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("attribute-overlap", 1 / 2),
        ("string-identity", 0),
        ("string-similarity", 0.6 * (2 + 5 / 11) / 3 + 0.4),
        ("idf-token-overlap", 1 / 2),
        # rhine, flows, through and basel, of these and river, rises, alps, barges, use
        ("word-overlap", 4 / 9),
        ("entity-overlap", 1 / 4),
        ("type-overlap", 1),
    ],
)
def test_each_similarity_follows_the_paper(name, expected):
    evidence = explained(method_on(name, RIVERS), "Rhine River", "Rhine")
    assert evidence.score == pytest.approx(expected)
    assert list(evidence.terms.values()) == [evidence.score]


def test_a_frequent_word_weighs_less():
    evidence = explained(method_on("idf-token-overlap", RIVERS), "Rhine River", "Ruhr River")
    frequent, rare = 1 / math.log(4), 1 / math.log(2)
    assert evidence.score == pytest.approx(frequent / (2 * frequent + rare))


def test_type_overlap_uses_the_types_of_a_relation_s_arguments():
    triples = [
        Triple("Ada Reed", "composed", "a song", subject_type="person"),
        Triple("Bo Lund", "married", "Cy", subject_type="person"),
        Triple("Reed", "married", "Di"),
        Triple("Reed Lake", "freezes in", "winter", subject_type="lake"),
    ]
    method = method_on("type-overlap", triples)
    assert explained(method, "Ada Reed", "Reed").score > explained(method, "Reed Lake", "Reed").score == 0


@pytest.mark.parametrize("name", ["simple-ml", "full-ml"])
def test_the_terms_of_a_learned_score_add_up_to_its_log_odds(name):
    evidence = explained(method_on(name, RIVERS), "Rhine River", "Rhine")
    assert sum(evidence.terms.values()) == pytest.approx(math.log(evidence.score / (1 - evidence.score)))
    assert evidence.score > explained(method_on(name, RIVERS), "Rhine River", "Ruhr River").score


def test_single_linkage_chains_up_to_the_threshold():
    triples = [Triple(name, "is", "blue") for name in ("alpha beta", "beta gamma", "gamma delta")]
    assert ["alpha beta", "beta gamma", "gamma delta"] in entities(
        method_on("idf-token-overlap", triples, threshold=0.2)
    )
    assert len(entities(method_on("idf-token-overlap", triples, threshold=0.4))) == 4


def test_object_canopies_join_names_with_no_word_in_common():
    triples = [Triple("Mumbai", "lies in", "India"), Triple("Bombay", "lies in", "India")]
    assert ["Bombay", "Mumbai"] in entities(method_on("attribute-overlap", triples))


def test_mentions_of_one_spelling_can_stay_apart():
    triples = [
        Triple("Homer", "wrote", "Iliad", "one"),
        Triple("Homer", "wrote", "Iliad", "two"),
        Triple("Homer", "drinks", "beer", "three"),
    ]
    assert entities(method_on("attribute-overlap", triples)).count(["Homer"]) == 2
    assert entities(method_on("string-identity", triples)).count(["Homer"]) == 1


def test_a_frequent_spelling_takes_linear_work_and_still_meets_its_attributes():
    triples = [Triple("Acme", "sells", f"item{number % 500}", f"page {number}") for number in range(1000)]
    triples.append(Triple("Acme Works", "sells", "item123", "catalogue"))
    method = method_on("attribute-overlap", triples)
    assert len(method.score(method.split()).a) < 10 * len(triples)
    found = entities(method)
    assert (found.count(["Acme"]), found.count(["Acme", "Acme Works"])) == (499, 1)


@pytest.mark.parametrize("name", PAPER_METHODS)
def test_every_method_writes_a_forest_of_scores_and_keeps_pronouns_apart(name):
    triples = [*RIVERS, Triple("it", "floods", "?", "one"), Triple("it", "floods", "?", "two")]
    method = method_on(name, triples, threshold=0.1)
    sense = method.split()
    edges = method.link(sense, method.score(sense))
    assert ((edges.score >= 0.1) & (edges.score <= 1)).all()
    assert len(edges.a) == len(sense) - len(set(components(len(sense), edges.a, edges.b)))
    assert entities(method).count(["it"]) == 2
    assert entities(method) == entities(method_on(name, triples[::-1], threshold=0.1))


@pytest.mark.parametrize("name", PAPER_METHODS)
def test_every_method_takes_a_single_triple(name):
    assert entities(method_on(name, [Triple("a", "r", "b")])) == [["a"], ["b"]]


def test_hard_entities_have_several_names_or_share_one_with_those():
    spelling, gold = np.array([0, 1, 1, 2, 3]), np.array([0, 0, 1, 2, -1])
    assert hard_entities(spelling, gold, random.Random(0)) == [0, 1]


def renamed_firms():
    """Each firm has two unlike names, so only its attribute tells which belong together."""
    triples = [
        Triple(f"{prefix}{firm} works", "makes", f"good{firm}", f"page {page}")
        for firm in range(12)
        for page, prefix in enumerate(["alpha", "omega", *["omega"] * 30 * (firm == 0)])
    ]
    method = method_on("simple-ml", triples)
    gold = np.full(len(method.task.mentions), -1)
    gold[method.task.mentions.of_subject] = method.task.corpus.object
    return method, gold


def test_training_pairs_are_balanced_and_hear_every_entity_alike():
    method, gold = renamed_firms()
    pairs = sample_pairs(method.task.mentions.spelling, gold, method.score(method.split()))
    assert pairs.same.mean() == 0.5
    assert len(set(np.unique(gold[pairs.a], return_counts=True)[1])) == 1


def test_a_fitted_model_is_plain_data_and_replaces_the_shipped_one():
    method, gold = renamed_firms()
    model = json.loads(json.dumps(method.fit(gold)))
    assert ["alpha3 works", "omega3 works"] not in entities(method)
    assert ["alpha3 works", "omega3 works"] in entities(type(method)(replace(method.task, model=model)))


def test_a_decision_alone_adjusts_the_shipped_model():
    method = method_on("simple-ml", RIVERS)
    a, b = (np.array([method.task.corpus.spellings.index(name)]) for name in ("Rhine", "Rhine River"))
    decided = type(method)(replace(method.task, labelled=LabelledPairs(a, b, np.array([False]))))
    trained = type(method)(replace(method.task, model=decided.fit(np.full(len(method.task.mentions), -1))))
    assert explained(trained, "Rhine", "Rhine River").score < explained(method, "Rhine", "Rhine River").score
    assert entities(trained).count(["Basel"]) == 1


def test_training_on_one_entity_is_refused():
    method, gold = renamed_firms()
    with pytest.raises(InputError, match="two entities"):
        method.fit(np.minimum(gold, 0))


def test_logistic_regression_agrees_with_scikit_learn():
    from sklearn.linear_model import LogisticRegression

    generator = np.random.default_rng(0)
    features = generator.random((200, 3))
    same = features @ [4, -2, 0] + generator.normal(size=200) > 1
    reference = LogisticRegression(C=2, tol=1e-8).fit(features, same)
    assert fit_logistic(features, same, 0.5) == pytest.approx([*reference.coef_[0], *reference.intercept_], abs=0.01)
