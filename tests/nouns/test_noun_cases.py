import pytest

from okbgraph.core.triple import Triple
from okbgraph.language.embeddings import Embedder, EmbeddingsUnavailable
from tests.support.nouns import Resolution, numbered, read_cases

CASES = read_cases()
# The shipped models miss these, with or without embeddings.
MISSED = {"misspelling", "nickname in a full name"}
NAMES = [pytest.param(name, marks=pytest.mark.xfail(name in MISSED, reason="a known miss")) for name in CASES]


@pytest.fixture(scope="module", params=["plain", "embedded"])
def embedder(request):
    try:
        return Embedder() if request.param == "embedded" else None
    except EmbeddingsUnavailable as reason:
        pytest.skip(str(reason))


@pytest.fixture(scope="module")
def crowded(embedder):
    """All the cases in one dump, where each of their words is too common for a canopy."""
    triples = [triple for rows in CASES.values() for _, triple in rows]
    words = sorted({word.lower() for triple in triples for word in triple.subject.split() if word.isalpha()})
    filler = [Triple(f"{word} sample {n}", "weighs", f"{n} grams") for word in words[::3] for n in range(55)]
    return Resolution(triples + filler, embedder=embedder)


@pytest.mark.parametrize("name", NAMES)
def test_case_alone(name, embedder):
    entities, triples = zip(*CASES[name], strict=True)
    assert Resolution(triples, embedder=embedder).groups(triples) == numbered(entities)


@pytest.mark.parametrize("name", NAMES)
def test_case_in_a_larger_dump(name, crowded):
    entities, triples = zip(*CASES[name], strict=True)
    assert crowded.groups(triples) == numbered(entities)
