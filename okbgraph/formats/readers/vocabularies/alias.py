"""One name of one entry, as a file gives it."""

from enum import IntEnum
from typing import NamedTuple


class Standing(IntEnum):
    """An entry's preferred name is its first of the best standing."""

    PREFERRED = 0
    LESS_PREFERRED = 1
    """Such as the preferred name in another language than English."""
    OTHER = 2


class Alias(NamedTuple):
    line: int
    entry: str
    """Its id, or its preferred name where the file has no ids."""
    name: str
    standing: Standing = Standing.OTHER
