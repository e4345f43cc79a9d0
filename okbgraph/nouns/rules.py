"""The hard rules: differences that make two names two things by definition. All else is the model's to weigh."""

import re
from collections import Counter

from okbgraph.language.codes import is_formula
from okbgraph.language.names import Name, parse

NUMBERS = "different numbers or dates"
SYMBOLS = "different symbols"
EXACT = "different paths, addresses, code symbols or ids"
FORMULAS = "different chemical formulas"
FUNCTION = "different values of a relation that you declared a function"

_SYMBOLS = re.compile(r"(?<=\w)(?:[+#♯♭]+(?!\w)|(?<!\w\w\w)[-−]$)")
_VERSION_STEP = re.compile(r"(?<=\d)[-/:]")


def rule_between(a: Name, b: Name) -> str | None:
    """The rule that keeps two names apart, if any does."""
    if a.exact and b.exact:
        return EXACT if a.text != b.text else None
    if a.text != b.text and a.text.lower() == b.text.lower() and is_formula(a.text) and is_formula(b.text):
        return FORMULAS
    if (first := a.numbers) and (second := b.numbers) and first != second and _differ(first, second):
        return NUMBERS
    if _SYMBOLS.findall(a.text) != _SYMBOLS.findall(b.text) and _letters(a) == _letters(b):
        return SYMBOLS
    return None


def written_form(spelling: str) -> str:
    """Of spellings that `fold` makes equal, those with one written form are one name."""
    name = parse(spelling)
    if name.exact or (is_formula(spelling) and not spelling.isupper()):
        return spelling
    return " ".join([*name.numbers, *_SYMBOLS.findall(spelling)]) if not spelling.isalpha() else ""


def _differ(first: list[str], second: list[str]) -> bool:
    """Not where one name only says more: a year against a date in it, or a model against its year as well."""
    steps = [[step.lstrip("0") for number in side for step in _VERSION_STEP.split(number)] for side in (first, second)]
    if len(steps[0]) == len(steps[1]):
        return steps[0] != steps[1] and (len(first) == len(second) == 1 or sorted(steps[0]) != sorted(steps[1]))
    fewer, more = map(Counter, sorted(steps, key=len))
    return not fewer <= more


def _letters(name: Name) -> str:
    return "".join(filter(str.isalnum, name.text.lower()))
