"""The word lists in words/: a row to a line, cells between tabs, under comments that name the source."""

from functools import cache
from importlib.resources import files


@cache
def word_rows(name: str) -> list[list[str]]:
    lines = files(__package__).joinpath("words", f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


@cache
def word_set(name: str) -> frozenset[str]:
    """Every cell of the list."""
    return frozenset(cell for row in word_rows(name) for cell in row)


@cache
def word_heads(name: str) -> dict[str, str]:
    """Each cell after a row's first, mapped to that first one. A cell in several rows belongs to the earliest."""
    return {cell: row[0] for row in reversed(word_rows(name)) for cell in row[1:]}


@cache
def stop_words() -> frozenset[str]:
    """The commonest English words."""
    return frozenset(word for row in word_rows("function_words") if row[0] == "en" for word in row[1:])
