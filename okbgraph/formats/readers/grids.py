"""Tables of every kind as numbered rows of cells, with their header found."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from okbgraph.formats.formulas import unguard
from okbgraph.formats.readers import limits
from okbgraph.formats.readers.columns import is_export
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.delimited import DELIMITERS, Splitter, delimiter_named

Numbered = tuple[int, list[Any]]
IsHeader = Callable[[Sequence[str]], bool]
_TITLE_ROWS = 30
_FULL_TITLE_ROWS = 2


@dataclass
class Grid:
    """A table. `rows` starts at the top, title and header included; `sample` is its first rows that are not blank."""

    name: str
    format: str
    described: str
    sample: list[tuple[int, list[str]]]
    rows: Iterator[Numbered]
    typed: bool = False  # cells may be other things than text
    header: list[str] = field(default_factory=list)
    header_line: int = 0

    def find_header(self, is_header: IsHeader) -> bool:
        full_rows = 0
        for line, cells in self.sample[:_TITLE_ROWS]:
            if full_rows > _FULL_TITLE_ROWS:
                break
            full_rows += not is_title(cells)
            if is_header(cells):
                self.header_line, self.header = line, cells
                return True
        return False

    def undo_formula_guard(self) -> None:
        if self.format in ("csv", "xlsx"):
            self.rows = _each_cell(self.rows, unguard)


def _each_cell(rows: Iterator[Numbered], change: Callable[[str], str]) -> Iterator[Numbered]:
    return ((line, [change(cell) for cell in cells]) for line, cells in rows)


def is_title(cells: Sequence[str]) -> bool:
    """Whether a row above the header is a title or a comment, and no triple."""
    return sum(bool(cell.strip()) for cell in cells) < 3 or cells[0].startswith("#")


def filled(cells: Sequence[str]) -> list[str]:
    """The cells up to the last that is not blank."""
    end = len(cells)
    while end and not cells[end - 1].strip():
        end -= 1
    return list(cells[:end])


def _sampled(text: Text, delimiter: str) -> Grid:
    lines = text.sample()
    widths = [line.count(delimiter) + 1 for line in lines if line.strip()]
    rows = Splitter(lines, delimiter, max(widths, key=widths.count, default=0))
    sample = [(line, cells[: limits.COLUMNS]) for line, cells in rows if "".join(cells).strip()]
    described = f"{text.encoding}, {DELIMITERS.get(delimiter, repr(delimiter))}-separated"
    return Grid(text.name, "tsv" if delimiter == "\t" else "csv", described, sample, iter(()))


def _regularity(grid: Grid) -> tuple[bool, float, int]:
    """How much a sample looks like a table when split this way. Prose has commas, but no tabs."""
    widths = [len(cells) for _, cells in grid.sample] or [0]
    usual = max(widths, key=lambda width: (width > 1, widths.count(width)))
    share = widths.count(usual) / len(widths) if usual > 1 else 0
    return grid.format == "tsv" and share >= 0.5, share * min(usual, 3), usual


def text_grid(text: Text, delimiter: str | Sequence[str] | None, is_header: IsHeader) -> Grid:
    """Split text by the delimiter under which it has a header, or else is most regular. Reads only the sample."""
    stated = re.match(r'"?sep=(.)"?\s*\n', text.head)
    marks = [delimiter_named(delimiter)] if isinstance(delimiter, str) else [stated[1]] if stated else delimiter
    marks = marks or list(DELIMITERS)
    grids = {mark: _sampled(text, mark) for mark in marks}
    headed = [mark for mark in marks if grids[mark].find_header(is_header)]
    mark = (
        min(headed, key=lambda mark: grids[mark].header_line)
        if headed
        else max(marks, key=lambda mark: _regularity(grids[mark]))
    )
    grid = grids[mark]
    names = filled(grid.header)[1:] or [cell for _, cells in grid.sample if mark != "\t" for cell in cells[1:]]
    padded = bool(names) and all(name != name.strip(" ") for name in names)
    # cypher-shell's commas are those of its nodes, which are put together again.
    padded = padded and not any(cells[0].startswith("(:") for _, cells in grid.sample)
    widths = [len(cells) for _, cells in grid.sample]
    width = len(grid.header) or max(widths, key=widths.count, default=0)
    # An export's quotes always pair up, and its cells may hold any number of tabs.
    grid.rows = iter(Splitter(text.lines(), mark, 0 if is_export(grid.header) else width, padded))
    if padded:
        grid.rows = _each_cell(grid.rows, str.strip)
    if stated:
        grid.sample = grid.sample[1:]
        grid.rows = (row for row in grid.rows if row[0] > 1)
    return grid
