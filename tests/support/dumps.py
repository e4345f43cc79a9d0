"""Generated dumps with invented names."""

import random

from okbgraph import Triple

_SYLLABLES = ["bar", "ken", "dor", "vil", "sa", "mun", "ter", "lo", "ras", "quin", "fel", "no", "zim", "hal", "ock"]
_RELATIONS = [
    ("works for", "worked for", "WORKS_FOR"),
    ("lives in", "lived in"),
    ("founded", "has founded"),
    ("studied at", "studies at"),
]


def people_dump(people, seed=0):
    """People under several names, each with a few facts that are stated in several ways."""
    chance = random.Random(seed)

    def word():
        return "".join(chance.choices(_SYLLABLES, k=3)).title()

    places = [f"{word()} {chance.choice(['Mills', 'College', 'Harbour', 'Works'])}" for _ in range(people // 2 + 1)]
    triples = []
    for person in range(people):
        first, last = word(), word()
        names = [f"{first} {last}", f"{first} {last}", f"{first} {last}".lower(), f"Dr. {first} {last}", last]
        facts = [(variants, chance.choice(places)) for variants in chance.sample(_RELATIONS, 2)]
        for document in range(chance.randint(2, 5)):
            variants, place = chance.choice(facts)
            source, confidence = f"doc/{person}/{document}", chance.randint(50, 100) / 100
            triples.append(Triple(chance.choice(names), chance.choice(variants), place, source, confidence=confidence))
    chance.shuffle(triples)
    return triples


def write_tsv(path, triples):
    rows = [("subject", "relation", "object", "source", "confidence")]
    rows += [(*triple[:4], str(triple.confidence)) for triple in triples]
    path.write_text("".join("\t".join(row) + "\n" for row in rows), encoding="utf-8")
    return path
