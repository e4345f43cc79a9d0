"""Sentence embeddings from all-MiniLM-L6-v2, through ONNX Runtime."""

import logging
import warnings
from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from okbgraph.core.arrays import slices

Vectors = NDArray[np.float32]

_REPOSITORY = "Xenova/all-MiniLM-L6-v2"
# Pinned, because the shipped scorer was trained on these vectors.
_REVISION = "751bff37182d3f1213fa05d7196b954e230abad9"
_TOKENIZER = "tokenizer.json"
_NETWORK = "onnx/model_quantized.onnx"
_WIDTH = 384
_MOST_TOKENS = 128
_TEXTS_PER_BATCH = 32


class EmbeddingsUnavailable(Exception):
    """The model is not in the cache and cannot be fetched. The message says why."""


class Embedder:
    """Creating one fetches the model unless it is cached, and raises EmbeddingsUnavailable if that fails."""

    def __init__(self, threads: int = 1) -> None:
        self._threads = threads
        _model_file(_TOKENIZER)
        _model_file(_NETWORK)

    def load(self) -> None:
        """Read the model now, which its first use does otherwise."""
        _session()

    def embed(self, texts: Sequence[str]) -> Vectors:
        """One unit vector per text. The model quantizes a batch on one scale, so the other texts move it a little."""
        tokens = [_token_ids(text) for text in texts]
        by_length = defaultdict(list)
        for row, ids in enumerate(tokens):
            by_length[len(ids)].append(row)
        batches = [rows[part] for rows in by_length.values() for part in slices(len(rows), _TEXTS_PER_BATCH)]
        vectors = np.zeros((len(texts), _WIDTH), dtype=np.float32)
        if batches:
            with ThreadPoolExecutor(self._threads) as threads:
                found = threads.map(partial(_run, _session()), ([tokens[row] for row in rows] for rows in batches))
                vectors[np.concatenate(batches)] = np.concatenate(list(found))
        return unit(vectors)


def unit(vectors: Vectors) -> Vectors:
    """The rows at length one. A row of zeros stays so."""
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), np.float32(1e-9))


def _run(session: Any, tokens: list[list[int]]) -> Vectors:
    """The texts are of one length, so they need no padding."""
    ids = np.array(tokens, dtype=np.int64)
    feed = {"input_ids": ids, "attention_mask": np.ones_like(ids), "token_type_ids": np.zeros_like(ids)}
    return session.run(None, feed)[0].mean(axis=1)


def _token_ids(text: str) -> list[int]:
    encodable = text[: 20 * _MOST_TOKENS].encode("utf-8", "replace").decode()
    return _encoder()(encodable).ids[:_MOST_TOKENS]


@cache
def _tokenizer() -> Any:
    from tokenizers import Tokenizer

    tokenizer: Any = Tokenizer.from_file(_model_file(_TOKENIZER))
    return tokenizer.compile() if hasattr(tokenizer, "compile") else tokenizer


@cache
def _encoder() -> Any:
    """Encodes without padding, in tokenizers 0.x as in 1.x."""
    tokenizer = _tokenizer()
    if hasattr(tokenizer, "no_padding"):
        tokenizer.no_padding()
        return tokenizer.encode
    return partial(tokenizer.encode, padding=None)


@cache
def _session() -> Any:
    import onnxruntime

    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    options.log_severity_level = 3
    return onnxruntime.InferenceSession(_model_file(_NETWORK), options, providers=["CPUExecutionProvider"])


@cache
def _model_file(name: str) -> str:
    with warnings.catch_warnings():
        # In a notebook without widgets, the hub's progress bars complain on import, though none is shown.
        warnings.filterwarnings("ignore", "IProgress not found")
        from huggingface_hub import try_to_load_from_cache

    cached = try_to_load_from_cache(_REPOSITORY, name, revision=_REVISION)
    return cached if isinstance(cached, str) else _download(name)


def _download(name: str) -> str:
    from huggingface_hub import constants, get_hf_file_metadata, hf_hub_download, hf_hub_url
    from huggingface_hub.utils import disable_progress_bars  # type: ignore[attr-defined]

    if constants.HF_HUB_OFFLINE:
        raise EmbeddingsUnavailable(f"{_REPOSITORY} is not in the Hugging Face cache, and HF_HUB_OFFLINE is set.")
    logging.getLogger("huggingface_hub").setLevel(logging.ERROR)
    try:
        # A download retries for half a minute when there is no network; this request fails at once.
        get_hf_file_metadata(hf_hub_url(_REPOSITORY, name, revision=_REVISION), timeout=constants.HF_HUB_ETAG_TIMEOUT)
        with disable_progress_bars():
            return hf_hub_download(_REPOSITORY, name, revision=_REVISION)
    except Exception as error:  # The hub's client raises the errors of several libraries.
        reason = str(error).strip().partition("\n")[0] or type(error).__name__
        raise EmbeddingsUnavailable(f"{_REPOSITORY} could not be fetched from Hugging Face: {reason}") from error
