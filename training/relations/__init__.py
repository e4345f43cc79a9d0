"""Builds what okbgraph.relations ships: its tables from WordNet, and its two models."""

from pathlib import Path


def build(data: Path) -> None:
    # The tables come first, and the package reads them on first use.
    from training.relations.words import write_tables

    write_tables()
    _build_models(data)


def _build_models(data: Path) -> None:
    import okbgraph.relations
    from okbgraph.language.embeddings import Embedder
    from okbgraph.relations.features import Embeddings
    from training.boosting import write_trees
    from training.relations import report
    from training.relations.examples import FOLDS, labelled_pairs
    from training.relations.fitting import as_models, fit_models, training_rows

    embedder = Embedder()
    labelled, embeddings = labelled_pairs(data), Embeddings(embedder)
    rows = training_rows(labelled, embeddings)
    for name, trees in zip(("plain", "embedded"), fit_models(rows, rows.fold >= 0), strict=True):
        write_trees(trees, Path(okbgraph.relations.__file__).with_name(f"model_{name}.json"))

    folds = [as_models(fit_models(rows, rows.fold != fold)) for fold in range(FOLDS)]
    for embedded in (True, False):
        print(f"Relation phrases, {'with' if embedded else 'without'} embeddings, held out in {FOLDS} folds:")
        report.print_pairs(labelled, folds, embeddings if embedded else None)
        report.print_stores(data, labelled, folds, embedder if embedded else None)
    print("Vetoes on labelled pairs:")
    report.print_vetoes(labelled)
