import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from okbgraph.core.triple import Triple
from okbgraph.core.workers import Workers
from okbgraph.ontology.identification import Judgements, identify
from okbgraph.ontology.inferred import inferred_facts
from okbgraph.ontology.reasons import lowered_by
from okbgraph.ontology.vocabulary import Vocabulary
from tests.ontology.worlds import extractions_of


def said(subject, relation, object_, confidence=0.9, **more):
    return Triple(subject, relation, object_, confidence=confidence, **more)


class Refined:
    def __init__(self, triples, axioms, labels=None, **resolution):
        extractions, vocabulary = extractions_of(triples, **resolution), Vocabulary(axioms)
        judgements = labels and Judgements(np.array(list(labels)), np.array(list(labels.values())))
        self.result = result = identify(extractions, vocabulary, judgements, Workers(1))
        self.belief = result.belief[result.atom_of_triple]
        self.accepted = (self.belief > result.threshold).tolist()
        reasons = lowered_by(result, vocabulary)
        self.reasons = [reasons.get(atom) for atom in result.atom_of_triple]
        self.inferred = {
            (fact.subject_id, fact.predicate_id or fact.relation, fact.object_id or fact.category)
            for fact in inferred_facts(result, extractions, vocabulary)
        }


def test_kyrgyzstan_is_a_country_and_no_bird():
    axioms = [("disjoint", "bird", "country"), ("domain", "locatedIn", "country"), ("range", "locatedIn", "continent")]
    triples = [said("Kyrgyzstan", "is a", "bird", 0.7), said("Kyrgyz Republic", "is located in", "Asia", 0.95)]
    assert Refined(triples, axioms).accepted == [True, True]
    refined = Refined(triples, axioms, same=[("Kyrgyz Republic", "Kyrgyzstan", 0.95)])
    assert refined.accepted == [False, True]
    assert "disjoint(bird, country)" in refined.reasons[0]
    assert refined.reasons[1].startswith(("domain(locatedIn, country)", "same_as"))
    assert refined.inferred == {("Kyrgyzstan", "is a", "country"), ("Asia", "is a", "continent")}


def test_a_fact_that_breaks_nothing_keeps_its_confidence():
    triples = [said("wren", "is a", "bird", 0.8), said("wren", "eats", "flies", 0.3), said("x", "y", "z", None)]
    refined = Refined(triples, [("subclass", "bird", "animal"), ("disjoint", "animal", "place")])
    assert refined.belief == pytest.approx([0.8, 0.3, 1], abs=0.01)
    assert refined.reasons == [None] * 3


def test_disjointness_is_inherited():
    axioms = [("subclass", "bird", "animal"), ("subclass", "city", "place"), ("disjoint", "animal", "place")]
    refined = Refined([said("Phoenix", "is a", "city", 0.95), said("Phoenix", "is a", "bird", 0.6)], axioms)
    assert refined.accepted == [True, False]
    assert refined.reasons[1] == "subclass(bird, animal) > disjoint(animal, place)"


def test_two_equally_sure_contradictions_both_fail():
    triples = [said("x", "is a", "bird", None), said("x", "is a", "city", None)]
    assert Refined(triples, [("disjoint", "bird", "city")]).accepted == [False, False]


def test_inverses_and_superproperties_are_inferred_through_cycles():
    axioms = [("inverse", "capitalOf", "hasCapital"), ("subproperty", "capitalOf", "in"), ("inverse", "near", "near")]
    refined = Refined([said("Lima", "capital of", "Peru"), said("Lima", "near", "Callao")], axioms)
    assert refined.inferred == {("Peru", "hasCapital", "Lima"), ("Lima", "in", "Peru"), ("Callao", "near", "Lima")}


def test_an_inverse_that_is_the_same_predicate_is_not_inferred_again():
    triples = [said("Lima", "capital of", "Peru"), said("Chile", "has capital", "Santiago")]
    axioms = [("inverse", "capital of", "has capital")]
    assert not Refined(triples, axioms, predicates={"has capital": ("capital of", True)}).inferred


def test_a_phrase_follows_its_predicate_into_the_ontology():
    triples = [said("Peru", "has capital", "Lima"), said("Quito", "governs", "Ecuador")]
    refined = Refined(triples, [("range", "has capital", "city")], predicates={"governs": ("has capital", True)})
    assert refined.inferred == {("Lima", "is a", "city"), ("Quito", "is a", "city")}


def test_relations_that_exclude_each_other():
    triples = [
        said("Ana", "parent of", "Ben", 0.95),
        said("Ana", "child of", "Ben", 0.6),
        said("Ana", "child of", "Cy"),
    ]
    refined = Refined(triples, [("disjoint_relation", "parent of", "child of")])
    assert refined.accepted == [True, False, True]
    assert refined.reasons[1] == "disjoint_relation(child of, parent of)"


@pytest.mark.parametrize("kind", ["functional", "inverse_functional"])
def test_a_function_has_one_value_in_any_spelling(kind):
    pairs = [("Ana", "Mumbai", 0.95), ("Ana", "Bombay", 0.9), ("Ana", "Delhi", 0.6)]
    triples = [said(a, "r", b, c) if kind == "functional" else said(b, "r", a, c) for a, b, c in pairs]
    refined = Refined(triples, [(kind, "r", "")], same=[("Bombay", "Mumbai", 0.9)])
    assert refined.accepted == [True, True, False]
    assert refined.reasons[2] == f"{kind}(r)"


def test_rules_grow_linearly_around_a_hub():
    refined = Refined([said("hub", "r", f"value {n}") for n in range(500)], [("functional", "r", "")])
    assert len(refined.result.problem.weight) <= 500 * 20
    assert not any(refined.accepted)


def test_type_columns_are_labels():
    triples = [said("Lima", "lies on", "the coast", 0.99, subject_type="CITY"), said("Lima", "is a", "bean", 0.6)]
    assert Refined(triples, [("disjoint", "city", "bean")]).accepted == [True, False]


def test_extractors_that_agree_outweigh_one_that_is_sure():
    votes = {"agreed": (0.7, 0.7, 0.7), "disputed": (0.99, 0.05, 0.05)}
    triples = [said(x, "is a", "bird", c, extractor=str(n)) for x, all_ in votes.items() for n, c in enumerate(all_)]
    refined = Refined(triples, [("subclass", "bird", "animal")])
    assert refined.belief[0] > 0.7
    assert refined.accepted == [True] * 3 + [False] * 3


def test_labels_teach_which_extractor_to_trust():
    random = np.random.default_rng(0)
    true = random.random(400) < 0.4
    triples = [
        said(f"thing {n}", "is a", "bird", confidence, extractor=extractor)
        for n in range(400)
        for extractor, confidence in (("timid", 0.05 + 0.2 * true[n]), ("noisy", random.uniform(0.01, 0.99)))
    ]
    axioms = [("subclass", "bird", "animal")]

    def accuracy(labels):
        return np.mean(Refined(triples, axioms, labels).accepted[400::2] == true[200:])

    assert accuracy(None) < 0.8
    assert accuracy({2 * n: true[n] for n in range(200)}) > 0.97


def test_labels_weaken_an_ontology_that_is_wrong():
    triples = [said(f"thing {n}", "is a", kind, 0.9 if n % 2 else 0.1) for n in range(60) for kind in ("pet", "dog")]
    axioms = [("disjoint", "pet", "dog")]
    refined = Refined(triples, axioms, {row: bool(row // 2 % 2) for row in range(80)})
    assert refined.accepted[80:] == [False, False, True, True] * 10
    assert refined.belief[-1] > 0.8


def test_a_single_label_is_obeyed():
    triples = [said("x", "is a", "bird", 0.95), said("x", "is a", "city", 0.7)]
    refined = Refined(triples, [("disjoint", "bird", "city")], {0: False})
    assert (refined.accepted, refined.result.learned) == ([False, True], False)


def test_the_optimum_is_the_one_that_psl_finds():
    pytest.importorskip("pslpython")
    # PSL starts a Java machine that cannot be stopped, so it gets a process of its own.
    command = [sys.executable, "-m", "tests.ontology.psl"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    ours, theirs, widest_gap = map(float, done.stdout.split()[-3:])
    assert ours <= theirs * 1.001
    assert theirs <= ours * 1.01
    assert widest_gap < 0.02
