"""The second view of a pair of senses: what the triples say of each."""

import numpy as np
from scipy.sparse import csr_array

from okbgraph.core.arrays import Bools, Floats, Ints, number_rows
from okbgraph.core.matrices import count_matrix, jaccard, largest_of_rows, overlap, ratio, set_matrix
from okbgraph.nouns.method import NounTask
from okbgraph.papers.concept_resolver.senses import Senses

_MOST_SLOTS = 12
_MOST_VALUES_OF_A_FUNCTION = 1.2
_KINDRED_SLOTS = 10
_ANY_RELATION = {"shared values": 1.0, "shared neighbours": 1.0, "like categories": 2.0, "related to each other": 0.0}
_BIAS = -1.0


class Relations:
    """The triples between senses."""

    def __init__(self, task: NounTask, senses: Senses) -> None:
        ends, size = senses.ends, len(senses)
        sense = senses.of_mention[ends.mention]
        other = np.roll(sense, len(task.corpus))
        value, first = number_rows(ends.slot, other)
        self.values = set_matrix(sense, value, size)
        self.slot_of_value = ends.slot[first]
        self.counts = count_matrix(sense[(own := number_rows(sense, value)[1])], ends.slot[own], size)
        self.neighbours = set_matrix(sense, other, size)
        self.links, self.slot_of_link = sense << 32 | other, ends.slot
        self.kinds = _kinds(self.counts.sign())
        self._task, self._senses = task, senses

    def describe(self, slot: int) -> tuple[str, bool]:
        """A slot's name, and whether it has one value per sense: by the ontology, or where that is silent the data."""
        corpus, schema = self._task.corpus, self._senses.schema
        end = int(np.argmax(self._senses.ends.slot == slot))
        name, at_object = corpus.relation.values[self._senses.ends.relation[end]], end >= len(corpus)
        by_data = self.counts[:, [slot]].data.mean() <= _MOST_VALUES_OF_A_FUNCTION
        functional = schema.has_one_value(name, at_object) if schema.knows_functions else bool(by_data)
        return f"'{name}'{' backwards' * at_object}", functional

    def linked(self, a: Ints, b: Ints, slots: Ints | None = None) -> Bools:
        links = self.links if slots is None else self.links[np.isin(self.slot_of_link // 2, slots // 2)]
        return np.isin(a << 32 | b, links)

    def overall(self, a: Ints, b: Ints) -> Floats:
        """The features that hold for any relation, since most relations of open text are too rare to learn."""
        return np.column_stack(
            [
                _rare_overlap(self.values, a, b),
                _rare_overlap(self.neighbours, a, b),
                jaccard(self.kinds, a, b),
                self.linked(a, b),
            ]
        )


class RelationView:
    """The features of one category: three for each of its commonest relations."""

    def __init__(self, relations: Relations, members: Ints) -> None:
        self._relations = relations
        holders = relations.counts[members].sign().sum(axis=0)
        self._slots = np.argsort(-holders, kind="stable")[: min(_MOST_SLOTS, np.count_nonzero(holders))]
        described = [relations.describe(slot) for slot in self._slots.tolist()]
        self._functional = np.array([functional for _, functional in described], dtype=bool)
        self._counts = relations.counts[:, self._slots].toarray()
        self._of_slot = (relations.slot_of_value[:, None] == self._slots).astype(np.float64)
        learned = [
            *(f"shared values of {name}" for name, _ in described),
            *(f"different values of {name}" for name, functional in described if functional),
            *(f"related by {name}" for name, _ in described),
        ]
        self.prior = _ANY_RELATION | dict.fromkeys(learned, 0.0) | {"bias": _BIAS}
        """The features, and their weights before anything is learned."""

    def features(self, a: Ints, b: Ints) -> Floats:
        relations, counts = self._relations, self._counts
        common = overlap(relations.values, relations.values, a, b, self._of_slot)
        shared = ratio(common, counts[a] + counts[b] - common)
        # Negative, so that every weight is positive.
        different = ((shared - 1) * (counts[a] * counts[b] > 0))[:, self._functional]
        linked = [relations.linked(a, b, slot) for slot in self._slots[:, None]]
        return np.column_stack([relations.overall(a, b), shared, different, *linked])


def _rare_overlap(sets: csr_array, a: Ints, b: Ints) -> Floats:
    """Near 1 where two rows share items that few others hold."""
    holders = np.bincount(sets.indices, minlength=sets.shape[1])
    weight = 1 / np.maximum(holders - 1, 1)
    total = sets @ weight
    return np.sqrt(ratio(overlap(sets, sets, a, b, weight), np.sqrt(total[a] * total[b])))


def _kinds(slots: csr_array) -> csr_array:
    """A category induced for each sense: the slots that senses like it fill most."""
    slots = largest_of_rows(slots, 50)
    kindred = largest_of_rows((slots.T @ slots).tocsr(), _KINDRED_SLOTS)
    return largest_of_rows(slots @ kindred, _KINDRED_SLOTS)
