"""The steps from each released format to the next. One that is interrupted is run again, so it must allow that."""

from okbgraph.core.method_names import DEFAULT
from okbgraph.language.nameless import names_nothing
from okbgraph.store import paging
from okbgraph.store.graph import Graph, steps
from okbgraph.store.ids import index_hash, key_token, meaning_id, spelling_key
from okbgraph.store.state import document, put_document


def from_version_1(graph: Graph) -> None:
    """The next resolve is a full one, which rebuilds name keys and normal forms."""
    _restore_hidden_phrases(graph)
    unindexed = paging.all_rows(graph, "load/unindexed_triples")
    for step in steps("load/index_triples", ((id_, index_hash(source)) for id_, source in unindexed)):
        graph.apply(step)
    graph.define("schema/triple_indexes")
    progress, settings = document(graph, "progress", {}), document(graph, "settings", {})
    # A correction to version 1's model weighs features that no longer exist.
    if settings.get("models", {}).pop(DEFAULT, None):
        progress["training_dropped"] = True
    progress |= {"full_due": True, "name_keys_stale": True}
    graph.apply(
        put_document("progress", progress), put_document("settings", settings), put_document("statistics", None)
    )


def _restore_hidden_phrases(graph: Graph) -> None:
    """One whose name is nowhere left is named by its id."""
    hidden = graph.collected("load/hidden_phrases")
    ids = {id_ for _, id_ in hidden}
    names = graph.stream("load/names_of_hidden_phrases") if hidden else ()
    known = {key: (name, entity) for name, entity in names if (key := spelling_key(name)) in ids}
    for element, id_ in hidden:
        name, entity = known.get(id_, (id_, None))
        # Any key will do to have the next resolve make the right ones.
        keys = None if names_nothing(name) else key_token(name)
        further_id = meaning_id(id_, element)
        graph.write("load/restore_phrase", element=element, further_id=further_id, name=name, keys=keys, entity=entity)
