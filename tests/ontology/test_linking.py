from itertools import product

import numpy as np
import pytest

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple
from okbgraph.ontology.linking.evidence import Evidence, default_weights
from okbgraph.ontology.linking.links import choose_links
from okbgraph.ontology.linking.map_state import Bonuses, most_probable
from okbgraph.ontology.linking.reference import Alias, Reference, read_reference
from okbgraph.ontology.linking.rosa import map_predicates
from tests.ontology.worlds import extractions_of

BOOKS = {"Emma": "Austen", "Ulysses": "Joyce", "Beloved": "Morrison", "Ivanhoe": "Scott", "Nostromo": "Conrad"}
WROTE = [(author, "wrote", book) for book, author in BOOKS.items()]
AXIOMS = [("subclass", "Novel", "Book"), ("disjoint", "Book", "Film"), ("disjoint", "Book", "Person")]


def library(aliases=(), types=(), facts=(), axioms=()):
    return Reference.of(
        [*(Alias(name, name) for pair in BOOKS.items() for name in pair), *(Alias(*alias) for alias in aliases)],
        [*((book, "Novel") for book in BOOKS), *((author, "Person") for author in BOOKS.values()), *types],
        [*AXIOMS, *axioms],
        facts,
    )


def run(statements, reference, **resolution):
    extractions = extractions_of([Triple(*statement) for statement in statements], **resolution)
    return extractions, choose_links(Evidence(extractions, reference), extractions, reference, default_weights())


def links_of(statements, reference, **resolution):
    extractions, links = run(statements, reference, **resolution)
    return {extractions.phrases.names[p]: reference.ids[r] for p, r in zip(links.phrase, links.reference, strict=True)}


def test_without_other_evidence_the_most_frequent_sense_wins():
    reference = Reference.of([Alias("mercury", "Q1", 60), Alias("mercury", "Q2", 40), Alias("Sun", "Q3")])
    assert links_of([("Mercury", "is near", "the sun")], reference) == {"Mercury": "Q1", "the sun": "Q3"}


def test_a_tie_and_an_unknown_name_stay_unlinked():
    reference = Reference.of([Alias("John Smith", "Q1"), Alias("John Smith", "Q2")])
    assert links_of([("John Smith", "met", "Nobody")], reference) == {}
    assert links_of([("Anybody", "met", "Nobody")], reference) == {}


@pytest.mark.parametrize("share", [0.7, 0.9])
def test_a_learned_range_overrules_the_prior(share):
    film, book = "Dune_(film)", "Dune_(novel)"
    reference = library([("Dune", film, share), ("Dune", book, 1 - share)], [(film, "Film"), (book, "Book")])
    assert links_of([("Herbert", "wrote", "Dune")], reference)["Dune"] == film
    assert links_of([*WROTE, ("Herbert", "wrote", "Dune")], reference)["Dune"] == book


def test_a_phrase_stays_unlinked_when_nothing_fits():
    links = links_of(
        [*WROTE, ("Benchley", "wrote", "Jaws")], library([("Jaws", "Jaws_(film)")], [("Jaws_(film)", "Film")])
    )
    assert links == {name: name for pair in BOOKS.items() for name in pair}


@pytest.mark.parametrize(
    "statement",
    [("Herbert", "authored", "Dune"), ("Dune", "is a", "novel"), ("Dune", "won", "a prize", *[None] * 4, "book")],
)
def test_declared_classes_need_no_examples(statement):
    aliases, types = [("Dune", "Q1", 0.7), ("Dune", "Q2", 0.3)], [("Q1", "Film"), ("Q2", "Novel")]
    assert links_of([statement], library(aliases, types, axioms=[("range", "authored", "Book")]))["Dune"] == "Q2"


def test_a_neighbour_picks_among_namesakes():
    reference = Reference.of([Alias("Salem", "Salem,_Oregon", 0.7), Alias("Salem", "Salem,_Ohio", 0.3)])
    assert links_of([("Salem", "lies in", "Ohio")], reference) == {"Salem": "Salem,_Ohio"}


def test_candidates_are_pooled_over_an_entitys_spellings():
    reference = Reference.of([Alias("Mumbai", "Q1")])
    statements = [("Mumbai", "lies in", "India"), ("Ana", "left", "Bombay")]
    assert links_of(statements, reference, same=[("Bombay", "Mumbai", 0.9)]) == {"Mumbai": "Q1", "Bombay": "Q1"}


def test_a_wrong_merge_does_not_move_a_known_name():
    reference = Reference.of([Alias("Austria", "Q1"), Alias("Australia", "Q2")])
    links = links_of([("Austria", "is not", "Australia")], reference, same=[("Austria", "Australia", 0.9)])
    assert links == {"Austria": "Q1", "Australia": "Q2"}


def test_a_known_fact_moves_both_ends_together():
    aliases = [Alias(name, f"{name}{n}", share) for name in "xy" for n, share in ((1, 0.7), (2, 0.3))]
    reference = Reference.of(aliases, facts=[("y2", "knows", "x2")])
    assert links_of([("x", "met", "y")], reference) == {"x": "x2", "y": "y2"}


@pytest.mark.parametrize("seed", range(10))
def test_the_map_state_is_the_best_of_all_worlds(seed):
    random = np.random.default_rng(seed)
    phrase, weight = np.repeat(np.arange(5), 3), random.normal(size=15)
    a, b = random.integers(15, size=(2, 12))
    bonuses = Bonuses(a, b, random.uniform(0, 2, 12)).where(phrase[a] != phrase[b])

    def value(held):
        return weight[held].sum() + bonuses.weight[held[bonuses.a] & held[bonuses.b]].sum()

    worlds = (np.tile(np.arange(3), 5) == np.repeat(choice, 3) for choice in product(range(4), repeat=5))
    held = most_probable(phrase, weight, bonuses)
    assert np.bincount(phrase[held]).max() == 1
    assert value(held) == pytest.approx(max(map(value, worlds)))


def test_rosa_maps_predicates_with_their_direction():
    authors = list(BOOKS.values())
    facts = [(book, "author", author) for book, author in BOOKS.items()]
    statements = [*WROTE, *((book, "is by", author) for author, _, book in WROTE[:3])]
    statements += [("Emma", "is by", "Joyce"), ("Austen", "sold", "Emma")]
    statements += [(author, "read", book) for book in BOOKS for author in authors]
    reference = library(facts=facts)
    extractions, links = run(statements, reference)
    assert map_predicates(extractions, reference, links) == [
        ("is by", "author", False, 0.75),
        ("wrote", "author", True, 1),
    ]


def test_an_rdf_reference(tmp_path):
    path = tmp_path / "kb.ttl"
    path.write_text("""
        @prefix : <http://example.org/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
        :q1 a :Writer ; rdfs:label "Mark Twain"@en ; skos:altLabel "Samuel Clemens" ; :bornIn :Missouri .
        :Writer rdfs:subClassOf :Person ; rdfs:label "writer" .
    """)
    reference = read_reference(path)
    assert reference.axioms == [("subclass", "Writer", "Person")]
    assert links_of([("Samuel Clemens", "left", "Missouri"), ("Samuel Clemens", "is a", "writer")], reference) == {
        "Samuel Clemens": "http://example.org/q1",
        "Missouri": "http://example.org/Missouri",
    }


@pytest.mark.parametrize(
    ("aliases", "message"),
    [
        (None, "has no aliases.tsv"),
        ("alias\tid\n", "holds no entity"),
        ("alias\tid\tweight\na\tA\theavy\n", "line 2: the weight 'heavy'"),
        ("name\tid\na\tA\n", "no column alias"),
    ],
)
def test_a_bad_reference_is_explained(tmp_path, aliases, message):
    if aliases:
        (tmp_path / "aliases.tsv").write_text(aliases)
    with pytest.raises(InputError, match=message):
        read_reference(tmp_path)
