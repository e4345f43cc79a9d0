"""Drugs with their brand names."""

import bz2
import pickle
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from wordfreq import zipf_frequency

from okbgraph.language.lexicon import Kind, Role, Source
from training.lexicon.concepts import COMMON, Concept, is_english_word
from training.lexicon.packages import data_file

# Leaves out systematic names, inverted headings and laboratories' codes.
_PLAIN_NAME = re.compile(r"[^\W\d]{4,}(?:[ -][^\W\d]+){0,2}")


class _DataOnly(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        raise pickle.UnpicklingError(f"the drug dictionary holds code: {module}.{name}")


def drugs() -> Iterator[Concept]:
    path = data_file("drug-named-entity-recognition", "drug_named_entity_recognition/drug_ner_dictionary.pkl.bz2")
    with bz2.open(path) as file:
        tables = _DataOnly(file).load()
    variants = defaultdict(list)
    for variant, meant in sorted(tables["drug_variant_to_canonical"].items()):
        plain = _PLAIN_NAME.fullmatch(variant) and not is_english_word(variant)
        if len(set(meant)) == 1 and plain and zipf_frequency(variant, "en") < (9 if " " in variant else 3.2):
            variants[meant[0]].append(variant)
    for name, drug in sorted(tables["drug_canonical_to_data"].items()):
        prescribed = not {"medline_plus_id", "nhs_url"}.isdisjoint(drug)
        if _PLAIN_NAME.fullmatch(name) and (prescribed or "drugbank_id" in drug):
            concept = Concept(Source.DRUGS, Kind.SUBSTANCE, 4.0 + prescribed, may_be=COMMON).add(Role.PREFERRED, name)
            for variant in variants[name]:
                # The dictionary marks few brands, but a generic name keeps its stem in salts and other languages.
                generic = " " in variant or variant[:5] == name[:5]
                concept.add(Role.SYNONYM if generic else Role.BRAND, variant)
            yield concept
