from training.relations.offline import resolve_offline


def predicates(method_class, rows, embedder=None):
    return resolve_offline(method_class, rows, embedder).predicates()
