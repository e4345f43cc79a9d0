import math
import random
from dataclasses import replace

import numpy as np
import pytest

from okbgraph.core.hints import Hints
from okbgraph.core.logistic import probability
from okbgraph.core.triple import Triple
from okbgraph.nouns.method import LabelledPairs
from okbgraph.papers.alignment import abbreviation, monge_elkan
from okbgraph.papers.concept_resolver.clustering import agglomerate
from okbgraph.papers.concept_resolver.cotraining import combined_log_odds
from okbgraph.papers.concept_resolver.method import ConceptResolverNouns
from okbgraph.papers.concept_resolver.string_view import StringView
from tests.support.papers import entities, explained
from training.offline import noun_task

FIRMS = [
    Triple("Northwind Traders", "has CEO", "Ada Reed"),
    Triple("Northwind Traders Inc", "has CEO", "Ada Reed"),
    Triple("Southgate Traders", "has CEO", "Bo Lund"),
    Triple("Baltic Ferry Lines", "sails to", "Visby"),
    Triple("BFL", "sails to", "Visby"),
    Triple("it", "sails to", "Visby", "one"),
    Triple("it", "sails to", "Visby", "two"),
]


def resolver(triples, **options):
    return ConceptResolverNouns(noun_task(ConceptResolverNouns, triples, **options))


def merged(method):
    return [names for names in entities(method) if len(names) > 1]


def test_synonyms_are_found_with_no_seeds_and_no_types():
    assert merged(resolver(FIRMS)) == [["BFL", "Baltic Ferry Lines"], ["Northwind Traders", "Northwind Traders Inc"]]
    assert entities(resolver(FIRMS)).count(["it"]) == 2


@pytest.mark.parametrize("threshold", [0, 1])
def test_the_threshold_is_honoured(threshold):
    assert bool(merged(resolver(FIRMS, threshold=threshold))) == (threshold == 0)


def test_a_store_without_candidates_is_left_alone():
    assert entities(resolver([Triple("it", "rains", "today")])) == [["it"], ["today"]]


def test_the_terms_add_up_to_the_log_odds():
    evidence = explained(resolver(FIRMS), "BFL", "Baltic Ferry Lines")
    assert evidence.terms["abbreviation"] > 0
    assert sum(evidence.terms.values()) == pytest.approx(math.log(evidence.score / (1 - evidence.score)), abs=1e-4)


def test_seeds_teach_which_relation_identifies():
    generator = random.Random(0)
    names = ["".join(generator.choices("abcdefghijklmnopqrstuvwxyz", k=9)) for _ in range(80)]
    pairs = sorted(sorted(names[at : at + 2]) for at in range(0, 80, 2))
    triples = [Triple(name, "has CEO", f"{firm}") for firm, pair in enumerate(pairs) for name in pair]
    triples += [Triple(name, "is based in", f"{100 + generator.randrange(8)}") for name in names]
    task = noun_task(ConceptResolverNouns, [triple._replace(subject_type="company") for triple in triples])
    a, b = np.searchsorted(task.corpus.spellings, pairs[:10]).T
    assert merged(ConceptResolverNouns(task)) == []
    assert merged(ConceptResolverNouns(replace(task, labelled=LabelledPairs(a, b, np.ones(10, dtype=bool))))) == pairs


def test_a_seed_settles_its_own_pair():
    seeds = [("Northwind Traders Inc", "Northwind Traders", False), ("Southgate Traders", "Northwind Traders", True)]
    method = resolver(FIRMS, hints=Hints(seeds=[*seeds, ("BFL", "not in the store", False)]))
    assert merged(method) == [["BFL", "Baltic Ferry Lines"], ["Northwind Traders", "Southgate Traders"]]
    assert explained(method, *seeds[0][:2]).veto == "a seed says that they differ"


def test_the_views_combine_by_the_paper_s_formula():
    weights, string, relation = np.array([1.0, 0.0]), np.array([[0.5], [9.0]]), np.array([[-2.0], [0.0]])
    p, q = probability(string[:, 0]).clip(0.01, 0.99), probability(relation[:, 0])
    found = probability(combined_log_odds((weights, weights), (string, relation)))
    assert found == pytest.approx(p * q / (p * q + (1 - p) * (1 - q)))


@pytest.mark.parametrize(("third", "merges"), [(-0.5, [0, 1]), (-1.5, [0])])
def test_clusters_merge_while_their_log_odds_sum_above_zero(third, merges):
    assert agglomerate(np.array([0, 1, 0]), np.array([1, 2, 2]), np.array([3.0, 1.0, third])).tolist() == merges


def test_monge_elkan_is_a_local_alignment_with_affine_gaps():
    names = ["otter", "sea otters", "abcdef", "abcxxdef", "abcdefgh", "abcxdefgh!!", "zzz", "abcdxefgh", "abcdefghyyyy"]
    found = monge_elkan(names, np.array([0, 3, 4, 0, 7]), np.array([1, 2, 5, 6, 8]))
    assert found == pytest.approx([1, (30 - 6) / 30, (40 - 5) / 40, 0, (40 - 5) / 45])


@pytest.mark.parametrize(
    ("short", "long", "share"),
    [("bfl", "baltic ferry lines", 1), ("fl", "baltic ferry lines", 11 / 18), ("lfb", "baltic ferry lines", 0)],
)
def test_abbreviations(short, long, share):
    assert abbreviation(short, long) == pytest.approx(share)


def test_words_match_softly_but_numbers_do_not():
    view = StringView(["Gillette Stadium", "Gilette Stadium", "Gate 1401", "Gate 14012"])
    misspelled, numbered = view.features(np.array([0, 2]), np.array([1, 3]))
    assert misspelled[0] > 0.95 > 0.5 > numbered[0]
