"""Reads a reference KB from a folder of tables or from an RDF file."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import isfinite
from pathlib import Path
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Ints
from okbgraph.core.corpus import Column, column_of
from okbgraph.core.errors import InputError
from okbgraph.core.folding import fold
from okbgraph.formats.readers.tables import read_records
from okbgraph.ontology.axioms import Axiom, axioms_of_graph, read_axioms
from okbgraph.ontology.rdf import is_rdf, local_name, parse_rdf

_NAMING_PROPERTIES = {"label", "prefLabel", "altLabel", "hiddenLabel", "name", "alternateName"}
_MAIN_NAME_WEIGHT = 2.0
_FEWEST_NAMING_IDS = 0.1
_QUALIFIED = re.compile(r"(.+?)(?:, (.+?))?(?: \(.*\))?", re.DOTALL)
_TABLE_ENDINGS = {".tsv", ".csv", ".txt", ".json", ".jsonl"}


class Alias(NamedTuple):
    name: str
    id: str
    weight: float = 1.0


class Title(NamedTuple):
    """What an id such as `Paris,_Texas` or `Dune_(novel)` says."""

    name: str
    place: str
    text: str

    @staticmethod
    def of(id_: str) -> "Title":
        text = (local_name(id_) if "://" in id_ else id_).replace("_", " ")
        found = _QUALIFIED.fullmatch(text)
        return Title(found[1], found[2] or "", text) if found else Title(text, "", text)


class Facts(NamedTuple):
    subject: Ints
    relation: Column
    object: Ints


@dataclass(frozen=True)
class Reference:
    ids: Sequence[str]
    """Sorted."""
    aliases: dict[str, dict[int, float]]
    """For each alias, the share of its uses that mean each entity."""
    typed: Ints
    types: Column
    axioms: list[Axiom]
    facts: Facts

    def titles(self) -> list[Title]:
        """What the ids say. Where they are mere codes, such as `Q90`, each entity's likeliest alias stands in."""
        titles = [Title.of(id_) for id_ in self.ids]
        best: dict[int, tuple[float, int, str]] = {}
        named = set()
        for alias, meanings in self.aliases.items():
            for entity, share in meanings.items():
                best[entity] = max(best.get(entity, (0.0, 0, "")), (share, len(alias), alias))
                if fold(alias) == fold(titles[entity].name):
                    named.add(entity)
        if len(named) >= _FEWEST_NAMING_IDS * len(titles):
            return titles
        return [Title.of(best[entity][2]) for entity in range(len(titles))]

    @staticmethod
    def of(
        aliases: Iterable[Alias],
        types: Iterable[tuple[str, str]] = (),
        axioms: Iterable[Axiom] = (),
        facts: Iterable[tuple[str, str, str]] = (),
    ) -> "Reference":
        aliases, types, facts = list(aliases), sorted(set(types)), sorted(set(facts))
        ends = [id_ for subject, _, object_ in facts for id_ in (subject, object_)]
        nameless = {*ends, *(id_ for id_, _ in types)} - {alias.id for alias in aliases}
        aliases += [Alias(Title.of(id_).name, id_) for id_ in sorted(nameless)]
        ids, codes = column_of([*(alias.id for alias in aliases), *(id_ for id_, _ in types), *ends])
        named, typed, related = np.split(codes, [len(aliases), len(aliases) + len(types)])
        return Reference(
            ids,
            _shares(aliases, named.tolist()),
            typed,
            column_of(name for _, name in types),
            list(axioms),
            Facts(related[0::2], column_of(fact[1] for fact in facts), related[1::2]),
        )


def read_reference(path: Path) -> Reference:
    if not path.exists():
        raise InputError(f"{path} does not exist.")
    if not path.is_dir() and not is_rdf(path):
        raise InputError(f"{path} is neither a folder with aliases.tsv nor an RDF file (.ttl, .nt, .rdf, .jsonld).")
    reference = _read_folder(path) if path.is_dir() else _read_rdf(path)
    if not reference.ids:
        raise InputError(f"{path} holds no entity to link to.")
    return reference


def _shares(aliases: list[Alias], entities: list[int]) -> dict[str, dict[int, float]]:
    """Weights that sum to less than 1 are shares already, of which the rest belongs to meanings left out."""
    weights: dict[str, dict[int, float]] = {}
    for (name, _, weight), entity in zip(aliases, entities, strict=True):
        meanings = weights.setdefault(name, {})
        meanings[entity] = max(meanings.get(entity, 0.0), weight)
    for meanings in weights.values():
        total = max(sum(meanings.values()), 1.0)
        meanings.update({entity: weight / total for entity, weight in meanings.items()})
    return weights


def _read_folder(folder: Path) -> Reference:
    files = {
        path.name.lower().partition(".")[0]: path
        for path in sorted(folder.iterdir())
        if is_rdf(path) or _TABLE_ENDINGS.intersection(path.suffixes)
    }
    if "aliases" not in files:
        raise InputError(f"{folder} has no aliases.tsv, with the columns alias, id and optionally weight.")
    types = _cells(files["types"], "id", "type") if "types" in files else []
    facts = _cells(files["facts"], "subject", "relation", "object") if "facts" in files else []
    return Reference.of(
        _aliases(files["aliases"]),
        ((id_, name) for id_, name in types),
        read_axioms(files["ontology"], allow_none=True) if "ontology" in files else (),
        ((subject, relation, object_) for subject, relation, object_ in facts),
    )


def _cells(path: Path, *columns: str) -> Iterator[list[str]]:
    rows = ([record[column].strip() for column in columns] for _, record in read_records(path, columns))
    return filter(all, rows)


def _aliases(path: Path) -> Iterator[Alias]:
    for line, record in read_records(path, ("alias", "id")):
        name, id_, text = (record.get(column, "").strip() for column in ("alias", "id", "weight"))
        try:
            weight = float(text or 1)
        except ValueError:
            weight = -1
        if weight < 0 or not isfinite(weight):
            raise InputError(f"{path}, line {line}: the weight {text!r} is not a number from 0 up.")
        if name and id_:
            yield Alias(name, id_, weight)


def _read_rdf(path: Path) -> Reference:
    from rdflib import OWL, RDF, RDFS, Literal, URIRef

    graph = parse_rdf(path)
    built_in = tuple(map(str, (OWL, RDF, RDFS)))
    individual = {OWL.Thing, OWL.NamedIndividual, RDFS.Resource}
    terms = {*graph.predicates(unique=True), *graph.objects(None, RDF.type)}
    terms |= {term for pair in graph.subject_objects(RDFS.subClassOf) for term in pair}
    terms |= {
        s for s, kind in graph.subject_objects(RDF.type) if str(kind).startswith(built_in) and kind not in individual
    }
    aliases, types, facts = [], [], []
    for subject, predicate, value in graph:
        if not isinstance(subject, URIRef) or subject in terms:
            continue
        if isinstance(value, Literal):
            if (naming := local_name(str(predicate))) in _NAMING_PROPERTIES:
                is_main = naming in ("label", "prefLabel", "name")
                aliases.append(Alias(str(value), str(subject), _MAIN_NAME_WEIGHT if is_main else 1.0))
        elif isinstance(value, URIRef) and predicate == RDF.type and value not in individual:
            types.append((str(subject), local_name(str(value))))
        elif isinstance(value, URIRef) and not str(predicate).startswith(built_in):
            facts.append((str(subject), str(predicate), str(value)))
    return Reference.of(aliases, types, axioms_of_graph(graph), facts)
