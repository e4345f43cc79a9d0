"""Small generated cases with invented names: the variants and look-alikes that a user expects to be told apart."""

import random
from collections.abc import Callable

from rapidfuzz import process
from rapidfuzz.distance import OSA

from benchmarks.noun_data import Row
from okbgraph.core.triple import Triple
from okbgraph.nouns.default.background import lexicon
from okbgraph.nouns.default.given_names import FEMALE_NAMES, MALE_NAMES

Fact = tuple[str, str]

_RELATIONS = {
    "person": "works at|teaches at|studied at|leads|manages|plays for|joined|lives in|won|edits|directs|trains|"
    "founded|advises|designed|is the head of|wrote|published|captains|visited|spoke at|is a member of|performs with",
    "company": "is based in|makes|sells|supplies|operates|sponsors|has offices in|bought|inspects|funds|regulates|"
    "was founded by|ships to|is headquartered in|certifies|oversees|builds|competes with|reports to",
    "place": "borders|lies on|is in|is near|exports|trades with|is home to|is known for|is a member of|hosts|"
    "is served by|is a port in|is part of|is located in|grows|has",
}
_IDENTIFYING = {
    "person": "wrote|is the author of|composed|invented|is the founder of",
    "company": "owns|makes|is the maker of|is the publisher of",
    "place": "is the capital of|is the largest city in|has the capital|is the seat of",
}
_INSTITUTIONS = "College|University|Hospital|Museum|Foundation|Institute|Orchestra|Airport|Library|Bank|Council|Club"
_TRADES = "Foods|Motors|Systems|Steel|Energy|Shipping|Bank|Labs|Robotics|Textiles|Mills|Software|Air|Media|Pharma"
_BODIES = "Authority|Agency|Institute|Council|Commission|Association|Society|Board|Office|Union|Network|Service"
_LEGAL_FORMS = "Inc.|Inc|Ltd|Ltd.|LLC|GmbH|AG|plc|Corp.|Corporation|S.A.|Co.|Limited|AB|NV"


class CaseMaker:
    def __init__(self, chance: random.Random) -> None:
        self._chance = chance
        self._rows: list[Row] = []
        self._case = 0
        common, proper = lexicon()["common"], lexicon()["proper"]
        self._common = sorted(word for word, level in common.items() if level >= 6 and len(word) > 3)
        self._proper = sorted(
            word for word, level in proper.items() if level > common.get(word, 0) + 1 and len(word) > 3
        )
        self._rarer = sorted(word for word in common if len(word) > 3)
        self._given = {"Mr.": sorted(MALE_NAMES), "Ms.": sorted(FEMALE_NAMES)}

    def rows(self, count: int) -> list[Row]:
        makers: list[Callable[[], None]] = [
            *(self._surname, self._surname, self._middle_name, self._legal_form, self._acronym, self._misspelling),
            *(
                self._surname,
                self._other_name,
                self._look_alike,
                self._peers,
                self._peers,
                self._shared_surname,
                self._namesake,
            ),
            *(
                self._institution,
                self._namesake,
                self._stated_alias,
                self._subclass,
                self._subclass,
                self._offshoot,
                self._look_alike,
            ),
        ]
        self._rows = []
        for _ in range(count):
            self._case += 1
            makers[self._case % len(makers)]()
        return self._rows

    def _pick(self, options: str) -> str:
        return self._chance.choice(options.split("|"))

    def _maybe(self, share: float) -> bool:
        return self._chance.random() < share

    def _invented(self, syllables: int = 2) -> str:
        onsets, codas = "b|br|c|d|dr|f|g|h|k|l|m|n|p|r|s|st|t|th|v|w|z", "|||l|n|r|s|m|ck|nd|rt|ll"
        return "".join(
            self._pick(onsets) + self._pick("a|e|i|o|u") + self._pick(codas) for _ in range(syllables)
        ).title()

    def _word(self) -> str:
        """Real names are often known words, and the scorer must not depend on their being unknown."""
        pool = self._chance.choices([None, self._proper, self._common], [5, 3, 2])[0]
        return self._chance.choice(pool).title() if pool else self._invented()

    def _person(self, surname: str) -> tuple[str, str]:
        """A full name, and a title that suits it."""
        title = self._pick("Mr.|Ms.")
        given = self._chance.choice(self._given[title]).title() if self._maybe(0.7) else self._invented()
        return f"{given} {surname}", self._pick(f"{title}|{title}|Dr.|Dr|Professor|Prof.|Captain|Judge")

    def _thing(self) -> str:
        common = " ".join(self._chance.sample(self._common, self._chance.choice((1, 2, 2))))
        named = f"{self._pick('|the ')}{self._word()} {self._pick(_INSTITUTIONS)}"
        return self._chance.choice([self._word(), self._word(), named, named, common])

    def _fact(self, kind: str) -> Fact:
        return self._pick(_RELATIONS[kind]), self._thing()

    def _echo(self, kind: str, fact: Fact) -> Fact:
        """The fact again, or another about its object."""
        return fact if self._maybe(0.6) else (self._pick(_RELATIONS[kind]), fact[1])

    def _state(self, entity: str, name: str, facts: list[Fact], source: str | None = None) -> None:
        for relation, object_ in facts:
            triple = Triple(name, relation, object_, f"case {self._case}/{source or len(self._rows)}")
            self._rows.append(Row(triple, f"case {self._case}/{entity}"))

    def _more(self, kind: str) -> list[Fact]:
        return [self._fact(kind) for _ in range(self._chance.choice((0, 0, 0, 1, 1, 2)))]

    def _variants(self, kind: str, names: list[str], shared: float = 1.0) -> None:
        fact = self._fact(kind)
        self._state("a", names[0], [fact, *self._more(kind)], "first")
        for name in names[1:]:
            self._state(
                "a", name, [self._echo(kind, fact) if self._maybe(shared) else self._fact(kind), *self._more(kind)]
            )

    def _surname(self) -> None:
        surname = self._word()
        full, title = self._person(surname)
        self._variants(
            "person",
            [full, *self._chance.choice([[surname], [surname], [f"{title} {surname}"], [f"{title} {full}"], []])],
        )
        if self._maybe(0.6):
            near = f"the {self._rows[-1].triple.object.removeprefix('the ')} {self._chance.choice(self._common)}"
            fact = (self._pick(_RELATIONS["person"]), near) if self._maybe(0.5) else self._fact("person")
            self._state("a", self._pick(f"{title} {surname}|{title} {surname}|{surname}"), [fact], "first")

    def _middle_name(self) -> None:
        full = self._person(self._word())[0]
        given, surname = full.split()
        letter = self._invented()[0]
        other = self._pick(
            f"{given} {letter}. {surname}|{given} {letter} {surname}|{given[0]}. {surname}|{surname}, {given}"
        )
        self._variants("person", [full, other], 1.0 if other[1] == "." else 0.7)

    def _legal_form(self) -> None:
        name = f"{self._word()} {self._pick(_TRADES)}" if self._maybe(0.8) else self._invented()
        self._variants("company", [name, f"{name}{self._pick(' | | |, ')}{self._pick(_LEGAL_FORMS)}"], 0.7)

    def _acronym(self) -> None:
        middle = [word.title() for word in self._chance.sample(self._common, self._chance.choice((1, 1, 2)))]
        words = [self._word(), *middle, self._pick(_BODIES)]
        if self._maybe(0.3):
            words.reverse()
        full = (
            " ".join(words) if words[0] not in _BODIES else f"{words[0]} {self._pick('of|for')} {' '.join(words[1:])}"
        )
        acronym = "".join(word[0] for word in words)
        if self._maybe(0.75):
            self._variants("company", [full, acronym])
        else:
            self._state("a", full, [self._fact("company")])
            self._state("b", acronym, [self._fact("company")])

    def _slip(self, word: str) -> str:
        at = self._chance.randrange(1, len(word) - 1)
        head, letter, tail = word[:at], word[at], word[at + 1 :]
        vowel = self._pick("a|e|i|o|u|y") if letter in "aeiouy" else letter + "h"
        return head + self._pick(f"{tail}|{tail}|{letter}{letter}{tail}|{vowel}{tail}|{tail[0]}{letter}{tail[1:]}")

    def _misspelling(self) -> None:
        long_names = [word for word in self._proper if len(word) >= 8]
        name = (
            self._chance.choice(long_names).title() if self._maybe(0.6) else self._invented(self._chance.choice((3, 4)))
        )
        self._variants("place", [name, *{self._slip(name): 0 for _ in range(self._chance.choice((1, 2)))}], 0.5)

    def _other_name(self) -> None:
        kind = self._pick("place|place|place|person|company")
        names = [self._person(self._word())[0] if kind == "person" else self._word() for _ in range(2)]
        facts = [(self._pick(_IDENTIFYING[kind]), self._word()), self._fact(kind)]
        facts += [self._fact(kind)] if self._maybe(0.3) else []
        far = self._word()
        for name in names:
            self._state("a", name, [*facts, *([(self._pick(_RELATIONS[kind]), far)] if self._maybe(0.6) else [])])

    def _stated_alias(self) -> None:
        first, second = (self._pick(f"{self._word()}|{self._word()} {self._pick(_TRADES)}") for _ in range(2))
        relation = self._pick(
            "is also known as|was renamed|was formerly called|is another name for|changed its name to"
        )
        self._state("a", first, [(relation, second), *self._more("company")])
        self._state("a", second, [self._fact("company")])

    def _look_alike(self) -> None:
        """Names that are spelled alike but are short, begin differently, or are both well known."""
        name = self._chance.choice(self._proper)
        near = process.extract(name, self._proper, scorer=OSA.distance, score_cutoff=2, limit=4)
        known = [word for word, edits, _ in near if edits > (len(name) > 7)]
        short = self._invented()[: self._chance.choice((4, 5, 6))]
        invented = self._pick(f"{short}ia|{short}a|{short[:-1]}q|{self._pick('Z|G|M')}{short[1:]}")
        names = (name.title(), self._chance.choice(known).title()) if known and self._maybe(0.6) else (short, invented)
        relation, shared = self._pick(_RELATIONS["place"]), self._fact("place")
        for entity, spelling in zip("ab", names, strict=True) if names[0] != names[1] else ():
            self._state(entity, spelling, [(relation, self._word()), *([shared] if self._maybe(0.8) else [])])

    def _subclass(self) -> None:
        modifier, head = self._chance.choice(self._rarer), self._chance.choice(self._common)
        fact = self._fact("company")
        self._state("a", head, [fact, *self._more("company")])
        self._state("b", f"{modifier} {head}", [self._echo("company", fact)])

    def _offshoot(self) -> None:
        """Something named after a person, company or place."""
        kind, word = self._pick("person|company|place"), self._word()
        name = {"person": self._person(word)[0], "company": f"{word} {self._pick(_TRADES)}", "place": word}[kind]
        noun, fact = self._chance.choice(self._common).title(), self._fact(kind)
        other = self._pick(f"{name} {noun}|{noun} of {name}|{name} {self._pick(_INSTITUTIONS)}")
        self._state("a", name, [fact, *self._more(kind)], "first")
        self._state("b", other, [self._echo("company", fact)], self._pick("first|second"))

    def _peers(self) -> None:
        """Two things of a kind that share facts, and often a word."""
        kind, word = self._pick("person|company|place"), self._word()
        trade, body = self._pick(_TRADES), self._pick(_INSTITUTIONS)
        pattern = self._pick(
            {
                "person": f"@ {word}|@ {word}|@ @",
                "company": f"@ {trade}|{body} of @|{word} @",
                "place": f"@|@|Lake @|@ {body}",
            }[kind]
        )
        shared = [self._fact(kind) for _ in range(self._chance.choice((1, 1, 1, 2)))]
        for entity in "ab":
            name = " ".join(self._word() if part == "@" else part for part in pattern.split())
            self._state(entity, name, [*shared, *self._more(kind)])

    def _shared_surname(self) -> None:
        surname, is_first = self._word(), self._maybe(0.2)
        shared = self._person(surname)[0].split()[0] if is_first else surname
        for entity in "abc"[: self._chance.choice((2, 2, 3))]:
            fact = self._fact("person")
            full = f"{shared} {self._word()}" if is_first else self._person(surname)[0]
            self._state(entity, full, [fact, *self._more("person")])
            self._state(entity, shared, [self._echo("person", fact)])

    def _namesake(self) -> None:
        """A place, and a person whose name holds the place's."""
        name = self._chance.choice(self._proper + self._given["Ms."]).title()
        fact = self._fact("person")
        full = self._person(name)[0] if self._maybe(0.6) else f"{name} {self._word()}"
        self._state("a", name, [("borders", self._word()), *self._more("place")], "place")
        self._state("b", full, [fact])
        if self._maybe(0.7):
            self._state("b", name, [fact, *self._more("person")], "person")

    def _institution(self) -> None:
        place, body, country = self._word(), self._pick(_INSTITUTIONS), self._word()
        self._state(
            "a", place, [(self._pick("is the capital of|is a city in|lies in|is the largest city in|is in"), country)]
        )
        name = self._pick(f"{body} of {place}|{place} {body}")
        self._state(
            "b",
            name,
            [(self._pick(f"is the oldest {body.lower()} in|is in|is located in|was founded in|serves"), country)],
        )
