import math

import pytest

from okbgraph.core.hints import Hints
from okbgraph.core.triple import Triple
from okbgraph.nouns.pipeline import cluster_nouns
from okbgraph.papers.resolver.method import ResolverNouns
from okbgraph.papers.resolver.relations import ResolverRelations
from tests.support.relations import predicates
from training.offline import noun_task


def run(triples, **options):
    method = ResolverNouns(noun_task(ResolverNouns, triples, **options))
    found = cluster_nouns(method, "resolver", [], None)
    names = method.task.corpus.spellings
    return method, {names[at]: cluster for at, cluster in zip(found.spelling, found.cluster, strict=True)}


def explain(method, a, b):
    names = method.task.corpus.spellings
    return method.explain(method.task.mentions.spelling, names.index(a), names.index(b))


def both(first, second, relation, objects):
    return [Triple(name, relation, other) for name in (first, second) for other in objects]


TWINS = both("Tarsk", "Upper Tarsk", "exports", ["barley"])
SEATS = [Triple("Tarsk", "is governed from", "Olm"), Triple("Upper Tarsk", "is governed from", "Quenby")]


@pytest.mark.parametrize("triples", [[], [Triple("it", "is", "this")], [Triple("Olm", "exports", "barley")]])
def test_nothing_to_merge(triples):
    _, entity = run(triples)
    assert len(set(entity.values())) == len(entity)


def test_like_names_with_a_shared_property_merge_and_explain_gives_the_terms():
    method, entity = run(TWINS)
    evidence = explain(method, "Tarsk", "Upper Tarsk")
    assert entity["Tarsk"] == entity["Upper Tarsk"]
    assert list(evidence.terms) == ["string similarity", "shared properties"]
    assert evidence.score == pytest.approx(1 / (1 + math.exp(-sum(evidence.terms.values()))))


def test_the_threshold_is_the_tasks():
    _, entity = run(TWINS, threshold=0.99)
    assert entity["Tarsk"] != entity["Upper Tarsk"]


def test_unlike_names_need_many_shared_properties():
    goods = [f"{n:x}" * 3 for n in range(200)]
    few, many = (run(both("Tarsk", "Olm", "exports", goods[:n]), threshold=0.75)[1] for n in (2, 200))
    assert few["Tarsk"] != few["Olm"]
    assert many["Tarsk"] == many["Olm"]


def test_a_property_of_many_strings_makes_no_candidates():
    def clusters(count):
        return len(set(run([Triple(f"Tarsk{n:02}", "exports", "barley") for n in range(count)])[1].values()))

    assert clusters(49) < 50
    assert clusters(51) == 52


def test_merged_relations_give_nouns_properties_to_share():
    nouns = [Triple("Tarsk", "trades with", "Olm"), Triple("Tarsk City", "trades much with", "Olm")]
    teaching = [Triple(a, r, b) for r in ("trades with", "trades much with") for a, b in ("ab", "cd", "ef")]
    untaught, taught = (explain(run(triples)[0], "Tarsk", "Tarsk City").terms for triples in (nouns, nouns + teaching))
    assert taught["shared properties"] > untaught["shared properties"]


def test_a_given_function_with_different_values_stops_a_merge():
    assert len({run(TWINS + SEATS)[1][name] for name in ("Tarsk", "Upper Tarsk")}) == 1
    method, entity = run(TWINS + SEATS, hints=Hints(functions=["IS_GOVERNED_FROM"]))
    assert entity["Tarsk"] != entity["Upper Tarsk"]
    assert "is governed from" in explain(method, "Tarsk", "Upper Tarsk").veto


def test_a_function_is_found_where_sources_agree():
    agreeing = [Triple(a, "is governed from", b, source) for a, b in ("12", "34", "56", "78", "90") for source in "st"]
    _, entity = run(TWINS + SEATS + agreeing)
    assert entity["Tarsk"] != entity["Upper Tarsk"]


def test_names_that_sentences_coordinate_stay_apart():
    method, entity = run([*TWINS, Triple("rain", "fell on", "hills", sentence="Rain fell on Tarsk and Upper Tarsk.")])
    assert entity["Tarsk"] != entity["Upper Tarsk"]
    assert "`and`" in explain(method, "Tarsk", "Upper Tarsk").veto


def test_relations_merge_on_like_strings_and_shared_instances():
    rows = [(a, r, b) for r in ("trades with", "traded with", "owns") for a, b in ("ab", "cd")]
    found = predicates(ResolverRelations, [*rows, ("x", "trade with", "y")])
    assert found["trades with"] == found["traded with"]
    assert len(set(found.values())) == 3
