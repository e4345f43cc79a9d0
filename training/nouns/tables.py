"""Two small tables that features read: which words a name can do without, and what kind of thing a relation takes.

Neither learns from corpora/, so no held-out figure depends on them.
"""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from math import log
from pathlib import Path

import numpy as np
from sklearn.linear_model import LogisticRegression

from okbgraph.core.matrices import bag_of
from okbgraph.core.triple import Triple
from okbgraph.formats.readers import ReadOptions, open_inputs
from okbgraph.language.lexicon import lexicon
from okbgraph.language.names import Case, Part, parse
from okbgraph.nouns.entries import Entries
from okbgraph.nouns.kinds import RELATION_KINDS, UNKNOWN, Kind, kinds_of_entries, kinds_of_names, relation_terms
from okbgraph.nouns.name_pairs import OMISSIONS
from training.nouns.data import OLDER_SETS, read_corpus, read_names
from training.wordnet import NOUN, wordnet

UNLABELLED = ("scale/openie4-wikipedia.txt.gz", "formats/hipporag.json", "link/triples.tsv")

_LEAST_FREQUENCY = 2.5
"""A rarer word would be one entity's, and the table would hold an alias."""
_LEAST_PAIRS = 2
_PRIOR_PAIRS = 1.5
_LEAST_WEIGHT = 0.15


def write_tables(data: Path, folder: Path) -> None:
    for name, table in ((OMISSIONS, _omissions(data)), (RELATION_KINDS, _relation_kinds(plain_triples(data)))):
        text = json.dumps(table, sort_keys=True, ensure_ascii=False, separators=(",", ":"))
        (folder / name).write_text(text + "\n", encoding="utf-8")


def plain_triples(data: Path) -> list[Triple]:
    """Extracted triples, without their labels."""
    inputs = [source for file in UNLABELLED for source in open_inputs(data / file, ReadOptions())]
    read = [row for source in inputs for row in source.rows() if isinstance(row, Triple)]
    return read + [row.triple for name in OLDER_SETS for row in read_corpus(data, name)]


def subject_kinds(names: list[str]) -> dict[str, int]:
    """The kind of each name that shows its kind, or whose senses in the lexicon agree on it."""
    parsed = [parse(name) for name in names]
    entries = Entries(parsed)
    kinds = defaultdict(set)
    likely = entries.rank < 2
    for row, kind in zip(
        entries.senses.row[likely].tolist(), kinds_of_entries(entries.senses.entry[likely]), strict=True
    ):
        kinds[row].add(int(kind))
    found = {}
    for row, (name, shown) in enumerate(zip(parsed, kinds_of_names(parsed).tolist(), strict=True)):
        is_common = name.case is Case.LOWER and kinds[row] and Kind.OTHER in kinds[row]
        if name.text.lower() in ("he", "she", "him", "her"):
            found[name.text] = int(Kind.PERSON)
        elif len(kinds[row]) == 1 or is_common:
            found[name.text] = max(kinds[row])
        elif shown != UNKNOWN:
            found[name.text] = shown
    return found


def _omissions(data: Path) -> dict[str, dict[str, float]]:
    """From pairs of labelled names, one of which is the other without its first or its last word."""
    synsets = {lemma: {str(synset.offset) for synset in found} for lemma, found in wordnet().senses(NOUN).items()}
    older = defaultdict(set)
    for row in read_corpus(data, "reverb45k"):
        for name, gold in ((row.triple.subject, row.subject), (row.triple.object, row.object)):
            older[name].update([gold] if gold else [])
    sources = [synsets, older, *(read_names(data, name) for name in ("autofj", "aida", "zelda", "esappmod"))]
    counts = Counter(found for entities in sources for found in _shortenings(entities))
    words = sorted({word for _, word, _ in counts})
    table: dict[str, dict[str, float]] = {"before": {}, "after": {}}
    for word, frequency in zip(words, lexicon().word_frequency(words), strict=True):
        for place, odds in table.items():
            same, different = counts[place, word, True], counts[place, word, False]
            if frequency >= _LEAST_FREQUENCY and same + different >= _LEAST_PAIRS:
                odds[word] = round(log((same + _PRIOR_PAIRS) / (different + _PRIOR_PAIRS)), 1)
    return table


def _shortenings(entities: Mapping[str, set[str]]) -> Iterator[tuple[str, str, bool]]:
    meanings: dict[tuple[str, ...], set[str]] = defaultdict(set)
    for text, golds in entities.items():
        if golds and text.count(" ") < 5:
            meanings[tuple(parse(text).having(Part.CORE, Part.NUMBER, Part.LETTER, Part.OFFICE))] |= golds
    for words, golds in meanings.items():
        if len(words) > 1:
            for place, word, rest in (("before", words[0], words[1:]), ("after", words[-1], words[:-1])):
                if rest in meanings:
                    yield place, word, not golds.isdisjoint(meanings[rest])


def _relation_kinds(triples: list[Triple]) -> dict[str, list[float]]:
    """A softmax regression for each end, over the words of the relation phrase, with the kinds weighed equally."""
    kinds = subject_kinds(sorted({name for triple in triples for name in (triple.subject, triple.object)}))
    table: dict[str, list[float]] = defaultdict(lambda: [0.0] * (2 * len(Kind)))
    for side, ends in enumerate(
        ({(t.relation, t.subject) for t in triples}, {(t.relation, t.object) for t in triples})
    ):
        known = sorted(end for end in ends if end[1] in kinds)
        terms = bag_of([relation for relation, _ in known], lambda phrase: set(relation_terms(phrase)))
        matrix = terms.matrix.astype(np.float64)
        matrix.indices, matrix.indptr = matrix.indices.astype(np.int32), matrix.indptr.astype(np.int32)
        model = LogisticRegression(C=1.0, fit_intercept=False, class_weight="balanced", max_iter=300)
        weights = model.fit(matrix, [kinds[name] for _, name in known]).coef_.T
        for term, row, uses in zip(terms.words, weights, matrix.sum(axis=0), strict=True):
            if uses >= _LEAST_PAIRS and abs(row).max() >= _LEAST_WEIGHT:
                table[term][side * len(Kind) : (side + 1) * len(Kind)] = (row.round(1) + 0.0).tolist()
    return table
