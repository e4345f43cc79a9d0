"""Chooses each phrase's reference: the MAP state of the hypotheses under the ontology and the reference's facts."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from scipy.special import logit

from okbgraph.core.arrays import Floats, Ints, number_rows, stacked, sum_by
from okbgraph.core.joins import highest, join
from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.linking.evidence import Evidence, chances
from okbgraph.ontology.linking.map_state import Bonuses, most_probable
from okbgraph.ontology.linking.options import Options
from okbgraph.ontology.linking.reference import Facts, Reference

_LEAST_CHANCE = 0.35
_KNOWN_FACT_WEIGHT = 4.0
_COREFERENCE_WEIGHT = 1.0


class Links(NamedTuple):
    phrase: Ints
    reference: Ints
    score: Floats
    """The link's probability, given the links of the other phrases."""


def choose_links(
    evidence: Evidence, extractions: Extractions, reference: Reference, weights: Mapping[str, float]
) -> Links:
    options = evidence.options
    if not len(options.phrase):
        return Links(options.phrase, options.reference, options.prior)
    log_odds = evidence.weigh(weights).log_odds
    parts = (
        _known_facts(options, extractions, reference.facts),
        _agreements(options, extractions),
        _retractions(evidence, -weights["clash"] * evidence.clashes.hard),
    )
    bonuses = Bonuses(*stacked(parts))
    bonuses = bonuses.where(options.phrase[bonuses.a] != options.phrase[bonuses.b])
    held = most_probable(options.phrase, log_odds - logit(_LEAST_CHANCE), bonuses)
    chance = chances(options.phrase, log_odds + bonuses.earned(held))
    rival = highest(options.phrase, chance * ~held, len(extractions.entity))[options.phrase]
    # A tie would be a guess.
    linked = held & (chance >= _LEAST_CHANCE) & (chance > rival + 1e-6)
    return Links(options.phrase[linked], options.reference[linked], chance[linked])


def _option_pairs(phrase: Ints, a: Ints, b: Ints) -> tuple[Ints, Ints, Ints]:
    """For pairs of phrases, every pair of their options: the pair's position, and the two options."""
    pair, first = join(a, phrase)
    row, second = join(b[pair], phrase)
    return pair[row], first[row], second


def _known_facts(options: Options, extractions: Extractions, facts: Facts) -> Bonuses:
    """The two ends of a triple are likelier to mean two references that some fact relates."""
    if not len(facts.subject):
        return Bonuses(facts.subject, facts.object, np.empty(0))
    ends = np.sort([extractions.subject, extractions.object], axis=0)
    _, a, b = _option_pairs(options.phrase, *ends[:, number_rows(*ends)[1]])
    width = max(column.max(initial=0) for column in (options.reference, facts.subject, facts.object)) + 1
    related = np.concatenate([facts.subject * width + facts.object, facts.object * width + facts.subject])
    known = np.isin(options.reference[a] * width + options.reference[b], related)
    return Bonuses(a[known], b[known], np.full(known.sum(), _KNOWN_FACT_WEIGHT))


def _agreements(options: Options, extractions: Extractions) -> Bonuses:
    """Two spellings of an entity should agree."""
    same = extractions.same
    edge, a, b = _option_pairs(options.phrase, same.a, same.b)
    agree = options.reference[a] == options.reference[b]
    return Bonuses(a[agree], b[agree], _COREFERENCE_WEIGHT * options.trust * same.score[edge[agree]])


def _retractions(evidence: Evidence, cost: Floats) -> Bonuses:
    """A link that clashes with a slot's domain pays for giving up the triple. Where both ends clash, one pays."""
    uses, placements = evidence.uses, evidence.placements
    clashing = np.flatnonzero(cost > 0)
    use, row = join(placements.seat_of_use, placements.seat[clashing])
    option, paid = placements.option[clashing[row]], cost[clashing[row]] * uses.weight[use]
    a, b = join(uses.triple[use], uses.triple[use])
    a, b = a[use[a] < use[b]], b[use[a] < use[b]]
    pair, first = number_rows(option[a], option[b])
    return Bonuses(option[a][first], option[b][first], sum_by(pair, np.minimum(paid[a], paid[b]), len(first)))
