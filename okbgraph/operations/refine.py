"""`refine`: gives every fact a belief under an ontology, and infers what follows from it."""

from pathlib import Path

from okbgraph.core.errors import InputError
from okbgraph.ontology.axioms import read_axioms
from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.identification import FEWEST_LABELS, identify
from okbgraph.ontology.inferred import inferred_facts
from okbgraph.ontology.summaries import RefineSummary
from okbgraph.ontology.verdicts import fact_verdicts, match_labels, read_labels
from okbgraph.ontology.vocabulary import Vocabulary
from okbgraph.operations.session import Session
from okbgraph.store.beliefs import replace_beliefs
from okbgraph.store.extractions import read_extractions


def refine(session: Session, ontology: Path, labels: Path | None) -> RefineSummary:
    report = session.report
    vocabulary = Vocabulary(read_axioms(ontology))
    truths = {} if labels is None else read_labels(labels)
    extractions = read_extractions(session.graph, report, Extractions.of)
    judgements, matched = match_labels(truths, extractions)
    if labels is not None and not matched:
        raise InputError(f"No label in {labels} names a triple of the store. Spell them as `export triples` does.")
    if matched < len(truths):
        report.warn(f"{len(truths) - matched:,} of the {len(truths):,} labels name no triple of the store.")
    with report.step("reasoning"):
        identified = identify(extractions, vocabulary, judgements, session.workers)
        facts = list(fact_verdicts(identified, extractions, vocabulary))
        inferred = list(inferred_facts(identified, extractions, vocabulary))
    if not identified.candidates.atoms.known_to(vocabulary).any():
        report.warn(f"No triple uses a class or relation of {ontology}, so beliefs rest on the confidences alone.")
    if matched and not identified.learned:
        report.note(f"The labels were applied. Learning from them takes {FEWEST_LABELS} true and as many false ones.")
    with report.step("writing beliefs"):
        replace_beliefs(session.graph, facts, inferred)
    return RefineSummary(
        facts=len(facts),
        accepted=sum(fact.verdict[1] for fact in facts),
        inferred=len(inferred),
        ground_rules=identified.ground_rules,
        threshold=identified.threshold,
        labels=matched if identified.learned else 0,
    )
