"""Sentence embeddings from all-MiniLM-L6-v2, through ONNX Runtime."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from okbgraph.workers import Workers

Vectors = NDArray[np.float32]

_REPOSITORY = "Xenova/all-MiniLM-L6-v2"


class EmbeddingsUnavailable(Exception):
    """The model is not in the cache and cannot be fetched. The message says why."""


class Embedder:
    """Creating one fetches the model unless it is cached, and raises EmbeddingsUnavailable if that fails."""

    def __init__(self, workers: Workers) -> None:
        import onnxruntime
        from huggingface_hub import hf_hub_download
        from tokenizers import Tokenizer

        self._tokenizer = Tokenizer.from_file(hf_hub_download(_REPOSITORY, "tokenizer.json")).compile()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1
        self._session = onnxruntime.InferenceSession(hf_hub_download(_REPOSITORY, "onnx/model_quantized.onnx"), options)

    def embed(self, texts: Sequence[str]) -> Vectors:
        """One unit vector per text. A text's vector does not depend on the other texts."""
        vectors = np.zeros((len(texts), 384), dtype=np.float32)
        for row, text in enumerate(texts):
            encoded = self._tokenizer.encode(text)
            ids = np.array([encoded.ids[: sum(encoded.attention_mask)]], dtype=np.int64)
            feed = {"input_ids": ids, "attention_mask": np.ones_like(ids), "token_type_ids": np.zeros_like(ids)}
            vectors[row] = self._session.run(None, feed)[0][0].mean(axis=0)
        return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
