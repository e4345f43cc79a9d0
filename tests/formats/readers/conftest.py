from types import SimpleNamespace

import pytest

from okbgraph.core.local_keys import own_id
from okbgraph.formats.readers import ReadOptions, Rejected, open_together


@pytest.fixture(scope="session")
def load():
    """Read anything to its end."""

    def load(*sources, **options):
        inputs = list(open_together(sources, ReadOptions(**options)))
        rows = [row for item in inputs for row in item.rows()]
        triples = [row for row in rows if not isinstance(row, Rejected)]
        return SimpleNamespace(
            inputs=inputs,
            format=inputs[0].format,
            triples=triples,
            phrases=[triple[:3] for triple in triples],
            keys=[(triple.subject_key, triple.object_key) for triple in triples],
            ids=[tuple(key and own_id(key) for key in triple[10:]) for triple in triples],
            rejected=[(row.line, row.reason) for row in rows if isinstance(row, Rejected)],
            warnings=[warning for item in inputs for warning in item.warnings],
        )

    return load


@pytest.fixture(scope="session")
def read(load, tmp_path_factory):
    """Read text or bytes from a file whose name gives nothing away."""
    path = tmp_path_factory.mktemp("read") / "dump"

    def read(content, **options):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load(path, **options)

    return read
