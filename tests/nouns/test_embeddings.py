import os
import subprocess
import sys

import numpy as np
import pytest

from okbgraph.embeddings import Embedder, EmbeddingsUnavailable
from okbgraph.workers import Workers

TEXTS = ["physician", "doctor", "a very long lease on a gravel pit", "", "\ud800"]


@pytest.fixture(scope="module")
def embedder():
    try:
        return Embedder(Workers(1))
    except EmbeddingsUnavailable as reason:
        pytest.skip(str(reason))


@pytest.mark.parametrize("way", ["embed", "embed_words"])
def test_vectors_carry_meaning_and_do_not_depend_on_their_batch(embedder, way):
    embed = getattr(embedder, way)
    vectors = embed(TEXTS)
    assert vectors[0] @ vectors[1] > vectors[0] @ vectors[2] + 0.2
    assert np.array_equal(vectors, np.concatenate([embed([text]) for text in TEXTS]))
    assert embed([]).shape == (0, 384)


def run_offline(**settings):
    code = "from okbgraph.embeddings import *; print(Embedder(Workers(1)).embed(['fern']).shape)"
    environment = os.environ | {"HF_HUB_OFFLINE": "1"} | settings
    return subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True, text=True)


def test_a_cached_model_works_offline_and_quietly(embedder):
    result = run_offline()
    assert (result.stdout, result.stderr) == ("(1, 384)\n", "")


def test_offline_without_the_model_says_why(tmp_path):
    last_line = run_offline(HF_HUB_CACHE=str(tmp_path)).stderr.splitlines()[-1]
    assert "EmbeddingsUnavailable" in last_line
    assert "HF_HUB_OFFLINE" in last_line
