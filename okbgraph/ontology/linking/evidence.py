"""The weight of each `sameAs` hypothesis: a weighted sum of features of the phrase, the reference and their slots."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import sparse

from okbgraph.core.arrays import Floats, Ints
from okbgraph.core.matrices import bag_of, incidence
from okbgraph.language.stems import stem
from okbgraph.language.tokens import tokens
from okbgraph.language.wordlists import stop_words
from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.linking.options import find_options
from okbgraph.ontology.linking.reference import Reference
from okbgraph.ontology.linking.signatures import Hierarchy, Placements
from okbgraph.ontology.linking.slots import find_uses
from okbgraph.ontology.vocabulary import Vocabulary

WEIGHTS_FILE = Path(__file__).with_name("weights.json")
"""Written by training/link.py."""

_ROUNDS = 3
_RAREST_PRIOR = 0.01
_TRUST_IN_LIFT = 0.5
_TRUST_IN_CLASH = 1.5
_UNLISTED_SHARE = 0.05


class Weighed(NamedTuple):
    features: dict[str, Floats]
    log_odds: Floats
    """Of each option against leaving its phrase unlinked."""


def default_weights() -> dict[str, float]:
    return json.loads(WEIGHTS_FILE.read_text(encoding="utf-8"))


def chances(phrase: Ints, log_odds: Floats) -> Floats:
    odds = np.exp(log_odds.clip(max=100))
    return odds / (1 + np.bincount(phrase, odds)[phrase])


class Evidence:
    def __init__(self, extractions: Extractions, reference: Reference) -> None:
        vocabulary = Vocabulary(reference.axioms)
        for name in reference.types.values:
            vocabulary.classes.add(name)
        titles = reference.titles()
        self.uses = find_uses(extractions, vocabulary)
        self.options = options = find_options(extractions, reference, titles, self.uses)
        self.placements = Placements(options, self.uses)
        self._hierarchy = Hierarchy(reference, vocabulary)
        self._untyped = sparse.csr_array((self._hierarchy.classes.sum(axis=1) == 0)[:, None] * 1.0)
        names, size = extractions.phrases.names, len(extractions.phrases.names)
        self._said, self._titled, self._placed = _bags(names, [t.text for t in titles], [t.place for t in titles])
        neighbours = incidence(extractions.subject, extractions.object, (size, size), float)
        self._neighbours = neighbours + neighbours.T
        # Domains come from the priors, squared to favour the unambiguous. The chosen links would look too pure.
        self.clashes = self.placements.clashes(self._hierarchy, options.prior**2)
        self._fixed = {
            "clash": self.placements.mean(self.clashes.hard),
            "bias": np.ones(len(options.phrase)),
            "alias": (options.prior > 0) * 1.0,
            "log_prior": np.where(options.prior > 0, np.log(options.prior + _RAREST_PRIOR) / 2, 0),
            "prior_of_all": np.bincount(options.phrase, options.prior)[options.phrase] * (options.prior > 0),
            "borrowed": options.borrowed * (1 - options.trust),
            "variant": options.variant * 1.0,
            "title": np.sqrt(options.title),
            "part": options.part,
            "several_words": (self._said.sum(axis=1) > 1)[options.phrase] * 1.0,
            "uses": np.log(np.bincount(self.uses.phrase, minlength=size).clip(1, 100))[options.phrase] / 2,
        }

    def weigh(self, weights: Mapping[str, float]) -> Weighed:
        """Links tell the slots' classes, and those tell the links: start from the priors and go round a few times."""
        chance = self.options.prior
        for _ in range(_ROUNDS):
            features = self._fixed | self._of_slots(chance) | self._of_neighbours(chance)
            features["fitting_prior"] = self._fitting_prior(features["class_lift"])
            log_odds = np.sum([weights.get(name, 0.0) * values for name, values in features.items()], axis=0)
            chance = chances(self.options.phrase, log_odds)
        return Weighed(features, log_odds)

    def _fitting_prior(self, lift: Floats) -> Floats:
        """The prior after Bayes' rule: options whose classes do not fit give up their share to those that do."""
        phrase, prior = self.options.phrase, self.options.prior
        mass = prior * np.exp(_TRUST_IN_LIFT * lift - _TRUST_IN_CLASH * self.placements.mean(self.clashes.soft))
        unlisted = np.maximum(1 - np.bincount(phrase, prior), 0) + _UNLISTED_SHARE
        return mass / (np.bincount(phrase, mass) + unlisted)[phrase]

    def _of_slots(self, chance: Floats) -> dict[str, Floats]:
        placements = self.placements
        leaf, any_class = (
            placements.lifts(kind, chance)[0] for kind in (self._hierarchy.leaves, self._hierarchy.classes)
        )
        return {
            # A class that is rare in the slot does not count against an option whose wider classes are common there.
            "class_lift": np.maximum(leaf, any_class.clip(max=0)),
            "untyped_lift": placements.lifts(self._untyped, chance)[0],
            "word_lift": placements.lifts(self._titled, chance)[1],
            "company": placements.company(chance),
        }

    def _of_neighbours(self, chance: Floats) -> dict[str, Floats]:
        """Whether the rest of an id, such as `Texas` in `Paris,_Texas`, is among the phrase's neighbours."""
        phrase, reference = self.options.phrase, self.options.reference
        likely = chance > 0.3
        links = incidence(phrase[likely], reference[likely], (self._said.shape[0], self._titled.shape[0]))
        near = (self._neighbours @ (self._said + links @ self._titled)).sign()[phrase]
        said, titled, placed = self._said[phrase], self._titled[reference], self._placed[reference]
        shared = titled.multiply(said)
        rest = (titled - shared).multiply((shared.sum(axis=1) > 0)[:, None])
        return {
            "qualifier_near": rest.multiply(near).sum(axis=1) / rest.sum(axis=1).clip(min=1),
            "place_elsewhere": (placed.sum(axis=1) > 0) * (placed.multiply(near + said).sum(axis=1) == 0) * 1.0,
        }


def _bags(*lists_of_texts: list[str]) -> list[sparse.csr_array]:
    """The words of each text, as one matrix per list, over the same columns."""
    texts = [text for texts in lists_of_texts for text in texts]
    matrix = bag_of(texts, lambda text: [stem(w) for w in tokens(text) if w not in stop_words()]).matrix.sign()
    ends = np.cumsum([len(texts) for texts in lists_of_texts])
    return [matrix[end - len(texts) : end] for texts, end in zip(lists_of_texts, ends, strict=True)]
