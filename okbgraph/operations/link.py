"""`link`: links phrases to a reference KB, and maps predicates to its relations."""

from pathlib import Path

from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.linking.evidence import Evidence, default_weights
from okbgraph.ontology.linking.links import choose_links
from okbgraph.ontology.linking.reference import read_reference
from okbgraph.ontology.linking.rosa import map_predicates
from okbgraph.ontology.summaries import LinkSummary
from okbgraph.operations.session import Session
from okbgraph.store.extractions import read_extractions
from okbgraph.store.links import replace_links

_DIGITS = 4


def link(session: Session, reference: Path) -> LinkSummary:
    report = session.report
    with report.step("reading the reference"):
        known = read_reference(reference)
    extractions = read_extractions(session.graph, report, Extractions.of)
    with report.step("linking"):
        links = choose_links(Evidence(extractions, known), extractions, known, default_weights())
        mappings = map_predicates(extractions, known, links)
    phrase_ids = extractions.phrases.ids
    rows = {
        (phrase_ids[phrase], known.ids[target], round(float(score), _DIGITS))
        for phrase, target, score in zip(*links, strict=True)
    }
    replace_links(session.graph, rows, mappings, report)
    return LinkSummary(len(phrase_ids), len(rows), len({row[1] for row in rows}), len(mappings))
