"""Changes how a store is resolved."""

import os
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any

from okbgraph.core.errors import InputError
from okbgraph.core.report import Report
from okbgraph.operations.methods import check_method
from okbgraph.store import backlog, vocabulary
from okbgraph.store.graph import Graph
from okbgraph.store.settings import Settings, put_settings, read_settings


def wanted_settings(**given: Any) -> dict[str, Any]:
    """Fields of Settings, checked, from the arguments of `resolve`. None leaves a setting as it is."""
    wanted = {name: value for name, value in given.items() if value is not None}
    if "method" in wanted:
        check_method(wanted["method"])
    if not 0 < wanted.get("threshold", 1) <= 1:
        raise InputError(f"--threshold is a score above 0 and up to 1, not {wanted['threshold']}.")
    if "seeds" in wanted:
        wanted["seeds"] = _read_seeds(Path(wanted["seeds"]))
    if "functions" in wanted:
        wanted["functions"] = sorted(wanted["functions"])
    if "aliases" in wanted:
        from okbgraph.operations.vocabulary import CheckedAliases

        aliases = wanted.pop("aliases")
        paths = [aliases] if isinstance(aliases, str | os.PathLike) else list(aliases)
        wanted["vocabulary"] = CheckedAliases(paths) if paths else None
    if "ontology" in wanted:
        from okbgraph.ontology.axioms import read_axioms

        wanted["axioms"] = read_axioms(Path(wanted.pop("ontology")))
    return wanted


def configure(graph: Graph, wanted: dict[str, Any], full: bool, report: Report | None = None) -> None:
    if aliases := wanted.get("vocabulary"):
        wanted = wanted | {"vocabulary": aliases.vocabulary}
    old, progress = read_settings(graph), backlog.read_progress(graph)
    # A threshold belongs to the method that it was chosen for.
    new = replace(old if wanted.get("method", old.method) == old.method else replace(old, threshold=None), **wanted)
    in_force = replace(old, threshold=progress.threshold if old.threshold is None else old.threshold)
    changed = [name for name, value in wanted.items() if value != getattr(in_force, name)]
    if changed and progress.epoch and not full:
        raise InputError(
            f"This store is resolved with another setting of {' and '.join(changed).replace('_', '-')}. "
            "Changing it takes `okbgraph resolve --full`."
        )
    if aliases:
        with report.step("loading the vocabulary") if report else nullcontext():
            aliases.write(graph, old.vocabulary)
    if changed:
        change_settings(graph, new)
    if old.vocabulary and "vocabulary" in wanted:
        vocabulary.keep_only(graph, new.vocabulary.version if new.vocabulary else None)


def change_settings(graph: Graph, settings: Settings) -> None:
    graph.apply(put_settings(settings), backlog.put_progress(replace(backlog.read_progress(graph), full_due=True)))


def _read_seeds(path: Path) -> list[tuple[str, str, bool]]:
    from okbgraph.formats.readers.tables import read_records, truth

    rows = read_records(path, ["a", "b"])
    return [(row["a"], row["b"], truth(row, "same", f"{path}, line {line}") is not False) for line, row in rows]
