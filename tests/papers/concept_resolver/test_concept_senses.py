import pytest

from okbgraph.core.hints import Hints
from okbgraph.core.triple import Triple
from okbgraph.papers.concept_resolver.method import ConceptResolverNouns
from okbgraph.papers.concept_resolver.schema import Schema
from tests.support.papers import entities, explained
from training.offline import noun_task


def resolver(triples, *axioms):
    return ConceptResolverNouns(noun_task(ConceptResolverNouns, triples, hints=Hints(axioms=list(axioms))))


def subject_senses(triples, *axioms):
    """The sense of each triple's subject."""
    method = resolver(triples, *axioms)
    sense = method.split()[method.task.mentions.of_subject]
    return [sense[method.task.corpus.ids.index(triple.id)] for triple in triples]


def test_type_columns_give_one_sense_per_category():
    company, again, fruit, untyped = subject_senses(
        [
            Triple("apple", "makes", "phones", subject_type="Company"),
            Triple("apple", "hires", "engineers", subject_type="company"),
            Triple("apple", "grows on", "trees", subject_type="fruit"),
            Triple("apple", "grows on", "branches"),
        ]
    )
    assert company == again != fruit == untyped


def test_domains_and_ranges_choose_among_the_senses_of_category_triples():
    triples = [
        Triple("apple", "generalizations", "concept:company"),
        Triple("apple", "generalizations", "concept:fruit"),
        Triple("apple", "has CEO", "Ada Reed"),
        Triple("apple", "is eaten by", "horses"),
    ]
    company, fruit, led, eaten = subject_senses(
        triples,
        ("subclass", "company", "organization"),
        ("subclass", "fruit", "food"),
        ("domain", "hasCeo", "organization"),
        ("inverse", "eats", "is eaten by"),
        ("range", "eats", "food"),
    )
    assert company == led != fruit == eaten


def test_category_triples_need_no_ontology_if_they_keep_to_a_vocabulary():
    pairs = [("apple", "company"), ("apple", "fruit"), ("acme", "company"), ("pear", "fruit")]
    company, fruit, *_ = subject_senses([Triple(name, "is a", category) for name, category in pairs])
    assert company != fruit


def test_descriptions_are_no_senses():
    assert len(set(subject_senses([Triple("Ada Reed", "is a", text) for text in ("lawyer", "keen cyclist")]))) == 1


PEOPLE = [
    Triple("Ada Lindqvist", "leads", "the party", subject_type="politician"),
    Triple("Lindqvist", "leads", "the party", subject_type="politician"),
    Triple("Ada Lindqvist", "wrote", "a memoir", subject_type="author"),
    Triple("Ada M. Lindqvist", "wrote", "a memoir", subject_type="author"),
]
KINDS = [("subclass", "politician", "person"), ("subclass", "author", "person"), ("disjoint", "person", "place")]


def test_concepts_of_compatible_categories_that_share_a_phrase_merge():
    assert ["Ada Lindqvist", "Ada M. Lindqvist", "Lindqvist"] in entities(resolver(PEOPLE, *KINDS))


def test_concepts_of_disjoint_categories_stay_apart():
    method = resolver(PEOPLE, *KINDS, ("disjoint", "author", "politician"))
    assert entities(method)[:2] == [["Ada Lindqvist", "Ada M. Lindqvist"], ["Ada Lindqvist", "Lindqvist"]]
    evidence = explained(method, "Lindqvist", "Ada M. Lindqvist")
    assert (evidence.score, evidence.veto) == (0, "no category in common: politician against author")


def test_categories_that_share_many_phrases_are_compatible():
    triples = [Triple(name, "plays", kind, subject_type=kind) for name in "xyz" for kind in ("athlete", "coach")]
    assert len(set(subject_senses(triples))) == 3


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [("author", "person", True), ("author", "politician", True), ("author", "place", False), ("author", "fish", None)],
)
def test_compatibility_is_inherited(first, second, expected):
    assert Schema(Hints(axioms=[*KINDS, ("subclass", "person", "person")])).compatible(first, second) is expected


def test_a_function_is_inverse_functional_backwards():
    schema = Schema(Hints(functions=["has CEO"], axioms=[("inverse", "ceoOf", "hasCeo")]))
    assert [schema.has_one_value("ceo of", at_object) for at_object in (False, True)] == [False, True]
