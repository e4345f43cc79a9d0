"""The order in which the sources are read: the first to list a thing gives it its kind and its label."""

from training.lexicon import dictionaries, drugs, organizations, places, synsets, wikipedia
from training.lexicon.entries import Entries


def unified_entries() -> Entries:
    entries = Entries()
    for coded in (places.cldr, places.iso_3166, places.territories, places.factbook_countries, places.cities):
        entries.add_coded(coded())
    entries.add_distinct(synsets.nouns(entries))
    entries.add_distinct(wikipedia.articles())
    entries.add_distinct(drugs.drugs())
    entries.add(organizations.listed_companies())
    entries.add(wikipedia.definitions(wikipedia.ENGLISH))
    entries.add(dictionaries.japanese_acronyms())
    entries.add(dictionaries.japanese_names())
    entries.add(dictionaries.wiktionary_acronyms())
    entries.add_distinct(organizations.brands())
    entries.add_distinct(organizations.parties())
    dictionaries.add_translations(entries)
    entries.extend(wikipedia.foreign_articles())
    for language in wikipedia.OTHER_LANGUAGES:
        entries.extend(wikipedia.definitions(language))
    return entries
