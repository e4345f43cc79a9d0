"""Writes the arrays that `okbgraph.language.lexicon.Lexicon` maps."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from okbgraph.language.hash_table import VALUE_BITS, hashes
from okbgraph.language.lexicon import ENTRY, SENSE, Capitals, Role, Source, name_words, stem_key
from okbgraph.language.stems import script_of
from training.lexicon.concepts import COMMON, key_of
from training.lexicon.entries import Entries, Entry, Listing
from training.lexicon.words import plurals

_MOST_SENSES = 12


def write_entries(entries: Entries, folder: Path) -> None:
    numbers = {entry: number for number, entry in enumerate(entries.all)}
    assert len(numbers) < 2**VALUE_BITS
    # By key and entry: whether only an inflected form has the key, how rare the sense is, and the name.
    senses: dict[str, dict[int, tuple[bool, float, Listing]]] = {}
    for entry, number in numbers.items():
        for key, listing in entry.names.items():
            senses.setdefault(key, {})[number] = (False, -entry.prominence(key), listing)
        for key, listing in entry.names.items():
            for inflected in _inflected_keys(entry, listing):
                senses.setdefault(inflected, {}).setdefault(number, (True, -entry.prominence(key), listing))
    keys, values, rows = [], [], []
    for key, by_entry in senses.items():
        ranked = sorted(by_entry.items(), key=lambda item: (item[1][1] + item[1][0], item[0]))
        for rank, (number, (by_stem, _, listing)) in enumerate(ranked[:_MOST_SENSES]):
            keys.append(key)
            values.append(number)
            rows.append((rank, listing.role, listing.source, Capitals.of(listing.text), by_stem))
    cells = _cells(keys, values)
    order = np.argsort(cells, kind="stable")
    labels = [entry.label.encode()[:255].decode(errors="ignore").encode() for entry in numbers]
    parents = [numbers[entries.by_code[e.parent]] if e.parent in entries.by_code else -1 for e in numbers]
    arrays: dict[str, NDArray[Any]] = {
        "names": cells[order],
        "senses": np.array(rows, SENSE)[order],
        "entries": np.array([(entry.kind, parent) for entry, parent in zip(numbers, parents, strict=True)], ENTRY),
        "labels": np.frombuffer(b"".join(labels), np.uint8),
        "label_lengths": np.array([len(label) for label in labels], np.uint8),
    }
    for name, array in arrays.items():
        np.save(folder / f"{name}.npy", array)


def write_table(values: dict[str, int], file: Path) -> None:
    np.save(file, np.sort(_cells(list(values), list(values.values()))))


def _cells(keys: list[str], values: list[int]) -> NDArray[np.uint64]:
    return hashes(keys) | np.array(values, np.uint64)


def _inflected_keys(entry: Entry, listing: Listing) -> Iterator[str]:
    text = listing.text
    if script_of(text[0]) in ("CYRILLIC", "GREEK"):
        yield stem_key(name_words(text))
    elif text.isascii() and text[-1].islower() and len(text) > 2:
        countable = entry.kind in COMMON and listing.source is not Source.DRUGS and " of " not in text
        if countable or listing.role is Role.DEMONYM:
            yield from map(key_of, plurals(text))
