"""Strings that are written for machines, in which every character counts."""

import re

from okbgraph.language.wordlists import word_set

_EXACT = re.compile(
    r"""
      (?i:[a-z][a-z0-9+]*://\S+|www\.\S+/\S+)                # a web address
    | [^\s@]+@[^\s@]+\.\w+                                  # a mail address
    | (?:[A-Za-z]:\\|~?\.{0,2}/)[^\s]+                      # a path from a root
    | [\w.@-]+(?:[/\\][\w.@-]+)*[/\\][\w.-]*\.[A-Za-z]\w{0,4}   # a path to a file
    | [a-z_][\w.-]*(?:/[a-z_][\w.-]*){2,}/?                 # a path of folders
    | [\w$.:<>]*[\w>]\((?:|[^()\s]*[,:=*][^()]*)\)          # a call
    | \w+(?:::\w+)+ | [\w.]*__\w+__                         # a qualified or special symbol
    | [\w-]{2,}\.(?:[ch]|py[ix]?|[jt]sx|ts|[ch]pp|cc|cs|go|rs|rb|java|kt|php|sh|sql|s?css|html?|json|ya?ml|toml|xml
                 |md|txt|[ct]sv|pdf|docx?|xlsx?|png|jpe?g|cfg|ini|lock)   # a file
    """,
    re.VERBOSE | re.ASCII,
)
_HASH = re.compile(r"(?=.*\d)(?=.*[a-f])[0-9a-f]{12,}|[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)
_RUN = re.compile(r"[a-z]+|[A-Z]+|\d+")
_SYMBOL = re.compile(r"[a-z]{2,}(?:[A-Z][a-z]+)+|(?:[A-Z][a-z]+){2,}|_*[a-z]+(?:[_.][a-z0-9]+)+|[A-Z]+(?:_[A-Z0-9]+)+")
_ELEMENT = re.compile(r"([A-Z][a-z]?)\d*")
_LONGEST_FORMULA = 12


def is_exact(text: str) -> bool:
    """Whether the text is a path, an address, a code symbol or an opaque id."""
    return not text.isalpha() and bool(_EXACT.fullmatch(text) or _HASH.fullmatch(text) or _is_opaque(text))


def looks_like_symbol(text: str) -> bool:
    """Whether the text joins words as programmers do. Brand names and lazy extractors do that too."""
    return bool(_SYMBOL.fullmatch(text))


def is_formula(text: str) -> bool:
    """Whether the text, with its case, spells chemical elements."""
    if len(text) > _LONGEST_FORMULA or not text.isalnum() or _ELEMENT.sub("", text):
        return False
    return word_set("elements").issuperset(_ELEMENT.findall(text))


def _is_opaque(text: str) -> bool:
    """Random letters change their case, or turn to digits, at almost every step."""
    if len(text) < 6 or not (text.isascii() and text.isalnum()) or text.isupper() or text.islower():
        return False
    runs = len(_RUN.findall(text))
    return runs >= 5 and runs >= 0.55 * len(text)
