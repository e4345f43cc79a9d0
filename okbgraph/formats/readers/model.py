"""What readers are given and what they hand back."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from okbgraph.core.triple import Triple


@dataclass(frozen=True)
class ReadOptions:
    """The flags --format, --columns, --encoding and --delimiter. None leaves the choice to the content."""

    format: str | None = None
    columns: str | Mapping[str, str] | None = None
    encoding: str | None = None
    delimiter: str | None = None


class Rejected(NamedTuple):
    """A row that is no triple. Where there are no lines, `line` counts records; 0 stands for the whole file."""

    file: str
    line: int
    reason: str
    text: str


Row = Triple | Rejected


class Reading(NamedTuple):
    """How a reader understood its input, and the rows that it has yet to read."""

    format: str
    understood: str
    rows: Iterator[Row]


@dataclass(frozen=True)
class Input:
    """One file or object to load. `rows` is called once; `position` then runs up to `size`.

    `warnings` holds the guesses that the user should hear of, and may grow while the rows are read.
    """

    name: str
    format: str
    understood: str
    rows: Callable[[], Iterator[Row]]
    size: int | None = None
    position: Callable[[], int] = lambda: 0
    warnings: list[str] = field(default_factory=list)
