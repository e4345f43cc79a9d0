"""The paper's training pairs (section 3.4): hard cases, balanced, with every entity heard."""

from collections import defaultdict
from random import Random

import numpy as np

from okbgraph.core.arrays import Ints
from okbgraph.nouns.method import Edges, LabelledPairs

_ENTITIES = 200
_PAIRS = 1137


def hard_entities(spelling: Ints, gold: Ints, random: Random) -> list[int]:
    """A sample of the entities with several names, and every entity that shares one of their names."""
    entity, name = np.unique([gold[gold >= 0], spelling[gold >= 0]], axis=1)
    # Labels that hold no synonyms can still teach what tells homonyms apart.
    several = np.flatnonzero(np.bincount(entity) > 1).tolist() or np.unique(entity).tolist()
    sampled = random.sample(several, min(_ENTITIES, len(several)))
    return np.unique(entity[np.isin(name, name[np.isin(entity, sampled)])]).tolist()


def sample_pairs(spelling: Ints, gold: Ints, compared: Edges) -> LabelledPairs:
    """Pairs of mentions: for each hard entity in turn, one that is equal and one that is not.

    The unequal mention shares a canopy with the entity where one does, since clustering will meet no others.
    """
    random = Random(0)
    entities = hard_entities(spelling, gold, random)
    names: dict[int, dict[int, list[int]]] = {entity: defaultdict(list) for entity in entities}
    pool = np.flatnonzero(np.isin(gold, entities)).tolist()
    for mention in pool:
        names[gold[mention]][spelling[mention]].append(mention)
    a, b = np.append(compared.a, compared.b), np.append(compared.b, compared.a)
    rivals: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for pair in np.flatnonzero(np.isin(gold[a], entities) & (gold[b] >= 0) & (gold[a] != gold[b])).tolist():
        rivals[gold[a[pair]]].append((a[pair], b[pair]))
    pairs = []
    for entity in entities * max(1, _PAIRS // (2 * len(entities) or 1)):
        # Names are drawn before mentions, or a frequent name would leave only easy pairs.
        by_name = list(names[entity].values())
        first, second = (random.choice(random.choice(by_name)) for _ in range(2))
        pairs += [(first, second), random.choice(rivals[entity] or [(first, random.choice(pool))])]
    a, b = np.array(pairs, dtype=np.int64).reshape(-1, 2).T
    return LabelledPairs(a, b, gold[a] == gold[b])
