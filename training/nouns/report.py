"""Prints how the default noun method does on data that its models never saw."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, components, distinct
from okbgraph.core.joins import pairs_within
from okbgraph.core.matrices import entries, set_matrix
from okbgraph.language.names import parse
from okbgraph.nouns.canopies import Candidates
from okbgraph.nouns.model import Models
from okbgraph.nouns.pairs import pair_codes
from okbgraph.nouns.rules import rule_between
from training.boosting import TreeData
from training.nouns.data import CORPORA, OLDER_SETS, read_corpus, read_labelled, read_table
from training.nouns.fitting import Fitted, fit_models
from training.nouns.lessons import Lesson
from training.nouns.scores import Outcome

_CALIBRATION_EDGES = (0.05, 0.2, 0.4, 0.6, 0.8, 0.9, 0.97, 1.0001)
_DUMP_FOR_CASES = "knowledgenet"
# Each older set sits out with one corpus, which spares it a fold of its own.
_FOLDS = [
    (corpus, *older)
    for corpus, older in zip(CORPORA, ([], [], ["nell"], ["reverb45k", "ambiguous"], ["combo"], []), strict=True)
]

_shared: tuple[TreeData, Sequence[Lesson], Path]
"""What forked workers inherit."""


class HeldOut(NamedTuple):
    name: str
    merges: list[tuple[float, float, float]]
    """By default, without the lexicon, and without embeddings."""
    subjects: tuple[float, float]
    mentions: tuple[float, float]
    scored: tuple[Floats, Floats]


def print_report(data: Path, shipped: Fitted, lessons: Sequence[Lesson], folder: Path) -> None:
    """The models of each fold are left in the folder."""
    global _shared
    _shared = shipped.screen, lessons, folder
    with get_context("fork").Pool(2, maxtasksperchild=1) as pool:
        results = {result.name: result for fold in pool.map(_held_out, _FOLDS, chunksize=1) for result in fold}
    corpora = [results[name] for name in CORPORA]
    merges = np.array([result.merges for result in corpora])
    _table(
        "Merge precision / recall / F1, each corpus held out of training",
        ["corpus", "default", "`--no-lexicon`", "`--no-embeddings`"],
        (
            [name, *map(_slashed, row)]
            for name, row in zip((*CORPORA, "mean"), (*merges, merges.mean(axis=0)), strict=True)
        ),
    )
    _table(
        "Mean of macro, micro and pairwise F1 / that of exact match, each set held out of training",
        ["set", "subjects", "all mentions"],
        (
            [name, _slashed(results[name].subjects, 3), _slashed(results[name].mentions, 3)]
            for name in (*CORPORA, *OLDER_SETS)
        ),
    )
    _table("Calibration, over the held-out corpora", ["score", "pairs", "mean score", "right"], _calibration(corpora))
    originals = [_original(lessons, name) for name in CORPORA]
    _table(
        "The share of gold pairs of spellings that are candidates, that pass the screen, and that such pairs connect",
        ["corpus", "candidates", "screened", "connected"],
        ([lesson.origin, *_candidate_recall(lesson)] for lesson in originals),
    )
    _table(
        "Hard rules on the corpora's labelled candidates",
        ["rule", "fires", "against the gold"],
        _rule_counts(originals),
    )
    _table(
        "Noun cases, which no model learns from",
        ["file", "alone", "inside a dump", "failed"],
        _cases(data, shipped.models, lessons),
    )


def _original(lessons: Sequence[Lesson], name: str) -> Lesson:
    return next(lesson for lesson in lessons if lesson.origin == name)


def _held_out(names: tuple[str, ...]) -> list[HeldOut]:
    screen, lessons, folder = _shared
    fitted = fit_models(screen, [lesson for lesson in lessons if lesson.origin not in names])
    fitted.write(folder / names[0])
    models, results = fitted.models, []
    for name in names:
        lesson = _original(lessons, name)
        outcome = Outcome(models, lesson)
        others = (
            [Outcome(models, lesson, lexicon=False), Outcome(models, lesson, embedder=None)] if name in CORPORA else []
        )
        merges = [found.merges() for found in (outcome, *others)]
        results.append(HeldOut(name, merges, outcome.mean_f1(slice(1)), outcome.mean_f1(), outcome.scored_pairs()))
    return results


def _calibration(results: Sequence[HeldOut]) -> Iterator[list[object]]:
    score, right = np.concatenate([result.scored for result in results], axis=1)
    for low, high in pairwise(_CALIBRATION_EDGES):
        inside = (low <= score) & (score < high)
        yield [f"{low} to {high:.2g}", inside.sum(), f"{score[inside].mean():.2f}", f"{right[inside].mean():.2f}"]


def _gold_pairs(lesson: Lesson) -> tuple[Ints, Ints]:
    known = lesson.gold >= 0
    entity, spelling = entries(
        set_matrix(lesson.gold[known], lesson.task.mentions.spelling[known], lesson.gold.max() + 1)
    )
    i, j = pairs_within(entity)
    return np.divmod(distinct(pair_codes(spelling[i], spelling[j])), 2**32)


def _candidate_recall(lesson: Lesson) -> list[str]:
    a, b = _gold_pairs(lesson)

    def among(pairs: Candidates) -> Bools:
        return np.isin(pair_codes(a, b), pair_codes(pairs.a, pairs.b))

    screened = among(lesson.task.candidates)
    component = components(len(lesson.task.corpus.spellings), a[screened], b[screened])
    return [
        f"{found.mean():.2f}" for found in (among(lesson.unscreened.candidates), screened, component[a] == component[b])
    ]


def _rule_counts(lessons: Sequence[Lesson]) -> Iterator[list[object]]:
    fired: Counter[str] = Counter()
    wrongly: Counter[str] = Counter()
    for lesson in lessons:
        pairs, names = lesson.unscreened.candidates, lesson.task.corpus.spellings
        labelled = set(lesson.task.mentions.spelling[lesson.gold >= 0].tolist())
        is_same = np.isin(pair_codes(pairs.a, pairs.b), pair_codes(*_gold_pairs(lesson)))
        for a, b, same in zip(pairs.a.tolist(), pairs.b.tolist(), is_same.tolist(), strict=True):
            if a in labelled and b in labelled and (rule := rule_between(parse(names[a]), parse(names[b]))):
                fired[rule] += 1
                wrongly[rule] += same
    return ([rule, count, wrongly[rule]] for rule, count in fired.most_common())


def _cases(data: Path, models: Models, lessons: Sequence[Lesson]) -> Iterator[list[object]]:
    dump = read_corpus(data, _DUMP_FOR_CASES)
    for file in sorted((data / "cases").glob("*.tsv")):
        found = [
            (cells["case"], row)
            for cells, row in zip(read_table(file), read_labelled(file), strict=True)
            if row.subject
        ]
        cases, rows = [case for case, _ in found], [row for _, row in found]
        failed = []
        for others in ([], dump):
            lesson = Lesson(file.name, rows + others, 0, lessons[0].task.embedder)
            lesson.apply_screen(models.screen)
            failed.append(Outcome(models, lesson).failed_cases(cases))
        passed = (f"{len(set(cases)) - len(names)} of {len(set(cases))}" for names in failed)
        yield [file.name, *passed, ", ".join(sorted({*failed[0], *failed[1]}))]


def _slashed(figures: Iterable[float], digits: int = 2) -> str:
    return " / ".join(f"{figure:.{digits}f}" for figure in figures)


def _table(title: str, headings: list[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n")
    for row in (headings, ["---"] * len(headings), *rows):
        print("|", " | ".join(map(str, row)), "|", flush=True)
