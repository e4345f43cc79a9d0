"""Resolves a store: entities, then predicates, then facts. Each stage records what it leaves for the next."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain
from typing import Any, TypeVar

import numpy as np

from okbgraph.core.clusters.facts import Predicates, ResolvedTriples
from okbgraph.core.memory import return_freed_memory
from okbgraph.core.results import Totals
from okbgraph.nouns.keys import name_keys
from okbgraph.operations import relations
from okbgraph.operations.configure import configure
from okbgraph.operations.doubts import doubts_after
from okbgraph.operations.entities import AllEntities
from okbgraph.operations.methods import method_named
from okbgraph.operations.neighbourhood import Neighbourhood
from okbgraph.operations.nouns import find_phrases
from okbgraph.operations.run import Run, is_incremental, start_run
from okbgraph.operations.session import Session
from okbgraph.store import backlog, facts, journal, schema, state, ties
from okbgraph.store.background import in_background
from okbgraph.store.backlog import Changes, Unsettled
from okbgraph.store.canopies import renew_name_keys
from okbgraph.store.entities import EntityChange
from okbgraph.store.graph import BATCH, Graph
from okbgraph.store.ids import spelling_key
from okbgraph.store.planning import planning_ahead
from okbgraph.store.predicates import PredicateChange
from okbgraph.store.settings import read_settings

Result = TypeVar("Result")


def resolve_with(session: Session, wanted: dict[str, Any], full: bool) -> Totals:
    """The command: store the wanted settings, and resolve."""
    with session.writing() as graph:
        configure(graph, wanted, full, session.report)
        done = "Resolved" if resolve(session, full) else "Nothing to resolve"
        totals = state.totals(graph)
    session.report.note(f"{done}: {totals}.")
    return totals


def on_resolved_store(session: Session, work: Callable[[], Result]) -> Result:
    """Do work that needs every triple to be in a fact, under the writer's lock, and sum it up."""
    session.reading()
    with session.writing():
        resolve(session)
        result = work()
    session.report.note(str(result))
    return result


@contextmanager
def getting_ready(graph: Graph) -> Iterator[None]:
    """For a resolve, while the change that calls for it is written."""
    with planning_ahead(graph), in_background(method_named, read_settings(graph).method):
        yield


def resolve(session: Session, full: bool = False) -> bool:
    """Resolve what is pending, or everything, under the writer's lock. False if there was nothing to do."""
    graph = session.graph
    progress, numbers = backlog.read_progress(graph), backlog.change_numbers(graph)
    unsettled, stored = backlog.read_unsettled(graph), state.totals(graph).triples
    if not (full or numbers or unsettled or (progress.full_due and stored)):
        return False
    changes = backlog.read_changes(graph, numbers)
    # A change as large as the rest touches most of it, and reading the store in one pass is then the quicker way.
    is_large = 2 * (len(changes.added) + len(changes.removed)) >= stored
    if full or progress.full_due or is_large or not is_incremental(method_named(read_settings(graph).method)):
        graph.apply(backlog.put_progress(replace(progress, full_due=True)))
        _resolve_everything(start_run(session, full=True), changes, numbers)
        return True
    run = start_run(session, full=False)
    if numbers:
        unsettled = _resolve_nouns_near(run, changes, numbers, unsettled or Unsettled())
    if unsettled:
        _settle(run, unsettled)
    return True


def _resolve_everything(run: Run, changes: Changes, numbers: list[int]) -> None:
    graph, report = run.graph, run.report
    _finish_migration(run)
    graph.define("schema/triple_indexes")
    # Each new index makes the server plan all queries again. A large store's are built later, while Python works.
    if state.size(graph) <= BATCH:
        for indexes in ("key_index", "name_index", "fact_indexes"):
            graph.define(f"schema/{indexes}")
    progress = backlog.read_progress(graph)
    entities = AllEntities(run, progress, changes.added)
    return_freed_memory()
    progress, (subject, object_) = replace(progress, epoch=progress.epoch + 1), entities.ends
    with in_background(relations.start_all, run, entities.snapshot, subject, object_) as awaited:
        entities.finish(backlog.drop_changes(numbers))
        with report.step("resolving relation phrases"):
            schema.await_indexes(graph)
            started, use = awaited()
            clusters, doubts = relations.cluster_all(run, started)
            predicates = PredicateChange(graph, started.scope, clusters, progress.epoch)
    journal.commit(graph, chain(predicates.plan(), [doubts]), report, "writing predicates")
    corpus, of_triple = entities.snapshot.corpus, predicates.predicates.take(clusters.relation[use])
    facts.write_all_facts(
        graph, ResolvedTriples(entities.ids, subject, object_, of_triple, corpus.source, corpus.confidence), report
    )
    ties.follow_entities(graph, None)
    done = replace(progress, full_due=False, embedded=run.embedder is not None, threshold=run.threshold)
    graph.apply(backlog.put_progress(done), backlog.put_unsettled(None))


def _finish_migration(run: Run) -> None:
    """The store cannot do this part itself, since it knows no method."""
    progress = backlog.read_progress(run.graph)
    if progress.training_dropped:
        run.report.warn(
            "What `okbgraph train` learned under the last release does not carry over to the new model. "
            "Your decisions hold. Run `okbgraph train` again to learn from them and from your gold labels."
        )
    if progress.name_keys_stale:
        with run.report.step("updating name keys"):
            renew_name_keys(run.graph, name_keys)
        run.graph.apply(backlog.put_progress(replace(progress, name_keys_stale=False, training_dropped=False)))


def _resolve_nouns_near(run: Run, changes: Changes, numbers: list[int], earlier: Unsettled) -> Unsettled:
    graph = run.graph
    with run.report.step("finding candidates"), run.loading_models():
        scope = Neighbourhood(run).around(changes)
    with run.report.step("resolving noun phrases"):
        (phrases,) = find_phrases(run, [scope], changes.added, run.workers.here())
    progress = backlog.read_progress(graph)
    entities = EntityChange(graph, phrases, progress.epoch)

    moved = sorted({scope.snapshot.corpus.ids[triple] for triple in phrases.triple[phrases.moved]})
    rehoused = entities.rehoused_phrases()
    # What an interrupted resolve left is pinned to its entities now, before they change.
    left = facts.entity_pairs(graph, moved + earlier.triples, rehoused + earlier.phrases, earlier.relations)
    unsettled = Unsettled(
        pairs=sorted(left | {(x, y) for x, y in changes.pairs + earlier.pairs}),
        triples=changes.added + changes.revised + moved + earlier.triples,
        phrases=rehoused + earlier.phrases,
        relations=earlier.relations,
        uses=changes.uses + earlier.uses,
        decided_relations=changes.decided_relations + earlier.decided_relations,
    )
    done = (
        doubts_after(run, phrases),
        backlog.put_unsettled(unsettled),
        backlog.drop_changes(numbers),
        backlog.put_progress(replace(progress, epoch=progress.epoch + 1)),
    )
    plan = chain(entities.plan(), done)
    journal.commit(graph, plan, run.report, "writing entities")
    return unsettled


def _settle(run: Run, unsettled: Unsettled) -> None:
    """Make predicates, and then facts, follow the entities."""
    graph = run.graph
    pairs = facts.entity_pairs(graph, unsettled.triples, unsettled.phrases) | {(x, y) for x, y in unsettled.pairs}
    counted: set[facts.Pair] = set()
    if not unsettled.predicates_done:
        # A withdrawn split can bring back an edge, which only the phrases' shared pairs reveal.
        counted = pairs | facts.entity_pairs(graph, relations=map(spelling_key, unsettled.decided_relations))
        between = facts.triples_between(graph, sorted(counted))
        unsettled, predicates = _resolve_relations_near(run, unsettled, between)
        with run.report.step("writing facts"):
            facts.put_facts(graph, sorted(counted), between, predicates)
    with run.report.step("writing facts"):
        facts.recount_facts(graph, (pairs | facts.entity_pairs(graph, relations=unsettled.relations)) - counted)
    ties.follow_entities(graph, sorted({entity for pair in pairs for entity in pair}))
    graph.apply(backlog.put_unsettled(None))


def _resolve_relations_near(
    run: Run, unsettled: Unsettled, between: list[facts.TripleBetween]
) -> tuple[Unsettled, Predicates]:
    """What is then left, and the predicate of each of the triples `between` the touched pairs."""
    graph = run.graph
    with run.report.step("resolving relation phrases"):
        scope = relations.scope_near(run, unsettled, between)
        changed = {triple.use.phrase for triple in between} | {row[0] for row in unsettled.uses}
        clusters, doubts = relations.cluster_near(run, scope, between, changed, unsettled.decided_relations)
        predicates = PredicateChange(graph, scope, clusters, backlog.read_progress(graph).epoch)
    changed_ids = unsettled.relations + predicates.changed_relations()
    unsettled = replace(unsettled, relations=changed_ids, uses=[], decided_relations=[], predicates_done=True)
    plan = chain(predicates.plan(), [doubts, backlog.put_unsettled(unsettled)])
    journal.commit(graph, plan, run.report, "writing predicates")
    relation = dict(zip(scope.uses, clusters.relation.tolist(), strict=True))
    return unsettled, predicates.predicates.take(np.array([relation[t.use] for t in between], dtype=np.int64))
