"""Compare the methods on the gold sets, and print the table of docs/methods.md: python -m benchmarks.accuracy DATA"""

import argparse
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import okbgraph


class GoldSet(NamedTuple):
    file: str
    views: dict[str, str]
    """The heading of each view that the table shows."""


SETS = {
    "reverb45k": GoldSet("nouns/reverb45k.tsv", {"subjects": "ReVerb45K subjects", "all": "ReVerb45K all"}),
    "ambiguous": GoldSet("nouns/ambiguous.tsv", {"subjects": "Ambiguous subjects"}),
    "nell": GoldSet("nouns/nell.tsv", {"phrases": "NELL phrases"}),
    "combo": GoldSet("relations/combo.tsv", {"all": "COMBO all"}),
}
NO_EMBEDDINGS = "default-no-embeddings"
METHODS = {
    "default": "you have no reason to choose another",
    NO_EMBEDDINGS: "you are offline, or speed matters most",
    "exact": "names are already canonical, or for a baseline",
    "resolver": "facts repeat often, and no trained model may be used",
    "concept-resolver": "triples are typed, and you have an ontology or seed pairs",
    "full-ml": "you reproduce the 2014 paper, with sources and sentences",
    "simple-ml": "you reproduce it from bare triples",
    "idf-token-overlap": "you want one simple rule: shared rare words",
    "string-similarity": "names differ by typing errors only",
    "string-identity": "you want `exact` nouns, with pronouns apart and rules for relations",
    "entity-overlap": "you study what a source's other names tell",
    "word-overlap": "you study what a source's words tell",
    "type-overlap": "you study what relation phrases tell",
    "attribute-overlap": "you study what shared facts tell",
}


@contextmanager
def scratch_store(gold: Path) -> Iterator[okbgraph.KnowledgeBase]:
    with TemporaryDirectory() as folder, okbgraph.open(Path(folder) / "store") as kb:
        try:
            kb.ingest(gold, resolve=False)
            yield kb
        finally:
            kb.db.stop()


def resolve(kb: okbgraph.KnowledgeBase, method: str) -> float:
    """Returns the seconds that it took."""
    start = time.perf_counter()
    embeddings = method != NO_EMBEDDINGS
    kb.resolve(full=True, method=method if embeddings else "default", embeddings=embeddings)
    return time.perf_counter() - start


def measure(data: Path, sets: list[str], methods: list[str]) -> Iterator[list[str]]:
    """The table's rows. The first set is timed."""
    scores: dict[str, list[str]] = {method: [] for method in methods}
    seconds = {}
    for name in sets:
        gold = data / SETS[name].file
        with scratch_store(gold) as kb:
            for method in methods:
                print(f"{name}: {method}", file=sys.stderr)
                if name == sets[0]:
                    # A resolve writes only what changes, so each timed one starts from the same store.
                    resolve(kb, "exact")
                seconds[name, method] = resolve(kb, method)
                views = kb.evaluate(gold).views
                scores[method] += [f"{views[view].mean_f1:.3f}" for view in SETS[name].views]
    headings = [heading for name in sets for heading in SETS[name].views.values()]
    yield ["method", *headings, "seconds", "choose it when"]
    yield ["---", *["---:"] * (len(headings) + 1), "---"]
    for method in methods:
        label = "`default`, `--no-embeddings`" if method == NO_EMBEDDINGS else f"`{method}`"
        yield [label, *scores[method], f"{seconds[sets[0], method]:.1f}", METHODS[method]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of gold sets")
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=list(METHODS))
    parser.add_argument("--sets", nargs="+", choices=SETS, default=list(SETS), help="the first is timed")
    options = parser.parse_args()
    for name in options.sets:
        if not (options.data / SETS[name].file).is_file():
            parser.error(f"{options.data} has no {SETS[name].file}")
    for row in measure(options.data, *(list(dict.fromkeys(chosen)) for chosen in (options.sets, options.methods))):
        print("|", " | ".join(row), "|")


if __name__ == "__main__":
    main()
