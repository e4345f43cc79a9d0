"""Builds the models of the default noun method."""

from functools import cache
from pathlib import Path

from okbgraph.core.trees import BoostedTrees
from okbgraph.nouns import default
from okbgraph.nouns.default import DefaultNouns
from okbgraph.nouns.model import read_models
from training.boosting import TreeData
from training.nouns.data import CORPORA
from training.nouns.fitting import fit_models, fit_screen
from training.nouns.lessons import Lesson, RememberedVectors
from training.nouns.scores import method_with

MODELS = Path(default.__file__).parent / "models"
HELD_OUT = Path(__file__).parents[2] / "build" / "held_out"
"""Where the report leaves the models of each fold, for the benchmarks."""


def build(data: Path, report: bool = True) -> None:
    from training.nouns.report import print_report
    from training.nouns.tables import write_tables

    write_tables(data, MODELS)
    screen, lessons = screened_lessons(data)
    fitted = fit_models(screen, lessons)
    fitted.write(MODELS)
    if report:
        print_report(data, fitted, lessons, HELD_OUT)


def held_out_method(corpus: str) -> type[DefaultNouns]:
    """The default method, with the models of the last training run that never saw a corpus."""
    if not (HELD_OUT / corpus).is_dir():
        raise SystemExit(f"No models without {corpus} are in {HELD_OUT}. Run `python -m training DATA --only nouns`.")
    return method_with(read_models(HELD_OUT / corpus))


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
