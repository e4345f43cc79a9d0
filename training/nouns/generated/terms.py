"""How technical terms, numbers and code vary, and which ones only look alike."""

import calendar

from okbgraph.language.wordlists import word_rows
from training.nouns.generated.material import Material
from training.nouns.generated.scenes import Maker, Scene, Thing, Tie, different, same

_PREFIXES = "non un anti de dis hyper hypo pre post sub inter intra poly mono iso des es ex levo neo".split()  # noqa: SIM905
_OPPOSITE_PREPOSITIONS = (("with", "without"), ("to", "from"), ("before", "after"), ("over", "under"))
_GREEK = (("β", "beta"), ("γ", "gamma"), ("δ", "delta"), ("κ", "kappa"), ("α", "alpha"), ("ω", "omega"))
_NUMERALS = (
    ("2", "II", "Two", "Second", "2nd"),
    ("3", "III", "Three", "Third", "3rd"),
    ("8", "VIII", "Eight", "Eighth", "8th"),
    ("1", "I", "One", "First", "1st"),
)
_ALIASES = (
    "also known as",
    "ALIAS",
    "is short for",
    "abbreviation",
    "was renamed",
    "synonym of",
    "SAME_AS",
    "has alias",
)
_SYMBOL_RELATIONS = ("has symbol", "trades as", "stock code", "is known as", "is called", "is sold as")


def plurals(m: Material) -> Scene:
    name = " ".join([*m.phrase(m.pick((0, 0, 1, 2))), m.noun()])
    return same(
        name,
        name[:-1] + "ies" if name[-1] == "y" and name[-2] not in "aeo" else name + ("es" if name[-1] in "sxh" else "s"),
    )


def misspellings(m: Material) -> Scene:
    word = next(word for word in iter(m.pick((m.place, m.place, m.noun)), None) if len(word) >= 7 and word.isalpha())
    rest = m.pick(("", "", "", f" {m.noun().title() if word.istitle() else m.noun()}"))
    return same(word + rest, *(m.misspelled(word) + rest for _ in range(m.pick((1, 1, 2)))))


def look_alikes(m: Material) -> Scene:
    rest = m.pick(("", "", "", f" {m.noun()}"))
    return different(*(word + rest for word in m.pick(m.look_alikes)))


def unknown_look_alikes(m: Material) -> Scene:
    """Of a field that no lexicon covers."""
    head, tail = m.invented(2), m.invented(1) + m.pick(("ine", "ol", "ate", "ide", "ase", "in", "one"))
    other = m.pick(
        (
            m.pick(_PREFIXES) + head + tail,
            head + m.invented(1) + tail,
            head + m.invented(1) + tail[-2:],
            m.pick("bfhkmw") + head[1:] + tail,
        )
    )
    return different(head + tail, other)


def rhymes(m: Material) -> Scene:
    """Several names of one pattern, each a letter or two from the others."""
    tail, case = m.invented(2)[1:] + m.pick(("ton", "burg", "amine", "azole", "")), m.pick((str.lower, str.title))
    scene = different(*(case(head + tail) for head in m.random.sample("bcdfghklmnprstw", m.pick((2, 3, 4)))))
    scene.common_facts = m.pick((0, 1, 1, 2))
    return scene


def opposites(m: Material) -> Scene:
    word, noun = m.adjective(), m.noun()
    return different(
        *m.pick(
            (
                (f"{word} {noun}", f"{m.pick(_PREFIXES[:8])}{m.pick(('', '-'))}{word} {noun}"),
                (f"{word} {noun}", f"{m.adjective()} {noun}"),
                [f"{noun} {preposition} {word}" for preposition in m.pick(_OPPOSITE_PREPOSITIONS)],
                (f"{noun} {(other := m.noun())}", f"{other} {noun}"),
                (noun, noun.rstrip("e") + m.pick(("er", "ist", "ee", "ers"))),
            )
        )
    )


def narrower_terms(m: Material) -> Scene:
    head = m.pick((m.noun(), m.noun(), " ".join(m.phrase(2)), m.invented(3) + m.pick(("ia", "in", "osis"))))
    modifier = m.pick((m.adjective(), m.noun(), m.invented(3) + "in"))
    pattern = m.pick(("{1} {0}", "{1} {0}", "{0} {2}", "{0} of {2}", "{1}-{3} {0}"))
    narrower = pattern.format(head, modifier, m.noun(), m.pick(("based", "related", "dependent", "resistant")))
    return different(head, narrower, *([modifier] if "-" in narrower else ()))


def look_alike_acronyms(m: Material) -> Scene:
    letters = [m.letter() for _ in range(m.pick((3, 3, 4)))]

    def other() -> list[str]:
        at = m.random.randrange(1, len(letters))
        return [*letters[:at], m.letter(), *letters[at + m.chance(0.7) :]] if m.chance(0.8) else [*letters, m.letter()]

    rest, case = m.pick(("", f" {m.noun()}", f" {m.noun()}")), m.pick((str.upper, str.lower))
    return different(*(case("".join(found)) + rest for found in (letters, other(), *m.pick(([], [other()])))))


def numbered(m: Material) -> Scene:
    name = m.pick((m.brand(), m.noun(), " ".join(m.phrase(3)).title()))
    return different(*(f"{name} {m.random.randrange(200)}" for _ in range(m.pick((2, 5, 9)))))


def sequels(m: Material) -> Scene:
    title = m.pick((" ".join(m.phrase(2)).title(), m.brand(), f"{m.brand()} {m.noun().title()}"))
    return different(title, f"{title} {m.pick(m.pick(_NUMERALS[:3])[:2])}")


def lettered(m: Material) -> Scene:
    base = m.pick((m.noun(), m.noun().title(), m.letter() + m.letter() + m.letter()))
    (sign, spelled), (_, other), number = *m.random.sample(_GREEK, 2), m.random.randrange(2, 99)
    if m.chance(0.3):
        return same(f"{base}-{sign}", base + m.pick("- ") + spelled)
    return different(
        *m.pick(
            (
                (f"{base} {spelled}", f"{base} {other}"),
                (f"{base} {m.letter()}", f"{base} {m.letter()}"),
                (base, f"{base} {m.pick((m.letter(), number, number, spelled))}"),
                (f"{base} {number}{m.letter()}", f"{base} {number}{m.pick(('', m.letter()))}"),
                (f"{base} {m.letter()}{number}", f"{base} {m.letter()}{number}"),
            )
        )
    )


def numerals(m: Material) -> Scene:
    digit, roman, word, ordinal, short = m.pick(_NUMERALS)
    name = " ".join(m.phrase(m.pick((1, 2)))).title()
    after, before = [f"{name} {text}" for text in (digit, roman, word)], [f"{text} {name}" for text in (ordinal, short)]
    return same(*m.random.sample(m.pick((after, before)), 2))


def dates(m: Material) -> Scene:
    year, month, day = m.random.randrange(1900, 2030), m.random.randrange(1, 13), m.random.randrange(1, 29)
    name = calendar.month_name[month]
    spellings = [
        f"{name} {day}, {year}",
        f"{day} {name} {year}",
        f"{year}-{month:02}-{day:02}",
        f"{day}.{month}.{year}",
        f"{day} {name[:3]} {year}",
        f"{year}年{month}月{day}日",
    ]
    if m.chance(0.25):
        return different(m.pick(spellings), m.pick((str(year), f"{name} {year}")))
    return same(*m.random.sample(spellings, m.pick((2, 3))))


def amounts(m: Material) -> Scene:
    first, second = m.random.sample([row for row in word_rows("units") if len(row) > 1], 2)
    number = m.random.randrange(2, 500)
    if m.chance(0.5):
        return same(*(f"{number} {unit}" for unit in m.random.sample(first, 2)))
    return different(
        f"{number} {m.pick(first)}", m.pick((f"{number} {m.pick(second)}", f"{number} {m.noun()}", str(number)))
    )


def code(m: Material) -> Scene:
    first, second, third = m.noun(), m.noun(), m.noun()
    symbol = m.pick((first + second.title(), first.title() + second.title(), f"{first}_{second}"))
    added = f"_{third}" if "_" in symbol else third.title()
    file = f"{first}.{m.pick(('py', 'ts', 'java', 'go'))}"
    return different(
        *m.pick(
            (
                (symbol, symbol + added),
                (symbol, symbol + added),
                (symbol, symbol + "s"),
                (symbol, third + symbol[0].upper() + symbol[1:]),
                (file, first),
                (f"{second}/{file}", second),
                (f"{first}()", first.title()),
            )
        )
    )


def nodes_of_one_name(m: Material) -> Scene:
    """Methods, columns and numbers, which an input tells apart only by their keys."""
    name = m.pick(
        (
            f".{m.noun()}()",
            f"{m.noun()}()",
            f"__{m.noun()}__",
            str(m.random.randrange(99)),
            f"{m.noun()}.py",
            f"{m.noun()}_id",
        )
    )
    return Scene([Thing([name], keyed=True) for _ in range(m.pick((2, 3, 6)))], one_document=m.chance(0.5))


def stated_aliases(m: Material) -> Scene:
    name = m.pick((m.brand(), f"{m.brand()} {m.noun().title()}", " ".join(m.phrase(2))))
    letters = [letter for letter in name.upper() if letter.isalpha()]
    kept = sorted(m.random.sample(range(1, len(letters)), min(m.pick((2, 3)), len(letters) - 1)))
    symbol = m.pick(("".join(letters[:3]), letters[0] + "".join(letters[at] for at in kept)))
    alias, relations = (symbol, _SYMBOL_RELATIONS + _ALIASES[:2]) if m.chance(0.55) else (m.brand(), _ALIASES)
    return Scene([Thing([name, alias], first_facts=[(m.pick(relations), alias)])], common_facts=0)


def defined_in_a_sentence(m: Material) -> Scene:
    words = m.phrase(m.pick((2, 3, 3, 4)))
    name, initials = " ".join(words), "".join(word[0] for word in words)
    short = m.pick(
        (initials, initials[:-1] + m.pick(words[-1][1:]), initials[0] + m.pick(words[0][1:]) + initials[1:])
    ).upper()
    if m.chance(0.15):
        aside = m.pick((m.place, m.brand))()
        return Scene([Thing([name], sentence=f"We used {name} ({aside}) here."), Thing([aside])], one_document=True)
    if m.chance(0.15):
        alias = m.brand()
        return Scene([Thing([name, alias], sentence=f"It has {name}, also known as {alias}, too.")], Tie.DOCUMENT)
    things = [Thing([name, short], sentence=f"We study {name} ({short}) here.")]
    if m.chance(0.4):
        things.append(Thing([" ".join(m.pick([noun for noun in m.nouns if noun[0] == word[0]]) for word in words)]))
    return Scene(things, Tie.DOCUMENT, one_document=True, common_facts=0)


def told_by_their_facts(m: Material) -> Scene:
    """Names with nothing in common are one if they share a fact that has one holder, and more besides."""
    make = m.pick((m.brand, lambda: f"{m.given()} {m.surname()}", m.place))
    names = [make(), make()]
    if m.chance(0.5):
        return Scene([Thing([name]) for name in names], common_facts=m.pick((1, 2, 3)))
    relation = m.pick(("capital of", "is the seat of", "invented", "authored", "is the only port of", "composed"))
    return Scene([Thing(names, facts=[(relation, m.thing())])], common_facts=m.pick((1, 1, 2)))


MAKERS: dict[Maker, float] = {
    plurals: 2.5,
    misspellings: 5.5,
    look_alikes: 11,
    unknown_look_alikes: 2,
    opposites: 4,
    narrower_terms: 5,
    look_alike_acronyms: 3.5,
    sequels: 1.5,
    numbered: 1,
    rhymes: 2,
    lettered: 4,
    numerals: 1.5,
    dates: 2,
    amounts: 1.5,
    code: 3,
    nodes_of_one_name: 1.2,
    stated_aliases: 3.5,
    defined_in_a_sentence: 5,
    told_by_their_facts: 3,
}
