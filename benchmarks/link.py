"""Accuracy of `link` and of its mapping of predicates, after a default ingest: python -m benchmarks.link DATA"""

import argparse
from pathlib import Path

import numpy as np

from benchmarks.refine_store import fold_of, loaded
from okbgraph.core.report import Report
from okbgraph.formats.readers.tables import read_records
from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.linking.evidence import Evidence, default_weights
from okbgraph.ontology.linking.links import choose_links
from okbgraph.ontology.linking.reference import Alias, Reference, read_reference
from okbgraph.ontology.linking.rosa import map_predicates
from okbgraph.store.extractions import read_extractions
from training.link import NONE, Labelled, describe


def resolved(triples: Path) -> Extractions:
    with loaded(triples) as kb:
        return read_extractions(kb._session.graph, Report(quiet=True), Extractions.of)


def measure_links(folder: Path, extractions: Extractions) -> None:
    reference = read_reference(folder / "dbpedia")
    stored = Labelled(folder, reference, extractions)
    senses = [reference.aliases.get(extractions.phrases.names[phrase], {NONE: 1.0}) for phrase in stored.gold.phrase]
    print("most frequent sense:", describe(stored.gold, np.array([max(of, key=of.__getitem__) for of in senses])))
    print("link, held out:     ", stored.held_out(Labelled(folder, reference)))


def measure_mapping(table: Path, extractions: Extractions) -> None:
    """Half of the gold facts are the reference's. The mapping is scored on the triples of the other half."""
    rows = [row for _, row in read_records(table, ())]
    facts = [(row["subject_gold"], row["relation_gold"], row["object_gold"]) for row in rows]
    is_known = [fold_of(" ".join(sorted(fact[::2])), 2) == 0 for fact in facts]
    aliases = {Alias(row[side], row[f"{side}_gold"]) for row in rows for side in ("subject", "object")}
    reference = Reference.of(sorted(aliases), facts=(f for f, known in zip(facts, is_known, strict=True) if known))
    links = choose_links(Evidence(extractions, reference), extractions, reference, default_weights())
    mapped = {mapping.predicate_id: mapping for mapping in map_predicates(extractions, reference, links)}

    names, relations = extractions.phrases.names, extractions.relations
    ends = zip(extractions.subject, extractions.relation, extractions.object, strict=True)
    relation_of = {(names[s], relations.names[r], names[o]): r for s, r, o in ends}
    right = []
    for row in (row for row, known in zip(rows, is_known, strict=True) if not known):
        relation = relation_of[row["subject"], row["relation"], row["object"]]
        if mapping := mapped.get(relations.cluster.at(relation) or ""):
            right.append((mapping.relation, mapping.inverse) == (row["relation_gold"], relations.backwards[relation]))
    held_out = is_known.count(False)
    print(
        f"mapping, on {held_out:,} held-out triples: {len(mapped)} predicates mapped, "
        f"precision {np.mean(right):.3f}, coverage {len(right) / held_out:.3f}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    data = parser.parse_args().data
    measure_links(data / "link", resolved(data / "link/triples.tsv"))
    measure_mapping(data / "relations/combo.tsv", resolved(data / "relations/combo.tsv"))


if __name__ == "__main__":
    main()
