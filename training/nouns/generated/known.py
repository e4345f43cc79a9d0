"""Real names in generated surroundings: those of the lexicon's sources, and the labelled ones of names/."""

from collections import defaultdict
from functools import cache
from itertools import pairwise

from okbgraph.core.folding import fold
from okbgraph.language.lexicon import Kind as EntryKind
from okbgraph.language.lexicon import Role, lexicon
from okbgraph.nouns.kinds import Kind, kinds_of_entries
from training.lexicon.entries import Entry
from training.lexicon.sources import unified_entries
from training.nouns.data import read_names, read_table
from training.nouns.generated.material import Material
from training.nouns.generated.scenes import Maker, Scene, Thing, different, same
from training.wordnet import HYPERNYM, HYPONYM, INSTANCE, INSTANCE_OF, NOUN, Synset, wordnet

_KINDS = {"noun.person": Kind.PERSON, "noun.location": Kind.PLACE, "noun.group": Kind.ORGANIZATION}
_ONE_TYPE_TWICE = (("city", "town"), ("company", "manufacturer"), ("software", "tool"), ("method", "technique"))
_BROAD_TYPES = ("location", "GPE", "Organization", "ORG", "product", "concept", "entity", "Technology")
_ROLES = (Role.SYNONYM, Role.ABBREVIATION, Role.FORMER, Role.BRAND, Role.TRANSLATION)


def synonyms(m: Material) -> Scene:
    """Names whose usual sense is one."""
    synset, names = m.pick(m.pick(_synonyms()))
    names = m.random.sample(names, min(len(names), m.pick((2, 2, 3, 4))))
    if m.chance(0.15) and len(names[0]) > 7 and names[0].replace(" ", "").isalpha():
        names.append(m.misspelled(names[0]))
    return same(*names, kind=_kind(synset))


def well_known(m: Material) -> Scene:
    """Names of one entry of the lexicon, which is the usual sense of each."""
    kind, names = m.pick(m.pick(_well_known()))
    others = m.random.sample(names[1:], min(len(names) - 1, m.pick((1, 1, 2, 3))))
    return same(*names[: m.chance(0.8) or len(others) == 1], *others, kind=kind)


def rare_senses(m: Material) -> Scene:
    """Words that share a sense which one of them seldom has."""
    senses = wordnet().senses(NOUN)
    word = next(word for word in iter(m.noun, None) if len(senses[word]) > 2 and len(senses[word][-1].lemmas) > 1)
    others = [lemma for synset in senses[word][2:] for lemma in synset.lemmas if lemma not in senses[word][0].lemmas]
    return different(word, *others[-1:])


def siblings(m: Material) -> Scene:
    synset, _ = m.pick(m.pick(_synonyms()))
    parents = wordnet().related(synset, HYPERNYM, INSTANCE_OF)
    kin = [other for parent in parents[:1] for other in wordnet().related(parent, HYPONYM, INSTANCE)]
    scene = different(
        *(other.lemmas[0] for other in m.random.sample(kin, min(3, len(kin))) or [synset]), kind=_kind(synset)
    )
    scene.common_facts = m.pick((0, 1, 2, 3))
    return scene


def kinds_of_a_thing(m: Material) -> Scene:
    """A noun, and the compounds that name its kinds."""
    head, compounds = m.pick(m.pick(_compounds()))
    scene = different(head, *m.random.sample(compounds, min(len(compounds), m.pick((1, 1, 2)))))
    scene.common_facts = m.pick((0, 1, 1, 2, 3))
    return scene


def drifting_types(m: Material) -> Scene:
    """One thing, which an extractor types now one way and now another."""
    name = m.pick(
        (m.place(), m.place(), m.brand(), f"{m.place()} {m.pick(('College', 'Hospital'))}", " ".join(m.phrase(2)))
    )
    types = m.random.sample(_BROAD_TYPES, m.pick((2, 2, 3)))
    if m.chance(0.3):
        types[0] = m.pick(("country", "city", "university", "software", "brand", "method"))
    if m.chance(0.2):
        types[:2] = m.pick(_ONE_TYPE_TWICE)
    kind = Kind.PLACE if name in m.places else m.pick((Kind.ORGANIZATION, Kind.OTHER))
    return Scene([Thing([name] * len(types), kind, types=types)])


def place_and_firm(m: Material) -> Scene:
    name, types = (
        m.pick(_places_and_firms(m)),
        (m.pick(("location", "river", "city", "mountain", "Place")), m.pick(("Organization", "ORG", "company"))),
    )
    return Scene(
        [Thing([name], kind, types=[type_]) for kind, type_ in zip((Kind.PLACE, Kind.ORGANIZATION), types, strict=True)]
    )


def unusual_relations(m: Material) -> Scene:
    """A place or a firm of which some things are said that are mostly said of people."""
    name, kind = m.pick(((m.place(), Kind.PLACE), (m.place(), Kind.PLACE), (m.brand(), Kind.ORGANIZATION)))
    unusual = [(m.pick(m.relations[Kind.PERSON]), m.thing())]
    return Scene([Thing([name], kind, first_facts=unusual, elsewhere=[name] * m.pick((1, 2, 4)), terse=True)])


def typed_homonyms(m: Material) -> Scene:
    """Two things of one name, each with the class that WordNet gives it as its type."""
    name, synsets = m.pick(_homonyms())
    things = []
    for synset in m.random.sample(synsets, 2):
        classes = wordnet().related(synset, HYPERNYM, INSTANCE_OF)
        type_ = "person" if _kind(synset) is Kind.PERSON and m.chance(0.7) else classes[0].lemmas[0].split()[-1].lower()
        type_ = "organization" if _kind(synset) is Kind.ORGANIZATION and m.chance(0.6) else type_
        uses = m.pick((1, 1, 2))
        things.append(Thing([name] * uses, _kind(synset), types=[type_] * uses))
    return Scene(things if things[0].types[0] != things[1].types[0] else things[:1])


def described(m: Material) -> Scene:
    """Records that each come with a description, some under a name that nothing else ties to the rest."""
    things = []
    for _ in range(m.pick((1, 2))):
        synset, names = m.pick(m.pick(_synonyms()))
        names = [*names[: m.pick((1, 2, 3))], *m.pick(([], [m.brand()], [m.misspelled(names[0] + "  ").strip()]))]
        gloss = synset.gloss.partition(";")[0]
        things.append(
            Thing(names, _kind(synset), [("is described as", gloss)] if m.chance(0.3) else [], description=gloss)
        )
    return Scene(things, common_facts=m.pick((0, 1)))


def titles_of_articles(m: Material) -> Scene:
    variants, near_misses = _titles(m)
    return same(*m.pick(variants)) if m.chance(0.3) else different(*m.pick(near_misses))


def mentions(m: Material) -> Scene:
    """Names that the lexicon joins, as their labels have them."""
    first, second, is_same = m.pick(_labelled_aliases(m))
    return (same if is_same else different)(first, second)


def watch_lists(m: Material) -> Scene:
    row = m.pick(_watch_lists(m))
    return (same if row["label"] == "same" else different)(row["a"], row["b"], kind=Kind.PERSON)


def _kind(synset: Synset) -> Kind:
    return _KINDS.get(synset.lexicographer_file, Kind.OTHER)


@cache
def _synonyms() -> list[list[tuple[Synset, list[str]]]]:
    """Places, people, bodies, substances and conditions, and other things, so that each can be drawn as often."""
    senses, groups = wordnet().senses(NOUN), defaultdict(list)
    for synset in wordnet().synsets(NOUN).values():
        is_named = not synset.lemmas[0].islower()
        names = [
            lemma
            for lemma in synset.lemmas
            if senses[lemma.lower()][0] is synset and not lemma.startswith(("genus", "family", "capital of"))
        ]
        if _kind(synset) is Kind.PERSON and is_named:
            names = [name for name in names if " " in name]
        if len(names) > 1 and synset.lexicographer_file not in ("noun.plant", "noun.animal"):
            field = synset.lexicographer_file if is_named and _kind(synset) is not Kind.OTHER else ""
            groups[field or (synset.lexicographer_file in ("noun.state", "noun.substance", "noun.artifact"))].append(
                (synset, names)
            )
    return list(groups.values())


@cache
def _well_known() -> list[list[tuple[Kind, list[str]]]]:
    """By kind of entry and by role, so that brand names and acronyms are drawn as often as translations."""
    groups = defaultdict(list)
    entries = [
        entry for entry in unified_entries().all if len(entry.sources) > 1 and entry.kind is not EntryKind.COMMON_NOUN
    ]
    listings = [(entry, listing) for entry in entries for listing in entry.names.values() if listing.role in _ROLES]
    labels = lexicon().senses([entry.label for entry, _ in listings])
    senses = lexicon().senses([listing.text for _, listing in listings])
    usual = [
        dict(zip(found.row[found.rank == 0].tolist(), found.entry[found.rank == 0].tolist(), strict=True))
        for found in (labels, senses)
    ]
    names: dict[tuple[Entry, Role], list[str]] = defaultdict(list)
    for row, (entry, listing) in enumerate(listings):
        if usual[0].get(row, -1) == usual[1].get(row) and fold(listing.text) != fold(entry.label):
            names[entry, listing.role].append(listing.text)
    for (entry, role), texts in names.items():
        kind = Kind.PLACE if entry.kind <= EntryKind.OTHER_PLACE else Kind.__members__.get(entry.kind.name, Kind.OTHER)
        groups[entry.kind, role].append((kind, [entry.label, *texts]))
    return [group for group in groups.values() if len(group) >= 40]


@cache
def _places_and_firms(m: Material) -> list[str]:
    names = [synset.lemmas[0] for synset in m.named if synset.lemmas[0].isalpha()]
    senses = lexicon().senses(names)
    kinds = kinds_of_entries(senses.entry)
    places, firms = (
        set(senses.row[(kinds == kind) & (senses.rank < 4)].tolist()) for kind in (Kind.PLACE, Kind.ORGANIZATION)
    )
    return [names[row] for row in sorted(places & firms)]


@cache
def _compounds() -> list[list[tuple[str, list[str]]]]:
    """Conditions, substances and other things, so that each can be drawn as often."""
    groups = defaultdict(list)
    for word, (synset, *_) in wordnet().senses(NOUN).items():
        kinds = wordnet().closure(synset, HYPONYM)[1:] if word in synset.lemmas and word.isalpha() else []
        if compounds := [lemma for kind in kinds for lemma in kind.lemmas if lemma.endswith(f" {word}")]:
            field = synset.lexicographer_file
            groups[field if field in ("noun.state", "noun.substance") else ""].append((word, compounds))
    return list(groups.values())


@cache
def _homonyms() -> list[tuple[str, list[Synset]]]:
    """Names with two senses of which at least one is a named thing."""
    found = []
    for word, synsets in wordnet().senses(NOUN).items():
        classed = [synset for synset in synsets[:4] if wordnet().related(synset, HYPERNYM, INSTANCE_OF)]
        if len(classed) > 1 and any(wordnet().related(synset, INSTANCE_OF) for synset in classed):
            found.append((word.title(), classed))
    return found


@cache
def _titles(m: Material) -> tuple[list[tuple[str, str]], list[tuple[str, str]]]:
    rows = read_table(m.data / "names" / "autofj.tsv")
    titles = sorted({row["gold"] for row in rows})
    by_ending = sorted(titles, key=lambda title: title[::-1])
    near = [
        (a, b) for order in (titles, by_ending) for a, b in pairwise(order) if len(set(a.split()) ^ set(b.split())) <= 2
    ]
    variants = [
        (row["name"], row["gold"]) for row in rows if len(set(row["name"].split()) ^ set(row["gold"].split())) in (1, 2)
    ]
    return variants, [(a, b) for a, b in near if fold(a) != fold(b) and not any(map(str.isdigit, a + b))]


@cache
def _labelled_aliases(m: Material) -> list[tuple[str, str, bool]]:
    found = []
    for file in ("aida", "zelda"):
        entities = read_names(m.data, file)
        names, bearers = list(entities), defaultdict(list)
        senses = lexicon().senses(names)
        for row, entry in zip(senses.row.tolist(), senses.entry.tolist(), strict=True):
            bearers[entry].append(names[row])
        pairs = [(a, b) for group in bearers.values() for a, b in pairwise(group) if fold(a) != fold(b)]
        found += [(a, b, not entities[a].isdisjoint(entities[b])) for a, b in pairs]
    return found


@cache
def _watch_lists(m: Material) -> list[dict[str, str]]:
    return read_table(m.data / "names" / "opensanctions.tsv")


MAKERS: dict[Maker, float] = {
    synonyms: 9,
    well_known: 12,
    rare_senses: 2,
    siblings: 3,
    kinds_of_a_thing: 5,
    drifting_types: 5,
    typed_homonyms: 4,
    unusual_relations: 3,
    place_and_firm: 1.5,
    described: 2.5,
    titles_of_articles: 7,
    mentions: 5,
    watch_lists: 4,
}
