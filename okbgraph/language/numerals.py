"""Numbers in one spelling, whether they are written in digits, words, Roman numerals or Han characters."""

import re
import unicodedata
from functools import cache

from okbgraph.language.wordlists import word_rows

_ROMAN_UNITS = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"]
_ROMAN = {"x" * (n // 10) + _ROMAN_UNITS[n % 10]: str(n) for n in range(1, 40)}
_HAN_DIGITS = {digit: int(unicodedata.numeric(digit)) for digit in "〇零一二三四五六七八九壹贰叁肆伍陆柒捌玖"} | {
    "两": 2
}
_HAN_POWERS = {"十": 10, "百": 100, "千": 1000}
_MAGNITUDES = {"hundred": 2, "thousand": 3, "million": 6, "billion": 9, "bn": 9, "trillion": 12, "万": 4, "亿": 8}
_ORDINAL_ENDINGS = frozenset(["st", "nd", "rd", "th", "eme", "й", "я", "е", "м", "го", "ой", "ом", "му", "ый", "ая"])
_NUMBER = re.compile(r"([-.]?\d+(?:[-.,:/]\d+)*)")
_PLAIN_NUMBER = re.compile(r"\d{1,15}(?:\.\d{1,9})?")
_YEAR = re.compile(r"(?<![\d.,])(?:1\d|20)\d\d(?![\d]|[.,]\d)")
# Shorter number words of other languages are too often English words or given names.
_SHORTEST_FOREIGN_WORD = 6


def is_number(word: str) -> bool:
    """Of a word that `with_digits` returned."""
    return word[-1].isdecimal()


def year_in(text: str) -> int:
    """The first year in a text, or 0."""
    found = _YEAR.search(text)
    return int(found[0]) if found else 0


def with_digits(words: list[str], text: str) -> list[str]:
    """The tokens of a text with each number as a word of its own, in digits. Ordinals count as their numbers."""
    spelled = _number_words()
    if "".join(words).isalpha() and spelled.keys().isdisjoint(words):
        return words
    result: list[str] = []
    previous = ""
    for at, word in enumerate(words):
        follows_number = bool(result) and is_number(result[-1])
        if word in _HAN_DIGITS or word in _HAN_POWERS:
            if previous not in _HAN_DIGITS and previous not in _HAN_POWERS:
                result.append(_han_number(words[at:]))
        elif word in _MAGNITUDES and follows_number and _PLAIN_NUMBER.fullmatch(result[-1]):
            result[-1] = f"{float(result[-1]) * 10 ** _MAGNITUDES[word]:.0f}"
        elif word in _ROMAN:
            result.append(_ROMAN[word] if _is_numeral(word, at, words, text) else word)
        elif number := spelled.get(word):
            if previous.endswith("ty") and follows_number and len(number) == 1:
                result[-1] = str(int(result[-1]) + int(number))
            else:
                result.append(number)
        elif word.isalpha():
            if not (follows_number and word in _ORDINAL_ENDINGS and not word.isascii()):
                result.append(word)
        else:
            result += _split_at_digits(word)
        previous = word
    return result


@cache
def _number_words() -> dict[str, str]:
    """Every word that may be a number. An empty value means that its neighbours decide."""
    found = dict.fromkeys([*_ROMAN, *_HAN_DIGITS, *_HAN_POWERS], "")
    for number, english, *others in (*word_rows("cardinals"), *word_rows("ordinals")):
        safe = (w for w in others if len(w) >= (_SHORTEST_FOREIGN_WORD if w.isascii() else 3))
        found.update((word, number) for word in (english, *safe) if " " not in word)
    return found


def _is_numeral(word: str, at: int, words: list[str], text: str) -> bool:
    """As opposed to an initial, or to a syllable such as `Xi`."""
    if len(word) > 1:
        return word.upper() in text or (at > 0 and text.islower())
    is_last = words[at + 1 : at + 2] in ([], ["of"]) and "," not in text
    return at > 0 and (is_last or (word == "i" and "i." not in text.lower()))


def _han_number(words: list[str]) -> str:
    """Of the numeral that the words begin with, which counts in powers of ten or digit by digit."""
    total = digits = 0
    for word in words[:20]:
        if word in _HAN_POWERS:
            total, digits = total + (digits or 1) * _HAN_POWERS[word], 0
        elif word in _HAN_DIGITS:
            digits = 10 * digits + _HAN_DIGITS[word]
        else:
            break
    return str(total + digits)


def _split_at_digits(word: str) -> list[str]:
    parts = [part for part in _NUMBER.split(word) if part]
    if len(parts) == 2 and parts[1] in _ORDINAL_ENDINGS:
        parts.pop()
    return [_plain(part) if is_number(part) else part for part in parts]


def _plain(number: str) -> str:
    """In Western digits, and without a decimal part of zero."""
    if not number.isascii():
        number = "".join(str(unicodedata.decimal(sign, sign)) for sign in number)
    return number.removesuffix(".0").removesuffix(".00") or number
