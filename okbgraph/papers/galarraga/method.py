"""Single linkage of mentions in canopies, by one similarity or by a logistic function of several."""

import json
from functools import cached_property
from importlib.resources import files
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from okbgraph.core.arrays import Floats, Ints, number_rows, slices
from okbgraph.core.canopies import Canopy
from okbgraph.core.errors import InputError
from okbgraph.core.logistic import fit_logistic, log_odds, probability
from okbgraph.nouns.method import Edges, Evidence, Model, NounMethod
from okbgraph.papers.galarraga.training import sample_pairs

if TYPE_CHECKING:
    from okbgraph.papers.galarraga.features import Features

MODEL_FILE = files(__package__) / "model.json"
_SHIPPED = json.loads(MODEL_FILE.read_text(encoding="utf-8"))

_OF_NAMES = ("string-similarity", "string-identity", "idf-token-overlap")
_SIMPLE = ("attribute-overlap", *_OF_NAMES)
_OF_SURROUNDINGS = ("word-overlap", "entity-overlap", "type-overlap")
_FULL = (*_SIMPLE, *_OF_SURROUNDINGS)
_PAIRS_AT_ONCE = 1_000_000
_PENALTY = 1.0


class PaperMethod(NounMethod):
    """Links the mentions whose one similarity reaches the threshold."""

    name: ClassVar[str]
    features: ClassVar[tuple[str, ...]]

    def split(self) -> Ints:
        mentions = self.task.mentions
        apart = mentions.nameless[mentions.spelling] | (not self._reads_only_names)
        return number_rows(mentions.spelling, np.where(apart, np.arange(len(mentions)), -1))[0]

    def score(self, sense: Ints) -> Edges:
        from okbgraph.papers.galarraga.pairs import mention_pairs

        if self._reads_only_names:
            a, b = np.searchsorted(self.task.mentions.spelling, self.task.candidates[:2])
        else:
            a, b = mention_pairs(self.task, self._similarities.attributes)
        score = np.empty(len(a))
        for run in slices(len(a), _PAIRS_AT_ONCE):
            score[run] = self._combine(self._similarities.table(self.features, a[run], b[run]))
        return Edges(sense[a], sense[b], score)

    def link(self, sense: Ints, scored: Edges) -> Edges:
        """The best spanning forest has the clusters of single linkage, in the fewest edges."""
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import minimum_spanning_tree

        passed = scored.where((scored.score >= self.task.threshold) & (scored.score > 0))
        order = np.argsort(-passed.score, kind="stable")
        ends = (passed.a[order].astype(np.int32), passed.b[order].astype(np.int32))  # Older SciPy takes no others.
        ranks = coo_array((np.arange(1.0, len(order) + 1), ends), (len(sense) + 1,) * 2)
        return passed.where(np.sort(order[minimum_spanning_tree(ranks).data.astype(np.int64) - 1]))

    def explain(self, sense: Ints, a: int, b: int) -> Evidence:
        first, second = (np.flatnonzero(sense == one)[:1] for one in (a, b))
        table = self._similarities.table(self.features, first, second)
        return Evidence(float(self._combine(table)[0]), self._terms(table[0]))

    def _combine(self, table: Floats) -> Floats:
        return table[:, 0]

    def _terms(self, values: Floats) -> dict[str, float]:
        return {self.name.replace("-", " "): float(values[0])}

    @property
    def _reads_only_names(self) -> bool:
        """Then a spelling's mentions all score 1 together, and one of them stands for the rest."""
        return set(self.features) <= set(_OF_NAMES)

    @cached_property
    def _similarities(self) -> "Features":
        from okbgraph.papers.galarraga.features import Features

        return Features(self.task)


class LearnedPaperMethod(PaperMethod):
    """Links the mentions whose logistic function of several similarities reaches the threshold."""

    def fit(self, gold: Ints) -> Model:
        spelling, decided = self.task.mentions.spelling, self.task.labelled
        sampled = sample_pairs(spelling, gold, self.score(self.split()))
        a, b = np.concatenate([sampled[:2], np.searchsorted(spelling, decided[:2])], axis=1)
        same = np.append(sampled.same, decided.same)
        # A few decisions cannot carry a model, so without gold they only adjust the shipped one.
        prior = None if len(sampled.same) else self._weights
        if prior is None and (same.all() or not same.any()):
            raise InputError("Training needs labels on two entities or more, one of them mentioned twice.")
        weights = fit_logistic(self._similarities.table(self.features, a, b), same, _PENALTY, prior)
        return {self.name: dict(zip((*self.features, "bias"), weights.tolist(), strict=True))}

    def _combine(self, table: Floats) -> Floats:
        return probability(log_odds(self._weights, table))

    def _terms(self, values: Floats) -> dict[str, float]:
        """What each similarity adds to the log odds."""
        names = [f"{name.replace('-', ' ')} {value:.2f}" for name, value in zip(self.features, values, strict=True)]
        return dict(zip([*names, "bias"], (self._weights * np.append(values, 1)).tolist(), strict=True))

    @cached_property
    def _weights(self) -> Floats:
        weights = (_SHIPPED["weights"] | (self.task.model or {}))[self.name]
        return np.array([weights[name] for name in (*self.features, "bias")])


def _method(name: str, features: tuple[str, ...]) -> type[NounMethod]:
    settings = {
        "__module__": __name__,
        "name": name,
        "features": features,
        "threshold": _SHIPPED["thresholds"][name],
        # Surroundings only tell apart names that share a word (section 5.1.2): a shared object would be its own proof.
        "canopies": (Canopy.NAME,) if name in _OF_SURROUNDINGS else (Canopy.NAME, Canopy.OBJECT_WORD),
        # The others count words or types over the whole store, or need every mention of a spelling.
        "incremental": name in ("string-similarity", "string-identity"),
    }
    base = LearnedPaperMethod if len(features) > 1 else PaperMethod
    return type(name.title().replace("-", ""), (base,), settings)


PAPER_METHODS: dict[str, type[NounMethod]] = {
    name: _method(name, features)
    for name, features in ({name: (name,) for name in _FULL} | {"simple-ml": _SIMPLE, "full-ml": _FULL}).items()
}
