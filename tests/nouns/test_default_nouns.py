import json
import math
import random
from dataclasses import replace

import numpy as np
import pytest

from okbgraph.core.canopies import CANOPY_CAP
from okbgraph.core.errors import InputError
from okbgraph.core.hints import Hints
from okbgraph.core.triple import Triple
from okbgraph.nouns.default import DefaultNouns
from okbgraph.nouns.method import LabelledPairs
from tests.support.nouns import Resolution, read_cases

CASES = {name: [triple for _, triple in rows] for name, rows in read_cases().items()}
EVERYTHING = [triple for triples in CASES.values() for triple in triples]


def groups(triples, **settings):
    return Resolution(triples, **settings).groups(triples)


@pytest.mark.parametrize("triples", [[Triple("it", "is", "it")], [Triple("?", "-", "!")], [Triple("x", "is", "x")]])
def test_a_dump_with_nothing_to_compare(triples):
    assert len(Resolution(triples).edges.a) == 0


def test_scores_do_not_depend_on_the_order_of_rows():
    first, second = Resolution(EVERYTHING), Resolution(random.Random(1).sample(EVERYTHING, len(EVERYTHING)))
    assert np.array_equal(first.sense, second.sense)
    assert np.array_equal(first.scored, second.scored)
    assert np.array_equal(first.edges, second.edges)


def test_a_neighbourhood_scores_as_the_whole_does():
    whole, triples = Resolution(EVERYTHING), CASES["title and surname"]
    method = DefaultNouns(replace(Resolution(triples).task, statistics=whole.task.statistics))
    scores = method.score(method.split()).score
    assert len(scores) and set(scores) <= set(whole.scored.score)


def test_edges_form_a_forest_above_the_threshold():
    resolution = Resolution(EVERYTHING, threshold=0.8)
    edges = resolution.edges
    assert edges.score.min() >= 0.8
    assert len(edges.a) == resolution.sense.max() + 1 - len(set(resolution.cluster))


def test_more_case_variants_than_a_canopy_holds():
    letters = "stonemill"
    names = ["".join(c.upper() if n >> at & 1 else c for at, c in enumerate(letters)) for n in range(2 * CANOPY_CAP)]
    assert set(groups([Triple(name, "grinds", "rye") for name in names])) == {0}


def test_numbered_companies_stay_apart_unscored():
    triples = [Triple(f"Blue Ridge Holding {n}", "is registered in", "Delaware") for n in range(CANOPY_CAP - 5)]
    resolution = Resolution(triples)
    assert len(resolution.task.candidates.a) == 0
    assert len(set(resolution.groups(triples))) == len(triples)


def test_types_split_a_homonym_but_their_wording_does_not():
    triples = [
        Triple("Saturn", "has", "rings", "a", subject_type="planet"),
        Triple("Saturn", "built", "sedans", "b", subject_type="company"),
        Triple("Saturn", "closed", "plants", "c", subject_type="ORGANIZATION"),
        Triple("Saturn", "shed", "rings", "d"),
    ]
    assert groups(triples) == [0, 1, 1, 0]


def test_conflicting_types_veto():
    first, second = CASES["legal suffix"]
    typed = [first._replace(subject_type="person"), second._replace(subject_type="company")]
    assert Resolution(typed).explain(*typed).veto == "conflicting types"


def test_one_odd_mention_does_not_split_a_frequent_name():
    triples = [Triple("Orla", "borders", f"region {n}", f"atlas {n}") for n in range(30)]
    assert set(groups([*triples, Triple("Orla", "married", "a sailor", "ballad")])) == {0}


def test_a_function_in_the_data_or_in_the_hints_vetoes():
    pair = [Triple("Kelda Marine", "has licence", "4410"), Triple("Kelda Marine Ltd", "has licence", "9023")]
    others = [Triple(name, "has licence", str(n)) for n, name in enumerate(["Ash", "Birch", "Cedar", "Elm", "Fir"])]
    for resolution in (Resolution(pair + others), Resolution(pair, hints=Hints(functions=["has licence"]))):
        assert resolution.explain(*pair).veto == "different values of a functional relation"
    assert Resolution(pair).explain(*pair).veto is None


def test_a_veto_binds_clusters_through_a_short_name():
    triples = [Triple(name, "coaches", "Tarn Rovers", "club") for name in ("Ivo Sandoz", "Sandoz", "Greta Sandoz")]
    first, _, last = groups(triples, threshold=0.1)
    assert first != last


def test_explanation_adds_up_to_the_score():
    triples = CASES["acronym"]
    evidence = Resolution(triples).explain(*triples[:2])
    assert evidence.veto is None
    assert evidence.terms["acronym"] > 0
    assert 1 / (1 + math.exp(-sum(evidence.terms.values()))) == pytest.approx(evidence.score, abs=0.02)


def test_explanation_of_phrases_that_were_never_candidates():
    resolution = Resolution(EVERYTHING)
    assert resolution.explain(CASES["acronym"][0], CASES["plural"][0]).score < 0.1
    assert resolution.explain(*CASES["pronouns"][:2]).veto
    assert resolution.explain(*CASES["numbered names"][1:3]).veto == "different numbers"


def branches():
    """Firms and their `Ltd` namesakes, which the shipped model takes for one."""
    names = [f"{first}{second} Mills" for first in ("Bar", "Col", "Dun", "Fen") for second in ("wick", "stow", "holt")]
    return [
        Triple(name + suffix, "supplies", f"{name[:4]}{len(name)} mart") for name in names for suffix in ("", " Ltd")
    ]


def test_gold_labels_overrule_the_shipped_model():
    triples = branches()
    before = Resolution(triples)
    assert len(set(before.groups(triples))) < len(triples)
    model = json.loads(json.dumps(before.method.fit(before.task.mentions.spelling)))
    assert len(set(groups(triples, model=model))) == len(triples)


def test_decisions_are_labels():
    triples = branches()
    before = Resolution(triples)
    a, b = (before.task.corpus.spellings.index(triple.subject) for triple in triples[:2])
    task = replace(before.task, labelled=LabelledPairs(np.array([a]), np.array([b]), np.array([False])))
    model = DefaultNouns(task).fit(np.full(len(task.mentions), -1))
    assert Resolution(triples, model=model).explain(*triples[2:4]).score < before.explain(*triples[2:4]).score


def test_labels_that_teach_nothing_are_refused():
    resolution = Resolution(branches())
    with pytest.raises(InputError, match="nothing to learn"):
        resolution.method.fit(np.full(len(resolution.task.mentions), -1))
