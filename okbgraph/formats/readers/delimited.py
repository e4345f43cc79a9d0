"""Lines to cells: spreadsheet quoting, in which a stray quote is text and never swallows other rows."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import limits

DELIMITERS = {"\t": "tab", ",": "comma", ";": "semicolon", "|": "bar"}
_INSIDE_QUOTES = re.compile(r'(?:[^"]++|"")*+')
_QUOTED = re.compile(r'"((?:[^"]++|"")*+)"')


def delimiter_named(text: str) -> str:
    names = {name: mark for mark, name in DELIMITERS.items()} | {"\\t": "\t", "pipe": "|", "space": " "}
    mark = names.get(text.lower(), text)
    if len(mark) != 1 or mark in '"\r\n':
        raise InputError(f"--delimiter takes one character, or tab, comma, semicolon, bar or space; not {text!r}.")
    return mark


class Splitter:
    """Yields each row's first line number and cells.

    `width`, the number of cells expected, tells a stray quote from one that opens a cell. Without it, quotes that
    pair up are believed. With `padded`, spaces may stand around a quoted cell.
    """

    def __init__(self, lines: Iterable[str], delimiter: str, width: int = 0, padded: bool = False) -> None:
        self._lines, self._delimiter, self._width = iter(lines), delimiter, width
        self._padded = padded
        self._returned: deque[str] = deque()
        self._dialect = csv.reader([], delimiter=delimiter, strict=True, skipinitialspace=padded).dialect

    def _next_line(self) -> str | None:
        return self._returned.popleft() if self._returned else next(self._lines, None)

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        number, delimiter = 1, self._delimiter
        while (line := self._next_line()) is not None:
            if '"' in line:
                cells, used = self._quoted_row(line)
                yield number, cells
                number += used
            else:
                yield number, line.rstrip("\r\n").split(delimiter)
                number += 1

    def _quoted_row(self, line: str) -> tuple[list[str], int]:
        """The cells of the row that starts with `line`, and how many lines it takes."""
        more: list[str] = []
        try:
            cells = next(csv.reader((line,), self._dialect))
        except csv.Error:
            cells = self._scan(line, more)
        if len(cells) != self._width and self._is_whole_row(line) and (not more or self._delimiter == "\t"):
            self._returned.extendleft(reversed(more))
            return [_unquoted(cell) for cell in line.rstrip("\r\n").split(self._delimiter)], 1
        return cells, 1 + len(more)

    def _is_whole_row(self, line: str) -> bool:
        return self._delimiter == "\t" and line.count("\t") + 1 == self._width

    def _scan(self, line: str, more: list[str]) -> list[str]:
        cells: list[str] = []
        at = 0
        while True:
            opening = self._after_padding(line, at)
            if line.startswith('"', opening) and (quoted := self._quoted_cell(line, opening + 1, more, len(cells))):
                cell, line, end = quoted
            else:
                end = line.find(self._delimiter, at)
                cell = line[at:end] if end >= 0 else line[at:].rstrip("\r\n")
            cells.append(cell)
            if end < 0 or not line.startswith(self._delimiter, end):
                return cells
            at = end + 1

    def _after_padding(self, line: str, at: int) -> int:
        while self._padded and line.startswith(" ", at):
            at += 1
        return at

    def _quoted_cell(self, line: str, at: int, more: list[str], column: int) -> tuple[str, str, int] | None:
        """The quoted cell whose text starts at `at`, its last line and its end there; None if the quote is stray."""
        # Tabs hardly ever stand inside a cell, so a quote is stray if the row is complete without pairing it.
        wary = self._delimiter == "\t" and column < self._width
        complete = wary and column + 1 + line.count("\t", at) == self._width
        cell_lines: list[str] = []
        taken: list[str] = []
        length = 0
        while inside := _INSIDE_QUOTES.match(line, at):
            cell_lines.append(inside[0])
            if inside.end() < len(line):
                end = self._after_padding(line, inside.end() + 1)
                if line[end : end + 1] in ("", "\r", "\n", self._delimiter):
                    more += taken
                    return "".join(cell_lines).replace('""', '"'), line, end
                break
            length += len(inside[0])
            if length > limits.LINE or (complete and "\t" in cell_lines[0]) or (following := self._next_line()) is None:
                break
            line, at = following, 0
            taken.append(line)
            if wary and self._is_whole_row(line) and (column or complete):
                break
        self._returned.extendleft(reversed(taken))
        return None


def _unquoted(cell: str) -> str:
    quoted = _QUOTED.fullmatch(cell)
    return quoted[1].replace('""', '"') if quoted else cell
