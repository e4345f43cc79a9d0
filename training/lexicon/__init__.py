"""Builds the lexicon and the word lists from the sources that fetch.sh installs."""

from okbgraph.language.lexicon import FOLDER
from okbgraph.language.wordlists import word_heads, word_rows, word_set


def build() -> None:
    # The sources are imported late, so that the rest of training/ works without them.
    from training.lexicon import notice, tables, word_lists, words
    from training.lexicon.sources import unified_entries

    word_lists.build()
    for cached in (word_rows, word_set, word_heads):
        cached.cache_clear()
    FOLDER.mkdir(exist_ok=True)
    (FOLDER / "NOTICE").write_text(notice.text(), "utf-8", newline="\n")
    tables.write_entries(unified_entries(), FOLDER)
    tables.write_table(words.word_facts(), FOLDER / "words.npy")
    tables.write_table(words.word_pairs(), FOLDER / "word_pairs.npy")
