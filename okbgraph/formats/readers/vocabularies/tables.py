"""Vocabularies as tables or JSON: rows of an id and an alias, or of a name and its aliases."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import json_values
from okbgraph.formats.readers.grids import Grid, filled
from okbgraph.formats.readers.rows import as_text, as_texts
from okbgraph.formats.readers.vocabularies.alias import Alias, Standing
from okbgraph.language.tokens import label_tokens, tokens
from okbgraph.language.wordlists import word_heads

_ID = re.compile(r"(\w+ )?(id|identifier)|entry|code|key|uri|iri|cui|qid")
_PREFERRED = re.compile(r"(pref|preferred|canonical|standard|primary|main|official)( (name|label|term|form))?")
_NAME = re.compile(r"((entity|concept|entry) )?(name|label|term|title)|entity|concept")
_ALIAS = re.compile(
    r"(alias|synonym|variant|abbreviation|acronym|nickname|aka|also known as|"
    r"(alt|alternat(iv)?e|other|hidden|short|former|brand) (name|label|term|spelling)|surface form)(?P<list>e?s)? ?\d*"
)
_FLAG = re.compile(r"(is )?(preferred|primary|canonical)")
_YES, _NO = {"1", "true", "yes", "y", "x"}, {"", "0", "false", "no", "n"}
_SEPARATOR = re.compile(r"[|;\n]")
_COMMA = re.compile(r"(?<!\d),|,(?!\d)")
_WANTED = "It needs a header with the columns id and alias, or name and aliases"


@dataclass(frozen=True)
class _Columns:
    id: int | None
    name: int | None
    aliases: tuple[int, ...]
    lists: frozenset[int]
    """The columns of aliases whose header is plural."""
    flag: int | None
    """Says whether the row's alias is the preferred one."""

    @property
    def are_enough(self) -> bool:
        return (self.id is not None) + (self.name is not None) + bool(self.aliases) >= 2


def is_header(row: Sequence[str]) -> bool:
    return _columns(tuple(row)).are_enough


def grid_aliases(grid: Grid) -> Iterator[Alias]:
    grid.undo_formula_guard()
    if not grid.sample:
        return
    if not (grid.header or grid.find_header(is_header)):
        yield from _without_header(grid)
        return
    header, sample = filled(grid.header), [cells for line, cells in grid.sample if line > grid.header_line]
    flags = (at for at in range(len(header)) if all("".join(row[at : at + 1]).lower() in _YES | _NO for row in sample))
    columns = _columns(tuple(header), frozenset(flags))
    # Where a list has another separator anywhere, its commas belong to the names.
    by_comma = {at for at in columns.lists if not any(_SEPARATOR.search("".join(row[at : at + 1])) for row in sample)}
    for line, cells in _rows(grid):
        if len(cells) > len(header) and len(header) - 1 not in columns.lists:
            raise InputError(
                f"{grid.name}, line {line}: more cells than the header's {len(header)}. Put quotes around a name "
                "that holds the separator."
            )
        cells += [""] * (len(header) - len(cells))
        aliases = [alias for at in columns.aliases for alias in _listed(cells[at], at in by_comma)]
        yield from _row_aliases(grid.name, line, columns, cells, aliases + cells[len(header) :])


def json_aliases(file: str, values: Iterable[tuple[int, Any]]) -> Iterator[Alias]:
    """Objects with the keys that a table has as its header, or one object from names to their aliases."""
    for line, value in values:
        if not isinstance(value, dict):
            cause = value.reason if isinstance(value, json_values.Broken) else "not a JSON object"
            raise InputError(f"{file}, line {line}: {cause}.")
        cells = list(value.values())
        columns = _columns(tuple(value), frozenset(at for at, cell in enumerate(cells) if isinstance(cell, bool)))
        if columns.are_enough or (columns.name is not None and isinstance(cells[columns.name], str)):
            aliases = [alias for at in columns.aliases for alias in as_texts(cells[at])]
            yield from _row_aliases(file, line, columns, list(map(as_text, cells)), aliases)
        elif all(isinstance(cell, list) and all(isinstance(item, str) for item in cell) for cell in cells):
            for first, others in value.items():
                yield from _entry(line, first, _is_code(first), others)
        else:
            raise InputError(f"{file}, line {line}: an object needs the keys id and alias, or name and aliases.")


@lru_cache(100)
def _columns(header: tuple[str, ...], may_be_flags: frozenset[int] = frozenset()) -> _Columns:
    names = [" ".join(label_tokens(cell.rpartition(":")[2])) for cell in header]

    def first(pattern: re.Pattern[str], among: Iterable[int]) -> int | None:
        return next((at for at in among if pattern.fullmatch(names[at])), None)

    aliases = {at: found for at, name in enumerate(names) if (found := _ALIAS.fullmatch(name))}
    flag = first(_FLAG, sorted(may_be_flags))
    others = [at for at in range(len(names)) if at != flag]
    plain = [at for at in others if _NAME.fullmatch(names[at])]
    preferred = first(_PREFERRED, others)
    # Beside a column of preferred names, one of plain names holds aliases.
    name, more = (preferred, plain[:1]) if preferred is not None else (next(iter(plain), None), [])
    id_ = names.index("id") if "id" in names else first(_ID, others)
    return _Columns(id_, name, (*more, *aliases), frozenset(at for at in aliases if aliases[at]["list"]), flag)


def _rows(grid: Grid) -> Iterator[tuple[int, list[str]]]:
    for line, cells in grid.rows:
        texts = [cell.strip() for cell in filled(list(map(as_text, cells)) if grid.typed else cells)]
        if line > grid.header_line and texts and not (len(texts) == 1 and texts[0].startswith("#")):
            yield line, texts


def _row_aliases(file: str, line: int, columns: _Columns, cells: list[str], aliases: list[str]) -> Iterator[Alias]:
    id_, name, flag = ("" if at is None else cells[at] for at in (columns.id, columns.name, columns.flag))
    if not (id_ or name) or (not id_ and columns.id is not None and not columns.aliases):
        raise InputError(f"{file}, line {line}: no {'name' if columns.id is None else 'id'}.")
    if not (name or any(aliases)):
        raise InputError(f"{file}, line {line}: no alias.")
    if columns.name is None and not _is_code(id_) and (" " in id_ or id_.istitle()):
        name = id_
    flagged = Standing.PREFERRED if flag.lower() in _YES else Standing.OTHER
    if name:
        yield Alias(line, id_ or name, name, Standing.PREFERRED if columns.flag is None else flagged)
    yield from (Alias(line, id_ or name, alias, flagged) for alias in aliases)


def _without_header(grid: Grid) -> Iterator[Alias]:
    """Each row is an id or a name, then aliases. A table of triples must not pass for that."""
    sample = [filled(cells) for _, cells in grid.sample if not cells[0].startswith("#")] or [[""]]
    widths = {len(cells) for cells in sample}
    coded = all(_is_code(cells[0].strip()) for cells in sample)
    unknown_header = all(re.fullmatch(r"[a-z_]+\d?", cell.strip()) for cell in sample[0]) and not coded
    is_partial = any(pattern.fullmatch(" ".join(label_tokens(cell))) for cell in sample[0] for pattern in (_ID, _ALIAS))
    if max(widths) < 2 or unknown_header or is_partial or (len(widths) == 1 and max(widths) > 2):
        cells = ", ".join(cell[:40] for cell in sample[0][:10])
        raise InputError(f"{grid.name}, line {grid.sample[0][0]}: not a vocabulary. {_WANTED}, and has {cells}.")
    for line, (first, *others) in _rows(grid):
        if not first or (coded and not others):
            raise InputError(f"{grid.name}, line {line}: no {'alias' if first else 'id or name'}.")
        yield from _entry(line, first, coded, [alias for cell in others for alias in _listed(cell, by_comma=False)])


def _entry(line: int, first: str, is_id: bool, aliases: list[str]) -> Iterator[Alias]:
    if not is_id:
        yield Alias(line, first, first, Standing.PREFERRED)
    yield from (Alias(line, first, alias) for alias in aliases)


def _is_code(text: str) -> bool:
    return " " not in text and (any(map(str.isdigit, text)) or ":" in text)


def _listed(cell: str, by_comma: bool) -> list[str]:
    """The names in one cell."""
    if cell.startswith(('["', "['", "[]")):
        try:
            return as_texts(json.loads(cell))
        except ValueError:
            return [single or double for single, double in re.findall(r"'([^']*)'|\"([^\"]*)\"", cell)]
    if not by_comma or _SEPARATOR.search(cell):
        return _SEPARATOR.split(cell)
    names: list[str] = []
    for part in _COMMA.split(cell):
        words = " ".join(tokens(part))
        # As in `Acme, Inc.`
        is_ending = part.strip().endswith(".") or not part.isupper()
        if names and is_ending and (words in word_heads("legal_forms") or words in word_heads("name_suffixes")):
            names[-1] += f",{part}"
        else:
            names.append(part)
    return names
