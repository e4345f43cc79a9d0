"""The order in which the sources are read: the first to list a thing gives it its kind and its label."""

from functools import cache

from okbgraph.language.lexicon import Kind
from training.lexicon import dictionaries, drugs, organizations, places, synsets, wikipedia
from training.lexicon.entries import Entries
from training.lexicon.variants import add_usual_variants


@cache
def unified_entries() -> Entries:
    entries = Entries()
    for coded in (places.cldr, places.iso_3166, places.territories, places.factbook_countries, places.cities):
        entries.add_coded(coded())
    entries.add_distinct(synsets.nouns(entries))
    entries.add_distinct(wikipedia.articles())
    add_usual_variants(entries)
    entries.add_distinct(drugs.drugs())
    entries.add(organizations.listed_companies())
    entries.add(wikipedia.definitions(wikipedia.ENGLISH))
    entries.add(dictionaries.japanese_acronyms())
    entries.add(dictionaries.japanese_names())
    entries.add(dictionaries.wiktionary_acronyms())
    chinese = list(dictionaries.chinese_names())
    entries.add(concept for concept in chinese if concept.kind is not Kind.OTHER_NAMED)
    entries.add(organizations.universities())
    entries.add(organizations.software_brands())
    entries.add_distinct(organizations.brands())
    entries.add_distinct(organizations.parties())
    entries.extend(concept for concept in chinese if concept.kind is Kind.OTHER_NAMED)
    dictionaries.add_translations(entries)
    entries.extend(wikipedia.foreign_articles())
    for language in wikipedia.OTHER_LANGUAGES:
        entries.extend(wikipedia.definitions(language))
    add_usual_variants(entries)
    return entries
