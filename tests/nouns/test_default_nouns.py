import json
import math
import random
from dataclasses import replace
from importlib.resources import files

import numpy as np
import pytest

from okbgraph.core.canopies import CANOPY_CAP
from okbgraph.core.errors import InputError, StoreError
from okbgraph.core.hints import Hints
from okbgraph.core.trees import BoostedTrees
from okbgraph.core.triple import Triple
from okbgraph.nouns import rules
from okbgraph.nouns.default import DefaultNouns
from okbgraph.nouns.method import LabelledPairs
from okbgraph.nouns.model import FEATURES, PAIR_FEATURES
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


def test_a_model_with_other_features_is_refused():
    with pytest.raises(StoreError, match="other features"):
        BoostedTrees.read(files("okbgraph.nouns") / "models" / "first_pass.json", PAIR_FEATURES[:-1])


def test_every_feature_says_what_it_is():
    assert [feature for listed in FEATURES.values() for feature in listed if not feature.__doc__] == []


def test_edges_form_a_forest_above_the_threshold():
    resolution = Resolution(EVERYTHING, threshold=0.8)
    edges = resolution.edges
    spelling = resolution.task.mentions.spelling[np.unique(resolution.sense, return_index=True)[1]]
    assert edges.score[spelling[edges.a] != spelling[edges.b]].min() >= 0.8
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


@pytest.mark.xfail(reason="a broad type is taken for drift, and joins the two narrow ones")
def test_types_split_a_homonym_but_their_wording_does_not():
    triples = [
        Triple("Saturn", "has", "rings", "a", subject_type="planet"),
        Triple("Saturn", "built", "sedans", "b", subject_type="company"),
        Triple("Saturn", "closed", "plants", "c", subject_type="ORGANIZATION"),
        Triple("Saturn", "shed", "rings", "d"),
    ]
    assert groups(triples) == [0, 1, 1, 0]


def test_conflicting_types_are_evidence_and_no_veto():
    first, second = CASES["legal suffix"]
    typed = [first._replace(subject_type="person"), second._replace(subject_type="company")]
    evidence = Resolution(typed).explain(*typed)
    assert evidence.veto is None
    assert evidence.score < Resolution([first, second]).explain(first, second).score


def test_types_part_a_firm_from_the_river_of_its_name():
    firm = Triple("Amazon", "ships", "parcels", "news", subject_type="Organization")
    assert groups([firm, Triple("Amazon", "floods", "forests", "atlas", subject_type="River")]) == [0, 1]


def test_one_odd_mention_does_not_split_a_frequent_name():
    triples = [Triple("Orla", "borders", f"region {n}", f"atlas {n}") for n in range(30)]
    assert set(groups([*triples, Triple("Orla", "married", "a sailor", "ballad")])) == {0}


def test_a_declared_function_is_a_rule():
    pair = [Triple("Kelda Marine", "has licence", "4410"), Triple("Kelda Marine Ltd", "has licence", "9023")]
    assert Resolution(pair, hints=Hints(functions=["has licence"])).explain(*pair).veto == rules.FUNCTION
    assert Resolution(pair).explain(*pair).veto is None


@pytest.mark.xfail(reason="all three share their one fact and their document")
def test_two_people_do_not_chain_through_a_short_name():
    triples = [Triple(name, "coaches", "Tarn Rovers", "club") for name in ("Ivo Sandoz", "Sandoz", "Greta Sandoz")]
    first, _, last = groups(triples)
    assert first != last


def test_a_rule_binds_whole_clusters():
    triples = [Triple(name, "was built by", "Tarn Yards", "log") for name in ("Corvid 4", "Corvid", "Corvid 5")]
    first, _, last = groups(triples, threshold=0.01)
    assert first != last


def test_explanation_adds_up_to_the_score():
    triples = CASES["acronym"]
    evidence = Resolution(triples).explain(*triples[:2])
    assert evidence.veto is None
    assert evidence.terms["“NFRC” is the initials of “Northern Fisheries Research Council”"] > 0
    assert evidence.terms["both have the fact 'counts' herring stocks"] > 0
    assert 1 / (1 + math.exp(-sum(evidence.terms.values()))) == pytest.approx(evidence.score, abs=1e-6)


@pytest.mark.parametrize(
    ("case", "words", "sign"),
    [
        ("defined in a sentence", "defined in brackets in defined in a sentence/paper", 1),
        ("well-known bodies", "both are names of “North Atlantic Treaty Organization” in ", 1),
        ("conflicting years", "'was founded in' 1962 against 2011", -1),
    ],
)
def test_explanation_is_in_a_users_words(case, words, sign):
    terms = Resolution(CASES[case]).explain(*CASES[case][:2]).terms
    assert any(label.startswith(words) and weight * sign > 0 for label, weight in terms.items()), terms


def test_any_two_phrases_can_be_explained():
    resolution = Resolution(EVERYTHING)
    for triples in CASES.values():
        evidence = resolution.explain(triples[0], triples[-1])
        assert evidence.veto or evidence.terms


def test_without_the_lexicon_well_known_names_stay_apart():
    assert groups(CASES["well-known synonyms"], lexicon=False) == [0, 1, 2]


def test_types_part_two_well_known_places_of_one_name():
    types = ["country", "state", "country"]
    triples = [
        Triple("Georgia", "grows", crop, crop, subject_type=type_)
        for crop, type_ in zip(["tea", "pecans", "vines"], types, strict=True)
    ]
    assert groups(triples) == [0, 1, 0]


def test_nodes_of_one_name_are_candidates():
    def nodes(name, **fields):
        return [Triple(name, "has", f"part {n}", subject_key=f"node {n}", **fields) for n in range(3)]

    assert groups(nodes("Edda Rask", subject_type="Person")) == [0, 0, 0]
    assert groups(nodes(".close()")) == [0, 1, 2]


def test_explanation_of_phrases_that_were_never_candidates():
    resolution = Resolution(EVERYTHING)
    assert resolution.explain(CASES["acronym"][0], CASES["plural"][0]).score < 0.1
    assert resolution.explain(*CASES["pronouns"][:2]).veto
    assert resolution.explain(*CASES["numbered names"][1:3]).veto == rules.NUMBERS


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
