import os
import subprocess
import sys

import numpy as np
import pytest

from okbgraph.language.embeddings import Embedder, EmbeddingsUnavailable

TEXTS = ["physician", "doctor", "a very long lease on a gravel pit", "", "\ud800"]


@pytest.fixture(scope="module")
def embedder():
    try:
        return Embedder()
    except EmbeddingsUnavailable as reason:
        pytest.skip(str(reason))


def test_vectors_carry_meaning_and_hardly_depend_on_their_batch(embedder):
    embed = embedder.embed
    vectors = embed(TEXTS)
    assert vectors[0] @ vectors[1] > vectors[0] @ vectors[2] + 0.2
    assert all(embed([text])[0] @ vector > 0.97 for text, vector in zip(TEXTS[:3], vectors, strict=False))
    assert embed([]).shape == (0, 384)


def test_threads_do_not_change_the_vectors(embedder):
    texts = [f"plot {n} " * (n % 3) for n in range(200)]
    assert np.array_equal(embedder.embed(texts), Embedder(threads=3).embed(texts))


def run_offline(**settings):
    code = "from okbgraph.language.embeddings import *; print(Embedder().embed(['fern']).shape)"
    environment = os.environ | {"HF_HUB_OFFLINE": "1"} | settings
    return subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True, text=True)


def test_a_cached_model_works_offline_and_quietly(embedder):
    result = run_offline()
    assert (result.stdout, result.stderr) == ("(1, 384)\n", "")


def test_offline_without_the_model_says_why(tmp_path):
    last_line = run_offline(HF_HUB_CACHE=str(tmp_path)).stderr.splitlines()[-1]
    assert "EmbeddingsUnavailable" in last_line
    assert "HF_HUB_OFFLINE" in last_line
