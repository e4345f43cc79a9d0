"""The references that each phrase might mean, and how its spelling points to them."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, best_of_group, number_rows, stacked, sum_by
from okbgraph.core.joins import join, rank_in_group
from okbgraph.language.alignment import singular
from okbgraph.language.lexicon import name_words
from okbgraph.language.names import Part, parse
from okbgraph.language.tokens import joined, tokens
from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.linking.reference import Reference, Title
from okbgraph.ontology.linking.slots import Uses

# The paper finds that recall stops growing after five candidates.
_MOST_PER_ROUTE = 5
_MOST_NAMESAKES = 200
_SHARE_OF_OTHER_SPELLINGS = 0.2
_MERGES_TAKEN_ON_TRUST = 5

_Meanings = dict[int, float]
_Found = tuple[Ints, Ints, Floats]


class Options(NamedTuple):
    """Pairs of a phrase and a reference, sorted."""

    phrase: Ints
    reference: Ints
    prior: Floats
    """The share of the alias's uses that mean the reference, pooled over the entity's spellings."""
    borrowed: Bools
    """Only the entity's other spellings point to the reference."""
    variant: Bools
    """No alias is spelled like the phrase, but one differs from it only by a plural or a legal form."""
    title: Floats
    """One over the number of references whose id is the phrase, if this is one of them."""
    part: Floats
    """The same for references whose id begins or ends with the phrase."""
    trust: float
    """How far the reference bears out the store's merges, from 0 to 1."""


def find_options(extractions: Extractions, reference: Reference, titles: list[Title], uses: Uses) -> Options:
    names = extractions.phrases.names
    cores = [_core(name) for name in names]
    by_alias, by_variant = _by_alias(names, cores, reference)
    by_entity = _by_entity(by_alias, extractions.entity)
    found = (
        by_alias,
        by_entity,
        by_variant,
        _by_title(cores, titles, extractions),
        _by_part(by_alias, names, titles, uses),
    )
    phrase, target, share = stacked(found)
    option, first = number_rows(phrase, target)
    shares = np.zeros((len(found), len(first)))
    shares[np.repeat(np.arange(len(found)), [len(route[0]) for route in found]), option] = share.clip(min=1e-4)
    phrase, (own, pooled, variant, title, part) = phrase[first], shares
    has_own, has_variant, has_pooled = (np.isin(phrase, route[0]) for route in (by_alias, by_variant, by_entity))
    trust = _trust_in_merges(by_alias, extractions)
    spelled, weight = (
        own + variant,
        np.where(has_own | has_variant, _SHARE_OF_OTHER_SPELLINGS * trust * has_pooled, trust),
    )
    prior = (1 - weight) * spelled + weight * pooled
    return Options(phrase, target[first], prior, (spelled == 0) & (pooled > 0), variant > 0, title, part, trust)


def _trust_in_merges(by_alias: _Found, extractions: Extractions) -> float:
    """The share of SAME_AS edges between two known aliases whose likeliest meanings agree."""
    phrase, target, share = by_alias
    likeliest, meaning = best_of_group(phrase, share), np.full(len(extractions.entity), -1)
    meaning[phrase[likeliest]] = target[likeliest]
    a, b = meaning[extractions.same.a], meaning[extractions.same.b]
    known = (a >= 0) & (b >= 0)
    return float(((a == b)[known].sum() + _MERGES_TAKEN_ON_TRUST) / (known.sum() + _MERGES_TAKEN_ON_TRUST))


def _by_alias(names: list[str], cores: list[str], reference: Reference) -> tuple[_Found, _Found]:
    """The meanings of the aliases that are spelled like each phrase, and of those that share its core."""
    exact, loose, variants = defaultdict(list), defaultdict(list), defaultdict(list)
    for alias, meanings in reference.aliases.items():
        exact[joined(tokens(alias)) or alias].append(meanings)
        loose[_form(alias)].append(meanings)
        variants[_core(alias)].append(meanings)
    known = [exact.get(joined(tokens(name)) or name) or loose.get(_form(name), []) for name in names]
    similar = ([] if own else variants.get(core, []) for core, own in zip(cores, known, strict=True))
    return _top(map(_pooled, known)), _top(map(_pooled, similar))


def _core(name: str) -> str:
    """A name without article, plural endings or legal form."""
    parsed = parse(name)
    return joined(
        [singular(word) for word, part in zip(parsed.words, parsed.parts, strict=True) if part != Part.LEGAL_FORM]
    )


def _form(name: str) -> str:
    return joined(name_words(name)) or name


def _pooled(aliases: list[_Meanings]) -> _Meanings:
    pooled: _Meanings = defaultdict(float)
    for meanings in aliases:
        for entity, share in meanings.items():
            pooled[entity] += share / len(aliases)
    return pooled


def _top(meanings_of_phrases: Iterable[_Meanings]) -> _Found:
    rows = [
        (phrase, entity, share)
        for phrase, meanings in enumerate(meanings_of_phrases)
        for entity, share in sorted(meanings.items(), key=lambda item: (-item[1], item[0]))[:_MOST_PER_ROUTE]
    ]
    table = np.array(rows, dtype=np.float64).reshape(-1, 3)
    return table[:, 0].astype(np.int64), table[:, 1].astype(np.int64), table[:, 2]


def _by_title(cores: list[str], titles: list[Title], extractions: Extractions) -> _Found:
    """References whose id is the phrase. Of many namesakes, those whose qualifier is a neighbour come first."""
    wanted, namesakes = set(cores), defaultdict(list)
    for entity, title in enumerate(titles):
        if (core := _core(title.name)) in wanted:
            namesakes[core].append(entity)
    crowded = np.array([len(namesakes.get(core, ())) > _MOST_PER_ROUTE for core in cores])
    neighbours = defaultdict(set)
    for own, other in (extractions.subject, extractions.object), (extractions.object, extractions.subject):
        for row in np.flatnonzero(crowded[own]):
            neighbours[own[row]].add(cores[other[row]])

    def meanings(phrase: int, core: str) -> _Meanings:
        entities = namesakes.get(core, [])[:_MOST_NAMESAKES]
        near = neighbours.get(phrase)
        return {
            e: (1.001 if near and (place := titles[e].place) and _core(place) in near else 1) / len(entities)
            for e in entities
        }

    return _top(meanings(phrase, core) for phrase, core in enumerate(cores))


def _by_entity(spelled: _Found, entity: Ints) -> _Found:
    """The mean share of a reference among the other spellings of the phrase's entity that are known."""
    phrase, target, share = spelled
    pair, first = number_rows(entity[phrase], target)
    owner, total = entity[phrase][first], sum_by(pair, share, len(first))
    kept = rank_in_group(owner, total) < _MOST_PER_ROUTE
    owner, targets, total = owner[kept], target[first][kept], total[kept]
    member, row = join(entity, owner)
    width = target.max(initial=0) + 1
    own = np.zeros(len(member))
    asked, given = join(member * width + targets[row], phrase * width + target)
    own[asked] = share[given]
    known = np.isin(np.arange(len(entity)), phrase)
    others = np.bincount(entity, known)[entity[member]] - known[member]
    mean = (total[row] - own) / np.maximum(others, 1)
    return member[mean > 1e-9], targets[row][mean > 1e-9], mean[mean > 1e-9]


def _by_part(by_alias: _Found, names: list[str], titles: list[Title], uses: Uses) -> _Found:
    """References whose name begins or ends with the phrase, and which a fuller phrase names in the same slot."""
    phrase, target, share = by_alias
    likeliest = best_of_group(phrase, share)
    use, row = join(uses.phrase, phrase[likeliest])
    seen = set(zip(uses.slot[use].tolist(), target[likeliest][row].tolist(), strict=True))
    fuller = defaultdict(list)
    for slot, entity in sorted(seen):
        words = name_words(titles[entity].name)
        for part in {joined(part) for cut in range(1, len(words)) for part in (words[:cut], words[cut:])}:
            fuller[slot, part].append(entity)
    forms = [_form(name) for name in names]
    meanings: list[_Meanings] = [{} for _ in names]
    for short, slot in set(zip(uses.phrase.tolist(), uses.slot.tolist(), strict=True)):
        entities = fuller.get((slot, forms[short]), ())
        if len(entities) <= _MOST_PER_ROUTE:
            for entity in entities:
                meanings[short][entity] = max(meanings[short].get(entity, 0), 1 / len(entities))
    return _top(meanings)
