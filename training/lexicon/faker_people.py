"""The given names and honorifics that Faker lists for each of its locales."""

import pkgutil
from collections.abc import Iterator
from importlib import import_module

import faker.providers.person


def listed(attribute: str) -> Iterator[tuple[str, str]]:
    """Each locale with each of its words in a list such as `first_names_female` or `prefixes`."""
    for locale in sorted(module.name for module in pkgutil.iter_modules(faker.providers.person.__path__)):
        provider = import_module(f"faker.providers.person.{locale}").Provider
        # What a locale inherits is a placeholder, or another locale's.
        words = vars(provider).get(attribute, ())
        if not isinstance(words, property):
            yield from ((locale, word) for word in sorted(words))
