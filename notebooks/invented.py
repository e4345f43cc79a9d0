"""A labelled dump about invented people, firms and towns, with the traps of a real one.

Names are shortened, abbreviated and mistyped. Relatives share a surname and a home town, and sister firms a word.
"""

import random
from dataclasses import dataclass, field
from itertools import product

_STARTS = ["Bral", "Cor", "Dren", "Fal", "Gor", "Hal", "Jes", "Kel", "Lum", "Mor", "Nev", "Pol", "Ros", "Tav", "Vel"]
_SURNAME_ENDS = ["ander", "ovic", "etti", "quist", "mann", "escu", "ley", "ard"]
_TOWN_ENDS = ["ford", "wick", "haven", "mouth"]
_BRAND_ENDS = ["tex", "ion", "ara", "ix"]
_GIVEN_NAMES = ["Ada", "Anton", "Clara", "Colin", "Edith", "Emil", "Ida", "Ivan", "Marta", "Milan", "Nora", "Oskar"]
_TRADES = ["Marine Freight", "Marine Foods", "Optical Works", "Power Systems", "Paper Mills", "Steel Works"]
_PROFESSIONS = ["a chemist", "an engineer", "a lawyer", "an architect", "a banker"]


@dataclass
class Thing:
    label: str
    names: list[str]
    """The usual one first."""
    facts: list[tuple[str, "Thing"]] = field(default_factory=list)


def labelled_dump(families: int = 10, seed: int = 1) -> list[dict[str, str]]:
    """Rows with a triple, its source, and the labels `subject_gold` and `object_gold`."""
    rng = random.Random(seed)
    towns = [Thing(name, [name]) for name in _coined(rng, _TOWN_ENDS, families // 2)]
    firms = [firm for brand in _coined(rng, _BRAND_ENDS, families // 3) for firm in _sister_firms(rng, brand, towns)]
    people = [
        person for surname in _coined(rng, _SURNAME_ENDS, families) for person in _family(rng, surname, towns, firms)
    ]
    rows = []
    for number, thing in enumerate(3 * [*people, *firms]):
        # A document calls its subject by one name, and tells only a part of what is true.
        name = _mention(rng, thing)
        for relation, other in rng.sample(thing.facts, rng.randint(1, 3)):
            triple = {"subject": name, "relation": relation, "object": _mention(rng, other)}
            rows.append(triple | {"source": f"page/{number}", "subject_gold": thing.label, "object_gold": other.label})
    return rows


def _coined(rng: random.Random, ends: list[str], count: int) -> list[str]:
    return rng.sample([start + end for start, end in product(_STARTS, ends)], count)


def _sister_firms(rng: random.Random, brand: str, towns: list[Thing]) -> list[Thing]:
    firms = []
    for trade in rng.sample(_TRADES, rng.randint(1, 2)):
        name = f"{brand} {trade}"
        initials = "".join(word[0] for word in name.split())
        facts = [(relation, rng.choice(towns)) for relation in ("is based in", "has a plant in", "was founded in")]
        firms.append(Thing(name, [name, f"{name} Ltd", brand, initials], facts))
    return firms


def _family(rng: random.Random, surname: str, towns: list[Thing], firms: list[Thing]) -> list[Thing]:
    home, people = rng.choice(towns), []
    for given in rng.sample(_GIVEN_NAMES, rng.randint(1, 3)):
        name, profession = f"{given} {surname}", rng.choice(_PROFESSIONS)
        names = [name, f"{given[0]}. {surname}", surname, f"Dr. {surname}", f"{given} {rng.choice('BHKT')}. {surname}"]
        facts = [
            ("was born in", home),
            ("lives in", rng.choice(towns)),
            ("works for", rng.choice(firms)),
            ("trained as", Thing(profession, [profession])),
        ]
        people.append(Thing(name, names, facts))
    return people


def _mention(rng: random.Random, thing: Thing) -> str:
    name = thing.names[0] if rng.random() < 0.35 else rng.choice(thing.names)
    if len(name) > 8 and rng.random() < 0.08:
        lost = rng.randrange(1, len(name))
        return name[:lost] + name[lost + 1 :]
    return name
