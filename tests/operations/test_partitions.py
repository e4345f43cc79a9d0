"""A large store is resolved one partition at a time. Here a partition is a few dozen triples."""

import gc
import weakref

import numpy as np
import pytest

import okbgraph
from okbgraph import Triple
from okbgraph.core import corpus
from okbgraph.nouns import canopies, partitions, screen
from okbgraph.nouns.method import Edges
from okbgraph.nouns.pipeline import Clustering
from okbgraph.store import journal
from tests.support.dumps import people_dump
from tests.support.invariants import check_invariants, entity_of_ends, outcome
from tests.support.nouns import read_cases


@pytest.fixture
def cut(endpoint, monkeypatch):
    """From when it is called. Returns the sizes of the partitions that have been resolved, and their resolver."""
    sizes, run = [], Clustering.run
    monkeypatch.setattr(Clustering, "run", lambda work: sizes.append(len(work.task.corpus)) or run(work))
    login = {"uri": endpoint.uri, "username": endpoint.username, "password": endpoint.password}

    with okbgraph.open(**login, workers=1) as in_this_process:

        def begin(ends):
            sizes.clear()
            monkeypatch.setattr(partitions, "ENDS_PER_PARTITION", ends)
            monkeypatch.setattr(canopies, "_PAIRS_AT_ONCE", 200)
            monkeypatch.setattr(screen, "_SKETCHED_AT_ONCE", 17)
            monkeypatch.setattr(corpus, "_MOST_UNPACKED", 0)
            return sizes, in_this_process

        yield begin


def test_a_cut_between_groups_of_candidates_changes_nothing(kb, cut):
    triples = people_dump(60) + [triple for case in read_cases().values() for _, triple in case]
    kb.ingest(triples, embeddings=False)
    whole, ids = outcome(kb), entity_of_ends(kb)
    sizes, resolver = cut(len(triples) // 5)
    resolver.resolve(full=True)
    assert len(sizes) > 5
    assert max(sizes) < 0.7 * len(triples)
    assert outcome(kb) == whole
    assert entity_of_ends(kb) == ids


def test_a_partition_is_freed_without_the_garbage_collector(kb, cut, monkeypatch):
    kb.ingest(people_dump(60), resolve=False)
    tasks, run = [], Clustering.run
    monkeypatch.setattr(Clustering, "run", lambda work: tasks.append(weakref.ref(work.task)) or run(work))
    gc.disable()
    try:
        cut(30)[1].resolve(full=True, embeddings=False)
        assert len(tasks) > 5
        assert not any(task() for task in tasks[:-1])
    finally:
        gc.enable()


def test_homonyms_at_both_ends_of_a_triple_move_in_different_partitions(kb, cut):
    triples = [
        Triple(f"Vessel{name}", "passes", f"Harbour{name[::-1]}", subject_key=f"v{name}{n}", object_key=f"h{name}{n}")
        for name in ("ab", "cd", "ef", "gh", "ij", "kl")
        for n in range(2)
    ]
    sizes, resolver = cut(2)
    resolver.ingest(triples, resolve=False)
    resolver.resolve(method="exact")
    assert len(sizes) > 5
    assert (kb.status().triples, kb.status().entities) == (12, 24)
    check_invariants(kb)


def test_the_cut_does_not_depend_on_the_stored_entities(kb, cut):
    kb.ingest(people_dump(60), embeddings=False)
    whole = kb.status().entities
    _, resolver = cut(2)
    resolver.resolve(full=True)
    check_invariants(kb)
    divided, ids = outcome(kb), entity_of_ends(kb)
    assert kb.status().entities > whole
    resolver.resolve(full=True)
    assert entity_of_ends(kb) == ids
    resolver.resolve(full=True, method="exact")
    resolver.resolve(full=True, method="default")
    assert outcome(kb) == divided


def test_no_cut_parts_a_decision_a_key_or_a_vocabularys_entry(kb, cut, tmp_path):
    keyed = [Triple(name, "exports", "wool", subject_key="n1") for name in ("Harl", "Old Port")]
    kb.ingest([*people_dump(40), *keyed, ("Quill", "binds", "Tessin"), ("Ombrel", "binds", "Yarrow")], embeddings=False)
    kb.merge("Quill", "Yarrow")
    (tmp_path / "names.csv").write_text("id,alias\n1,Tessin\n1,Ombrel\n")
    sizes, resolver = cut(4)
    resolver.resolve(full=True, aliases=tmp_path / "names.csv")
    assert len(sizes) > 20
    for a, b in (("Harl", "Old Port"), ("Quill", "Yarrow"), ("Tessin", "Ombrel")):
        assert kb.show(a)[0].id == kb.show(b)[0].id


def test_a_resolve_that_stops_between_partitions_is_finished_by_the_next(kb, cut, monkeypatch):
    _, resolver = cut(30)
    written, write = [], journal.write_through

    def write_three(graph, plan):
        if len(written) == 3:
            raise KeyboardInterrupt
        written.append(write(graph, plan))

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(journal, "write_through", write_three)
        resolver.ingest(people_dump(60), embeddings=False)
    assert None in entity_of_ends(kb).values()
    resolver.resolve()
    check_invariants(kb)
    finished = outcome(kb)
    resolver.resolve(full=True)
    assert outcome(kb) == finished


def test_a_chain_of_candidates_is_cut_at_its_weakest_pairs(monkeypatch):
    monkeypatch.setattr(partitions, "ENDS_PER_PARTITION", 400)
    link = np.arange(11)
    part = partitions.partitions(np.full(12, 100), Edges(link, link + 1, np.where(link % 4 == 3, 0.1, 0.9)))
    assert part.tolist() == [0] * 4 + [1] * 4 + [2] * 4
