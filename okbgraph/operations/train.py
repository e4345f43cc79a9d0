"""Fits a store's scorer to gold labels and to its users' decisions."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from okbgraph.core.arrays import Ints
from okbgraph.core.corpus import column_of
from okbgraph.core.errors import InputError
from okbgraph.evaluation.gold import GoldRow, align, read_gold
from okbgraph.nouns.method import NounTask
from okbgraph.operations.configure import change_settings
from okbgraph.operations.partitions import full_scope
from okbgraph.operations.resolve import resolve
from okbgraph.operations.run import start_run
from okbgraph.operations.session import Session
from okbgraph.store import state
from okbgraph.store.settings import read_settings


def train(session: Session, gold_file: Path | None, reset: bool) -> None:
    if reset and gold_file:
        raise InputError("--reset goes back to the built-in model, so it takes no GOLD file.")
    gold = read_gold(gold_file) if gold_file else []
    session.reading()
    with session.writing() as graph:
        settings = read_settings(graph)
        models = {method: model for method, model in settings.models.items() if method != settings.method}
        if not reset:
            resolve(session)
            run = start_run(session, full=True)
            task = full_scope(run).task
            labels = gold_of_mentions(task, gold)
            if labels.max(initial=-1) < 0 and not len(task.labelled.a):
                lack = f"No labelled row of {gold_file} is in the store" if gold_file else "There are no decisions"
                raise InputError(f"{lack}, so there is nothing to learn from. Ingest the gold file, or use `review`.")
            with session.report.step("training"):
                model = run.method.nouns(replace(task, model=None)).fit(labels)
            if model is None:
                raise InputError(f"The method {settings.method!r} has no model to train.")
            models[settings.method] = model
        change_settings(graph, replace(settings, models=models))
        resolve(session)
        session.report.note(f"Resolved with the {'built-in' if reset else 'trained'} model: {state.totals(graph)}.")


def gold_of_mentions(task: NounTask, gold: list[GoldRow]) -> Ints:
    """Each mention's gold entity, or -1."""
    corpus, labels = task.corpus, np.full(len(task.mentions), -1, dtype=np.int64)
    names, texts = corpus.spellings, (corpus.source, corpus.sentence)
    stored = (
        (names[s], corpus.relation.at(row) or "", names[o], texts[0].at(row), texts[1].at(row))
        for row, (s, o) in enumerate(zip(corpus.subject.tolist(), corpus.object.tolist(), strict=True))
    )
    rows = np.array(align(gold, stored), dtype=np.int64)
    entity = column_of(label for row in gold for label in (row.subject_gold, row.object_gold)).codes
    for mention, label in ((task.mentions.of_subject, entity[::2]), (task.mentions.of_object, entity[1::2])):
        known = (rows >= 0) & (label >= 0)
        labels[mention[rows[known]]] = label[known]
    return labels
