"""Open IE triples of science text, labelled by rule: phrases of ordinary words differ unless only their number does.

No labelled set has the many near misses of such text. The rule is wrong about synonyms, so known ones get no label.
"""

from collections import Counter
from itertools import islice
from pathlib import Path

from okbgraph.core.triple import Triple
from okbgraph.formats.readers import ReadOptions, open_inputs
from okbgraph.language.alignment import singular
from okbgraph.language.lexicon import lexicon
from okbgraph.language.names import Case, parse
from training.nouns.data import Labelled

_FIRST_ROW, _ROWS = 60_000, 9_000


def common_nouns(data: Path) -> list[Labelled]:
    rows = islice(
        next(open_inputs(data / "scale" / "tupleinf.tsv.gz", ReadOptions())).rows(), _FIRST_ROW, _FIRST_ROW + _ROWS
    )
    triples = [row for row in rows if isinstance(row, Triple)]
    names = [parse(text) for text in sorted({end for triple in triples for end in (triple.subject, triple.object)})]
    ordinary = [name for name in names if name.case <= Case.SENTENCE]
    label = {name.text: "".join(map(singular, name.words)) for name in ordinary}
    senses = lexicon().senses(list(label))
    usual = [(ordinary[row].text, entry) for row, entry, rank in zip(*senses[:3], strict=True) if rank == 0]
    bearers = Counter(entry for _, entry in {(label[text], entry) for text, entry in usual})
    for text, entry in usual:
        if bearers[entry] > 1:
            del label[text]
    return [Labelled(triple, label.get(triple.subject), label.get(triple.object)) for triple in triples]
