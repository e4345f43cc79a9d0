"""goldenmatch through its makers' adapter for knowledge graphs, which configures it from the names and types."""

import json
from pathlib import Path

from goldenmatch_kg.core import Entity, resolve_entities


def main() -> None:
    nodes = [Entity(id_, name, type_ or None) for id_, name, type_ in json.loads(Path("input.json").read_bytes())]
    Path("result.json").write_text(json.dumps({"entity": resolve_entities(nodes).canonical_id}), encoding="utf-8")


if __name__ == "__main__":
    main()
