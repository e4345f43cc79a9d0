"""How people's names vary, and who is easily taken for whom."""

from functools import partial

from anyascii import anyascii

from okbgraph.nouns.kinds import Kind
from training.nouns.generated import scenes
from training.nouns.generated.material import Material
from training.nouns.generated.scenes import Maker, Scene, Thing, Tie

same, different = partial(scenes.same, kind=Kind.PERSON), partial(scenes.different, kind=Kind.PERSON)

_TITLES = ("Dr.", "Mr.", "Ms.", "Mrs.", "Prof.", "Professor", "Sir", "Dr", "Mr")
_OFFICES = (
    "Senator",
    "Governor",
    "Chancellor",
    "Prime Minister",
    "Mayor",
    "Judge",
    "CEO",
    "Coach",
    "Bishop",
    "President",
)
_RANKS = ("King", "Queen", "Prince", "Lady", "Emperor", "Duke", "General", "Saint")
_NAMED_AFTER = (
    "Foundation",
    "Street",
    "Prize",
    "Institute",
    "Hall",
    "Act",
    "Park",
    "Museum",
    "administration",
    "family",
)
_BIRTH = ("born in", "date of birth", "BORN_ON", "birth year", "has birth date")
_CYRILLIC = dict(zip("abvgdezijklmnoprstufh", "абвгдезийклмнопрстуфх", strict=True))


def full_names(m: Material) -> Scene:
    first, middle, last, nickname = m.given(), m.given(), m.surname(), m.given()
    spellings = (
        [f"{first} {middle[0]}. {last}", f"{first} {middle} {last}"],
        [f"{first} {middle[0]}. {last}"],
        [f"{first} {middle} {last}"],
        [f"{last}, {first}"],
        [f"{last}, {first} {middle[0]}."],
        [f"{m.pick(_TITLES)} {first} {last}"],
        [f"{m.pick(_OFFICES)} {first} {last}"],
        [f'{first} "{nickname}" {last}', f"{nickname} {last}"],
        [
            f'{first} "{nickname}" {last}',
            f"{nickname} {last}",
            f"{first} {middle} {nickname} {last}",
            f"{first} {nickname} {last}",
        ],
        [f"{first} {last}, {m.pick(('PhD', 'MD'))}"],
    )
    names = [f"{first} {last}", *m.pick(spellings), *(m.pick(spellings[3:7]) if m.chance(0.3) else ())]
    return same(*names[len(names) > 3 :])


def initials(m: Material) -> Scene:
    first, last = m.given(), m.surname()
    return same(
        f"{first} {last}",
        m.pick((f"{first[0]}. {last}", f"{last}, {first[0]}.")),
        tie=m.pick((Tie.EITHER, Tie.NOTHING)),
    )


def surnames(m: Material) -> Scene:
    first, last, office = m.given(), m.surname(), m.pick(_OFFICES)
    forms = [
        last,
        last,
        f"{m.pick(_TITLES)} {last}",
        f"{office} {last}",
        f"{m.pick(m.nationalities)} {office} {last}",
        f"{office} {first} {last}",
    ]
    return same(
        f"{first} {last}",
        *m.random.sample(forms, m.pick((1, 2, 3, 3))),
        tie=m.pick((Tie.EITHER, Tie.EITHER, Tie.NOTHING)),
    )


def first_names(m: Material) -> Scene:
    first, last = m.given(), m.surname()
    return same(
        f"{first} {last}",
        first,
        *m.pick(([], [last], [last, f"{m.pick(_TITLES)} {last}"])),
        tie=m.pick((Tie.DOCUMENT, Tie.EITHER)),
    )


def strangers(m: Material) -> Scene:
    first = m.given()
    return different(f"{first} {m.surname()}", first, tie=Tie.APART)


def nicknames(m: Material) -> Scene:
    last = m.surname()
    return same(*(f"{first} {last}" for first in m.pick(m.nicknames)))


def misspellings(m: Material) -> Scene:
    first, last = m.given(), m.surname() + m.pick(("", "", "son", "ski"))
    return same(f"{first} {last}", f"{first} {m.misspelled(last) if len(last) > 5 else last.upper()}")


def transliterations(m: Material) -> Scene:
    name = f"{m.given()} {m.surname()}"
    return same(
        name,
        "".join(
            _CYRILLIC.get(letter, "к" if letter.isalpha() else letter)
            for letter in anyascii(name).lower().replace("y", "i").replace("w", "v")
        ).title(),
    )


def relatives(m: Material) -> Scene:
    first, last, other = m.given(), m.surname(), m.given()
    return different(
        *m.pick(
            (
                (f"{first} {last}", f"{other} {last}"),
                (f"{first} {last}", f"{other} {last}"),
                (f"{first} {last}", f"{first} {m.surname()}"),
                (f"{first} {m.pick('ABCDE')}. {last}", f"{first} {m.pick('FGHKL')}. {last}"),
                (f"{first} {last} Sr.", f"{first} {last} Jr."),
                (f"{first} {last}", f"{first} {last} {m.pick(('Jr.', 'Jr.', 'III'))}"),
                (f"Mr. {last}", f"{m.pick(('Mrs.', 'Ms.', 'Miss'))} {last}"),
                (f"{first} {last}", f"{first.rstrip('aeo')}{m.pick(('ina', 'ette', 'elle', 'ia', 'ine'))} {last}"),
                (f"{first} {last}", f"{first} {last}'s {m.noun()}"),
                (f"{first} {last}'s {m.noun()}", f"{first} {last}'s {m.noun()}"),
                (f"{first} {last}", f"{first} {last} and {other} {m.surname()}"),
                (f"{other} {last}", f"{first} {m.surname()} and {other} {last}"),
            )
        )
    )


def named_after(m: Material) -> Scene:
    name = m.pick((f"{m.given()} {m.surname()}", m.surname()))
    return Scene(
        [Thing([name], Kind.PERSON), Thing([f"{name} {m.pick(_NAMED_AFTER)}"], m.pick((Kind.PLACE, Kind.ORGANIZATION)))]
    )


def colleagues(m: Material) -> Scene:
    scene = different(*(f"{m.given()} {m.surname()}" for _ in range(m.pick((2, 2, 3, 5)))))
    scene.common_facts = m.pick((1, 2, 3, 4))
    return scene


def households(m: Material) -> Scene:
    """Relatives, and one of them by the bare surname."""
    last = m.surname()
    members = m.pick(([f"{m.given()} {last}" for _ in range(m.pick((2, 2, 3)))], [f"Mr. {last}", f"Mrs. {last}"]))
    scene = different(*members, *m.pick(([], [], [f"{members[0]} and {m.given()} {m.surname()}"])))
    scene.things[0].names.append(last)
    scene.one_document = m.chance(0.7)
    return scene


def couples(m: Material) -> Scene:
    first, second = (f"{m.given()} {m.surname()}" for _ in range(2))
    scene = different(first, second, f"{first} and {second}")
    scene.common_facts = m.pick((1, 1, 2))
    return scene


def known_by_surname(m: Material) -> Scene:
    last = m.surname()
    return scenes.repeated(same(f"{m.given()} {last}", last, tie=Tie.EITHER), m)


def teammates(m: Material) -> Scene:
    """They have all their facts in common, and their names begin alike."""
    first, other = m.pick((m.pick(m.nicknames), (given := m.given(), given), (given, m.misspelled(given + "o"))))
    last = m.surname()
    alike = next((name for name in (m.surname() for _ in range(99)) if name[0] == last[0] and name != last), m.brand())
    scene = different(
        *m.pick(((f"{first} {last}", f"{other} {m.surname()}"), (last, alike), (f"{first} {last}", alike)))
    )
    scene.common_facts, scene.one_document = m.pick((1, 2, 3, 5)), m.chance(0.7)
    return scene


def not_offices(m: Material) -> Scene:
    noun, (first, second) = m.noun().title(), m.random.sample((*_OFFICES, *_RANKS), 2)
    ruler = m.given()
    return different(
        *m.pick(
            (
                (f"{first} {noun}", f"{second} {noun}"),
                (f"{first} {noun}", noun.lower()),
                [f"{rank} {ruler}" for rank in m.random.sample(_RANKS, 2)],
            )
        )
    )


def one_short_name_for_two(m: Material) -> Scene:
    first, last = m.given(), m.surname()
    by_surname = m.chance(0.75)
    names = [(f"{m.given()} {last}", last) if by_surname else (f"{first} {m.surname()}", first) for _ in range(2)]
    return Scene([Thing(list(pair), Kind.PERSON) for pair in names], Tie.EITHER)


def place_and_person(m: Material) -> Scene:
    name = m.pick([place for place in m.random.sample(m.places, 30) if " " not in place])
    full = m.pick((f"{m.given()} {name}", f"{m.given()} {name}", f"{name} {m.surname()}"))
    return Scene([Thing([name] * m.pick((1, 2, 3)), Kind.PLACE), Thing([name, full], Kind.PERSON)], Tie.EITHER)


def birth_years(m: Material) -> Scene:
    """Namesakes, or one person whose birth is told twice."""
    name, year, relation = f"{m.given()} {m.surname()}", m.random.randrange(1900, 1980), m.pick(_BIRTH)
    other = name if m.chance(0.7) else name.replace(" ", f" {m.letter()}. ")
    if m.chance(0.25):
        return Scene([Thing([name, other], Kind.PERSON, [(relation, str(year))])])
    years = (year, year + m.random.randrange(2, 40))
    return Scene(
        [Thing([text], Kind.PERSON, [(relation, str(born))]) for text, born in zip((name, other), years, strict=True)]
    )


MAKERS: dict[Maker, float] = {
    full_names: 9,
    initials: 1.5,
    surnames: 7,
    first_names: 5,
    strangers: 1,
    nicknames: 3,
    misspellings: 1.5,
    transliterations: 1,
    relatives: 7,
    named_after: 2,
    colleagues: 1,
    teammates: 3,
    households: 4,
    couples: 1.2,
    known_by_surname: 1.5,
    not_offices: 1.2,
    one_short_name_for_two: 2.5,
    place_and_person: 2.5,
    birth_years: 2.5,
}
