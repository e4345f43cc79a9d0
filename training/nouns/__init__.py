"""Builds the models of the default noun method."""

from functools import cache
from pathlib import Path

from okbgraph.core.trees import BoostedTrees
from okbgraph.nouns import default
from okbgraph.nouns.default import DefaultNouns
from training.boosting import TreeData, write_trees
from training.nouns.data import CORPORA
from training.nouns.fitting import fit_models, fit_screen
from training.nouns.lessons import Lesson, RememberedVectors
from training.nouns.scores import method_with

MODELS = Path(default.__file__).parent / "models"


def build(data: Path, report: bool = True) -> None:
    from training.nouns.report import print_report
    from training.nouns.tables import write_tables

    write_tables(data, MODELS)
    screen, lessons = screened_lessons(data)
    fitted = fit_models(screen, lessons)
    for name, trees in fitted._asdict().items():
        write_trees(trees, MODELS / f"{name}.json")
    if report:
        print_report(data, fitted, lessons)


def held_out_method(data: Path, corpus: str) -> type[DefaultNouns]:
    """The default method, with models that never saw a corpus."""
    screen, lessons = screened_lessons(data)
    return method_with(fit_models(screen, [lesson for lesson in lessons if lesson.origin != corpus]).models)


@cache
def screened_lessons(data: Path) -> tuple[TreeData, list[Lesson]]:
    """The screen learns from none of the corpora, so that it can choose the pairs for every fold."""
    # Imported late, because the generated sets need the `training` extra.
    from training.nouns.curriculum import curriculum

    lessons = list(curriculum(data, RememberedVectors()))
    screen = fit_screen([lesson for lesson in lessons if lesson.origin not in CORPORA])
    for lesson in lessons:
        lesson.apply_screen(BoostedTrees.of(screen))
    return screen, lessons
