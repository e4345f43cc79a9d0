"""A reader of WordNet's database files, as Debian's `wordnet-base` installs them (see wndb(5))."""

import os
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

NOUN, VERB, ADJECTIVE, ADVERB = PARTS_OF_SPEECH = ("noun", "verb", "adj", "adv")

HYPERNYM, INSTANCE_OF, HYPONYM, INSTANCE, PART_OF = "@", "@i", "~", "~i", "#p"
ANTONYM, DERIVED, PERTAINS_TO, SIMILAR_TO, USAGE = "!", "+", "\\", "&", ";u"

CREDIT = "WordNet 3.0, copyright 2006 Princeton University (WordNet licence)"

LEXICOGRAPHER_FILES = """
adj.all adj.pert adv.all noun.Tops noun.act noun.animal noun.artifact noun.attribute noun.body noun.cognition
noun.communication noun.event noun.feeling noun.food noun.group noun.location noun.motive noun.object noun.person
noun.phenomenon noun.plant noun.possession noun.process noun.quantity noun.relation noun.shape noun.state
noun.substance noun.time verb.body verb.change verb.cognition verb.communication verb.competition verb.consumption
verb.contact verb.creation verb.emotion verb.motion verb.perception verb.possession verb.social verb.stative
verb.weather adj.ppl
""".split()  # noqa: SIM905

_BY_LETTER = {"n": NOUN, "v": VERB, "a": ADJECTIVE, "s": ADJECTIVE, "r": ADVERB}
_BY_DIGIT = {"1": NOUN, "2": VERB, "3": ADJECTIVE, "4": ADVERB, "5": ADJECTIVE}


class Pointer(NamedTuple):
    symbol: str
    part_of_speech: str
    offset: int
    from_lemma: int
    """From 1, in the synset's order. 0 if the pointer joins whole synsets."""
    to_lemma: int


@dataclass(frozen=True, eq=False, slots=True)
class Synset:
    part_of_speech: str
    offset: int
    lexicographer_file: str
    lemmas: tuple[str, ...]
    """With their case, and with spaces between words."""
    pointers: tuple[Pointer, ...]
    gloss: str


class WordNet:
    def __init__(self, folder: Path) -> None:
        if not (folder / "data.noun").exists():
            raise FileNotFoundError(f"no WordNet in {folder}: install wordnet-base, or set WNSEARCHDIR")
        self._folder = folder
        self._synsets: dict[str, dict[int, Synset]] = {}
        self._senses: dict[str, dict[str, list[Synset]]] = {}

    def synsets(self, part_of_speech: str) -> dict[int, Synset]:
        """By offset."""
        if part_of_speech not in self._synsets:
            parsed = (_synset(line) for line in self._lines(f"data.{part_of_speech}"))
            self._synsets[part_of_speech] = {synset.offset: synset for synset in parsed}
        return self._synsets[part_of_speech]

    def senses(self, part_of_speech: str) -> dict[str, list[Synset]]:
        """The synsets of each lower-case lemma, the most usual first."""
        if part_of_speech not in self._senses:
            synsets = self.synsets(part_of_speech)
            self._senses[part_of_speech] = {
                cells[0].replace("_", " "): [synsets[int(offset)] for offset in cells[-int(cells[2]) :]]
                for cells in map(str.split, self._lines(f"index.{part_of_speech}"))
            }
        return self._senses[part_of_speech]

    def tag_count(self, lemma: str, synset: Synset) -> int:
        """How often the lemma has this sense in WordNet's tagged texts."""
        sense = self.senses(synset.part_of_speech)[lemma.lower()].index(synset) + 1
        return self._tag_counts.get((lemma.lower(), synset.part_of_speech, sense), 0)

    def exceptions(self, part_of_speech: str) -> dict[str, list[str]]:
        """The base forms of each irregular form."""
        bases: dict[str, list[str]] = {}
        for line in self._lines(f"{part_of_speech}.exc"):
            form, *lemmas = (cell.replace("_", " ") for cell in line.split())
            bases.setdefault(form, []).extend(lemmas)
        return bases

    def target(self, pointer: Pointer) -> Synset:
        return self.synsets(pointer.part_of_speech)[pointer.offset]

    def related(self, synset: Synset, *symbols: str) -> list[Synset]:
        return [self.target(pointer) for pointer in synset.pointers if pointer.symbol in symbols]

    def closure(self, synset: Synset, *symbols: str) -> list[Synset]:
        """The synset and all that such pointers lead to, the nearest first."""
        found, seen = [synset], {synset}
        for reached in found:
            for other in self.related(reached, *symbols):
                if other not in seen:
                    seen.add(other)
                    found.append(other)
        return found

    def lemma_pairs(self, part_of_speech: str, *symbols: str) -> list[tuple[str, str]]:
        """The lemmas that such pointers join, for those that join lemmas: antonyms, derived forms, pertainyms."""
        return [
            (synset.lemmas[pointer.from_lemma - 1], self.target(pointer).lemmas[pointer.to_lemma - 1])
            for synset in self.synsets(part_of_speech).values()
            for pointer in synset.pointers
            if pointer.symbol in symbols and pointer.from_lemma
        ]

    def licence(self) -> str:
        with (self._folder / "data.noun").open(encoding="utf-8") as file:
            return "\n".join(line.strip().partition(" ")[2] for line in takewhile(lambda line: line[0] == " ", file))

    @cached_property
    def _tag_counts(self) -> dict[tuple[str, str, int], int]:
        counts = {}
        for key, sense, count in map(str.split, self._lines("cntlist.rev")):
            lemma, _, rest = key.partition("%")
            counts[lemma.replace("_", " "), _BY_DIGIT[rest[0]], int(sense)] = int(count)
        return counts

    def _lines(self, name: str) -> list[str]:
        """Without the licence, whose lines are indented."""
        return [line for line in (self._folder / name).read_text("utf-8").splitlines() if line and line[0] != " "]


@cache
def wordnet() -> WordNet:
    return WordNet(Path(os.environ.get("WNSEARCHDIR", "/usr/share/wordnet")))


def _synset(line: str) -> Synset:
    fields, _, gloss = line.partition(" | ")
    cells = fields.split()
    end = 4 + 2 * int(cells[3], 16)
    # An adjective may carry its position in brackets, as in `galore(ip)`.
    lemmas = tuple(cell.partition("(")[0].replace("_", " ") for cell in cells[4:end:2])
    pointers = tuple(
        Pointer(cells[i], _BY_LETTER[cells[i + 2]], int(cells[i + 1]), *divmod(int(cells[i + 3], 16), 256))
        for i in range(end + 1, end + 1 + 4 * int(cells[end]), 4)
    )
    return Synset(
        _BY_LETTER[cells[2]], int(cells[0]), LEXICOGRAPHER_FILES[int(cells[1])], lemmas, pointers, gloss.strip()
    )
