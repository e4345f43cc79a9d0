from okbgraph import Triple
from okbgraph.operations.decide import add_decisions
from okbgraph.operations.review.cards import statement
from okbgraph.operations.review.entities import entity_view, search, taking_out


def test_taking_a_spelling_out_leaves_together_those_that_it_joined(kb, graph):
    kb.resolve(full=True, method="string-similarity")
    kb.ingest([(name, "exports", "wool") for name in ("Harl Mills", "HARL MILLS", "harl mills")])
    (hit,) = search(graph, "harl mi")
    view = entity_view(graph, hit.entity.id)
    (hub,) = (s.phrase for s in view.spellings if sum(s.phrase.id in edge[:2] for edge in view.edges) == 2)
    add_decisions(kb._session, taking_out(graph, hub.id, None))
    assert sorted((len(hit.entity.aliases), hub.name in hit.entity.aliases) for hit in search(graph, "milss")) == [
        (1, True),
        (2, False),
    ]


def test_a_long_sentence_is_cut_around_the_marked_name():
    sentence = "Harlow " * 50 + "lies near HARL (a port)" + " and so on" * 50
    shown = statement(Triple("Harl (a port)", "is near", "Harlow", sentence=sentence), ["Harl (a port)"])
    before, name, after = shown.sentence
    assert name == ("HARL (a port)", True)
    assert before.text.startswith("… Harlow ")
    assert after.text.endswith(" …")
    assert len(before.text + after.text) < 300
