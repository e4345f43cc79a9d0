from types import SimpleNamespace

import pytest

from okbgraph.formats.readers import ReadOptions, Rejected, open_inputs


@pytest.fixture(scope="session")
def load():
    """Read anything to its end."""

    def load(source, **options):
        inputs = list(open_inputs(source, ReadOptions(**options)))
        rows = [row for item in inputs for row in item.rows()]
        triples = [row for row in rows if not isinstance(row, Rejected)]
        return SimpleNamespace(
            inputs=inputs,
            format=inputs[0].format,
            triples=triples,
            phrases=[triple[:3] for triple in triples],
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
