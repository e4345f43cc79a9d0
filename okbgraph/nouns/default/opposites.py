"""Words that exclude each other, though they are used alike and often spelled alike."""

import re

from okbgraph.nouns.default.given_names import FEMALE_NAMES, MALE_NAMES
from okbgraph.nouns.wordlists import MONTHS, first_of_group, words_of
from okbgraph.nouns.words import group_of_stem

MOST_FAMILIES = 4

_SHORTEST_ROOT = 4
_PREFIXES = words_of("""
    a an un non dis il ir in im mis anti counter pro semi pseudo e ex en de up down over under out pre post sub super
    hyper hypo intra inter extra endo exo ecto micro macro mega mini maxi ultra infra homo hetero
    mon mono uni bi di tri tetra poly multi
""")
_LONGEST_PREFIX = max(map(len, _PREFIXES))
_ENDINGS = first_of_group("er/ee/ing y/ist ful/less ate/ite/ide ane/ene/yne")
_ENDING = re.compile(rf"(.{{{_SHORTEST_ROOT - 1},}})({'|'.join(_ENDINGS)})")
_FEMININE_ENDINGS = ("a", "ia", "la", "le", "na", "ne", "ina", "ine", "ette")
_SERIES = group_of_stem(f"""
    {"/".join(sorted(MONTHS))} monday/tuesday/wednesday/thursday/friday/saturday/sunday
    red/orange/yellow/green/blue/purple/pink/brown/black/white alpha/beta/gamma/delta
    north/south/east/west northern/southern/eastern/western northeast/northwest/southeast/southwest
    northeastern/northwestern/southeastern/southwestern
    mother/father/son/daughter/brother/sister/wife/husband/uncle/aunt com/org/gov/edu i/2/3/4
    hot/warm/cold front/rear top/bottom maximum/minimum solar/lunar more/less least/most before/after above/below
    short/long large/small open/closed true/false gross/net
""")


def families(word: str) -> list[str]:
    """Two words with a family in common are opposites: `toxic` and `nontoxic`, `sulfate` and `sulfite`."""
    if word in _SERIES:
        return [f"/{_SERIES[word]}"]
    if man := _masculine(word):
        return [f"mr {man}"]
    if len(word) < _SHORTEST_ROOT or word in FEMALE_NAMES:
        return []
    ending = _ENDING.fullmatch(word)
    cuts = range(min(_LONGEST_PREFIX, len(word) - _SHORTEST_ROOT), 0, -1)
    found = [word, *([f"{ending[1]}-{_ENDINGS[ending[2]]}"] if ending else [])]
    return [*found, *(word[cut:] for cut in cuts if word[:cut] in _PREFIXES)][:MOST_FAMILIES]


def _masculine(word: str) -> str | None:
    """The man's name that a word is, or is the feminine form of."""
    if word in MALE_NAMES:
        return word
    roots = (word.removesuffix(ending) for ending in _FEMININE_ENDINGS if word.endswith(ending))
    return next((name for root in roots for name in (root, root + "o") if name in MALE_NAMES), None)
