from okbgraph.core.canopies import CANOPY_CAP, Canopy
from okbgraph.core.corpus import Corpus
from okbgraph.core.triple import Triple
from okbgraph.nouns.keys import name_keys
from okbgraph.nouns.mentions import find_mentions
from okbgraph.store import canopies
from okbgraph.store.ids import fold_key, spelling_key
from tests.support.dumps import people_dump
from training.offline import brute_force_canopies, document_canopies

CROWD = [Triple(f"Pell Trading {n}", "sells", "rope") for n in range(CANOPY_CAP + 1)]
ODD = [Triple("it", "lives in", "Orm"), Triple("Orm", "borders", "Orm"), Triple("Vale", "borders", "the ORM")]
REPORT = [
    Triple(name, "names", "it", "report") for name in ("The Pell Board", "PB", "Pell", "Orm", "orm yard", "Ëko", "ëk")
]
TRIPLES = people_dump(25) + CROWD + ODD + REPORT


def expected(kind):
    corpus = Corpus.of(TRIPLES)
    found = brute_force_canopies(corpus, find_mentions(corpus).nameless, kind, name_keys(corpus.spellings))
    return sorted(sorted(spelling_key(corpus.spellings[member]) for member in members) for members in found)


def test_cypher_finds_the_canopies_of_a_brute_force_search(kb, graph):
    kb.ingest(TRIPLES, embeddings=False)
    for kind in set(Canopy) - {Canopy.DOCUMENT}:
        assert sorted(map(sorted, canopies.all_canopies(graph, kind))) == expected(kind)

    corpus = Corpus.of(TRIPLES)
    wanted = document_canopies(corpus, find_mentions(corpus).nameless, name_keys(corpus.spellings))
    found = canopies.canopies_of_sources(graph, corpus.source.values, named=True)
    assert len(wanted) > 3
    assert sorted((size, sorted(name for _, name in members)) for size, members in found) == sorted(
        (size, [corpus.spellings[member] for member in members]) for size, members in wanted
    )


def test_a_large_store_and_a_neighbourhood_get_the_same_canopies(kb, graph, monkeypatch):
    kb.ingest(TRIPLES, embeddings=False)
    monkeypatch.setattr(canopies, "_PHRASES_AT_ONCE", 50)
    assert sorted(map(sorted, canopies.all_canopies(graph, Canopy.NAME))) == expected(Canopy.NAME)

    names = Corpus.of(TRIPLES).spellings
    by_key = canopies.canopies_of_keys(graph, {key for keys in name_keys(names) for key in keys})
    assert sorted(sorted(key for key, _ in members) for members in by_key) == expected(Canopy.NAME)
    near = canopies.canopies_of_neighbours(graph, {(fold_key(name), end) for name in names for end in (True, False)})
    assert sorted(sorted(key for key, _ in members) for members in near) == expected(Canopy.NEIGHBOUR)
