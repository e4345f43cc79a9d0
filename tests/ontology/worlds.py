"""Extractions without a store: written out, or drawn at random with an ontology that they partly break."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from okbgraph.core.triple import Triple
from okbgraph.ontology.axioms import Axiom
from okbgraph.ontology.extractions import Extractions

_CLASSES, _FAMILIES, _RELATIONS = 24, 6, 20


def extractions_of(
    triples: Sequence[Triple],
    same: Iterable[tuple[str, str, float]] = (),
    predicates: Mapping[str, tuple[str, bool]] | None = None,
) -> Extractions:
    """Each spelling is one phrase and its own id. `same` gives a spelling, the entity it joins, and a score."""
    same = list(same)
    entity = {spelling: name for spelling, name, _ in same}
    spellings = {end for triple in triples for end in (triple.subject, triple.object)} | {*entity, *entity.values()}
    return Extractions.of(
        [(name, name, entity.get(name, name), False) for name in spellings],
        [(name, name, *(predicates or {}).get(name, (name, False))) for name in {t.relation for t in triples}],
        same,
        [(str(row), *t[:3], t.confidence, t.extractor, t.subject_type, t.object_type) for row, t in enumerate(triples)],
    )


def random_world(entities: int, seed: int = 0) -> tuple[Extractions, list[Axiom]]:
    """Three triples an entity, about a fifth of them wrong, with hubs, second spellings and every kind of axiom."""
    random = np.random.default_rng(seed)
    axioms = [("subclass", f"class{c}", f"family{c % _FAMILIES}") for c in range(_CLASSES)]
    axioms += [("disjoint", f"family{a}", f"family{b}") for a in range(_FAMILIES) for b in range(a)]
    signatures = random.integers(_CLASSES, size=(_RELATIONS, 2))
    signatures[3::5] = signatures[4::5]
    for r, (domain, range_) in enumerate(signatures):
        axioms += [("domain", f"rel{r}", f"class{domain}"), ("range", f"rel{r}", f"class{range_}")]
        kind, other = [
            ("inverse", f"inverse{r}"),
            ("subproperty", f"wider{r % 3}"),
            ("functional", ""),
            ("disjoint_relation", f"rel{r + 1}"),
            ("inverse_functional", ""),
        ][r % 5]
        axioms.append((kind, f"rel{r}", other))

    def spell(entity: int) -> str:
        return f"alias{entity}" if entity % 5 == 0 and random.random() < 0.5 else f"thing{entity}"

    def member(class_: int, skew: int) -> str:
        if random.random() < 0.1:
            return spell(int(random.integers(entities)))
        return spell(int(entities // _CLASSES * random.random() ** skew) * _CLASSES + class_)

    statements = [
        (spell(e), "is a", f"class{e % _CLASSES if random.random() < 0.85 else random.integers(_CLASSES)}")
        for e in range(entities)
    ]
    for r in random.integers(_RELATIONS, size=2 * entities):
        subject = member(signatures[r, 0], skew=1 if r % 5 == 2 else 2)
        statements.append((subject, f"rel{r}", member(signatures[r, 1], skew=1 if r % 5 == 4 else 2)))
    triples = [Triple(*statement, confidence=random.uniform(0.3, 1)) for statement in statements]
    same = [(f"alias{e}", f"thing{e}", random.uniform(0.6, 1)) for e in range(0, entities, 5)]
    return extractions_of(triples, same), axioms
