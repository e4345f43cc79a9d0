"""Lines to cells: spreadsheet quoting, in which a stray quote is text and never swallows other rows."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator

from okbgraph.errors import InputError
from okbgraph.readers import limits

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
        self._padding = " " if padded else ""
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
        while True:
            opening = line.lstrip(self._padding)
            quoted = self._quoted_cell(opening[1:], more, len(cells)) if opening.startswith('"') else None
            if quoted:
                cell, line = quoted
                found, line = line[:1] == self._delimiter, line[1:]
            else:
                cell, mark, line = line.partition(self._delimiter)
                found = bool(mark)
                cell = cell.rstrip("\r\n")
            cells.append(cell)
            if not found or '"' not in line:
                return cells + (line.rstrip("\r\n").split(self._delimiter) if found else [])

    def _quoted_cell(self, text: str, more: list[str], column: int) -> tuple[str, str] | None:
        """The cell that an opening quote begins and the rest of its last line, or None if the quote is stray."""
        # Tabs hardly ever stand inside a cell, so a quote is stray if the row is complete without pairing it.
        wary = self._delimiter == "\t" and self._width > 1
        complete = wary and column + 1 + text.count("\t") == self._width
        pieces: list[str] = []
        taken: list[str] = []
        length = 0
        while True:
            inside = _INSIDE_QUOTES.match(text)
            assert inside
            pieces.append(inside[0])
            if inside.end() < len(text):
                rest = text[inside.end() + 1 :].lstrip(self._padding)
                if rest[:1] in ("", "\r", "\n", self._delimiter):
                    more += taken
                    return "".join(pieces).replace('""', '"'), rest
                break
            length += len(text)
            if length > limits.LINE or (complete and "\t" in pieces[0]) or (line := self._next_line()) is None:
                break
            taken.append(text := line)
            if wary and self._is_whole_row(line) and (column or complete):
                break
        self._returned.extendleft(reversed(taken))
        return None


def _unquoted(cell: str) -> str:
    quoted = _QUOTED.fullmatch(cell)
    return quoted[1].replace('""', '"') if quoted else cell
