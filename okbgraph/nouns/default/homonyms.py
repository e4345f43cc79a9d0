"""Dividing the mentions of a name between kinds of thing: by given types, and by what their relations ask for."""

from collections import Counter
from itertools import compress
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Ints, number_rows
from okbgraph.nouns.default.cues import ANY_KIND
from okbgraph.nouns.default.uses import Uses, kind_classes

Classes = frozenset[str]

# A second meaning needs this share of the mentions that tell their kind, and of a frequent name also `_FEWEST`.
_LEAST_SHARE = 0.2
_FREQUENT = 12
_FEWEST = 3
MOST_MENTIONS = 200
"""Of a name that is looked at mention by mention."""


class Kinds(NamedTuple):
    """Per mention."""

    mask: Ints
    sure: Bools
    """Its evidence is enough for a meaning of its own, however many mentions say otherwise."""


def mention_kinds(uses: Uses) -> Kinds:
    """The kinds of thing that all the triples of each mention allow. Any kind, where they contradict each other."""
    mask = np.full(len(uses.task.mentions), ANY_KIND)
    np.bitwise_and.at(mask, uses.mention, uses.kinds)
    telling = np.flatnonzero(uses.kinds != ANY_KIND)
    distinct = number_rows(uses.mention[telling], uses.task.corpus.relation.codes[telling // 2])[1]
    cues = np.bincount(uses.mention[telling[distinct]], minlength=len(mask))
    return Kinds(np.where(mask == 0, ANY_KIND, mask), (cues > 1) & (mask > 0))


def split_by_kind(uses: Uses, evidence: Kinds, splittable: Bools) -> Ints:
    """Per mention: which of the meanings of its form it has. Most forms have one, numbered 0."""
    kinds = evidence.mask
    form = uses.form[uses.task.mentions.spelling]
    given = _given_types(uses)
    telling = np.flatnonzero(splittable & ((kinds != ANY_KIND) | (given >= 0)))
    distinct = telling[number_rows(form[telling], kinds[telling], given[telling])[1]]
    varied = np.flatnonzero(np.bincount(form[distinct]) > 1)
    involved = np.flatnonzero(np.isin(form, varied))
    involved = involved[np.argsort(form[involved], kind="stable")]
    part = np.zeros(len(form), dtype=np.int64)
    for mentions in np.split(involved, np.flatnonzero(np.diff(form[involved])) + 1) if len(involved) else ():
        classes: list[Classes] = [uses.type_classes[at] if at >= 0 else frozenset() for at in given[mentions].tolist()]
        meanings = _meanings(classes, 0.0, set())
        if len(meanings) < 2:
            classes = [kind_classes(mask) for mask in kinds[mentions].tolist()]
            sure = set(compress(classes, evidence.sure[mentions])) if len(mentions) <= MOST_MENTIONS else set()
            meanings = [] if np.all(given[mentions] >= 0) else _meanings(classes, _LEAST_SHARE, sure)
        if len(meanings) > 1:
            part[mentions] = _assign(uses, mentions, classes, kinds[mentions], meanings)
    return part


def _given_types(uses: Uses) -> Ints:
    """Per mention: one of its types that is not vague, or -1."""
    is_telling = np.array([*map(bool, uses.type_classes), False])
    given = np.full(len(uses.task.mentions), -1)
    np.maximum.at(given, uses.mention, np.where(is_telling[uses.type_codes], uses.type_codes, -1))
    return given


def _meanings(classes: list[Classes], least_share: float, sure: set[Classes]) -> list[Classes]:
    """Classes that exclude each other, each with enough mentions to be believed, the most frequent first."""
    counted = Counter(found for found in classes if found)
    meanings: dict[Classes, int] = {}
    for found in sorted(counted, key=lambda found: (len(found), -counted[found], sorted(found))):
        fitting = [meaning for meaning in meanings if meaning & found]
        if len(fitting) < 2:
            meaning = fitting[0] if fitting else found
            meanings[meaning] = meanings.get(meaning, 0) + counted[found]
    fewest = max(least_share * counted.total(), max(_FEWEST, 0.05 * len(classes)) if len(classes) > _FREQUENT else 1)
    believed = [meaning for meaning in meanings if meanings[meaning] >= fewest or meaning in sure]
    return sorted(believed, key=lambda meaning: -meanings[meaning])


def _assign(uses: Uses, mentions: Ints, classes: list[Classes], kinds: Ints, meanings: list[Classes]) -> list[int]:
    """A mention that does not tell its kind joins the meaning whose neighbours it shares, or else the most frequent."""
    neighbours = []
    for mention in mentions.tolist():
        ends = uses.of_mention.indices[uses.of_mention.indptr[mention] : uses.of_mention.indptr[mention + 1]]
        neighbours.append(set(uses.form[uses.spelling[ends ^ 1]].tolist()) - {-1})
    options = []
    for found, mask in zip(classes, kinds.tolist(), strict=True):
        fitting = [at for at, meaning in enumerate(meanings) if meaning & (found or kind_classes(mask))]
        options.append(fitting or list(range(len(meanings))))
    known: list[set[int]] = [set() for _ in meanings]
    for fitting, near in zip(options, neighbours, strict=True):
        if len(fitting) == 1:
            known[fitting[0]] |= near
    return [
        max(fitting, key=lambda at: len(near & known[at])) for fitting, near in zip(options, neighbours, strict=True)
    ]
