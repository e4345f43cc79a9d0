"""Dates in their usual spellings."""

import re

from okbgraph.language.wordlists import word_heads

_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)(?:[-/.](\d\d?))?(?:t00:00(?::00)?z?)?")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4})")
_FILLERS = frozenset(
    ["of", "the", "on", "de", "del", "le", "der", "г", "года", "году", "年", "月", "日", "号", "년", "월", "일"]
)


def date_of(words: list[str]) -> str | None:
    """The date, as ISO 8601 writes it, if the words are one and no more. Their numbers are in digits.

    `03/05/2021` is none: it is two dates.
    """
    words = [word for word in words if word not in _FILLERS]
    if not 0 < len(words) <= 3:
        return None
    if found := _YEAR_FIRST.fullmatch("-".join(words)):
        return _iso(*found.groups())
    if len(words) == 1 and (found := _YEAR_LAST.fullmatch(words[0])):
        first, mark, second, year = found.groups()
        if mark == "." or int(first) > 12 or first == second:
            return _iso(year, second, first)
        return _iso(year, first, second) if int(second) > 12 else None
    months = word_heads("months")
    named = [months[word] for word in words if word in months]
    years = [word for word in words if len(word) == 4 and word.isdecimal()]
    days = [word for word in words if len(word) <= 2 and word.isdecimal()]
    if len(named) != 1 or len(words) != 1 + len(years) + len(days) or len(years) > 1 or len(days) > 1:
        return None
    return _iso(years[0] if years else "-", named[0], days[0] if days else None) if years or days else None


def _iso(year: str, month: str, day: str | None) -> str | None:
    if not (1 <= int(month) <= 12 and 1 <= int(day or 1) <= 31):
        return None
    return f"{year}-{int(month):02}" + (f"-{int(day):02}" if day else "")
