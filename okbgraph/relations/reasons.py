"""The model's evidence on two relation phrases, in a user's words."""

from collections import Counter

from okbgraph.core.trees import Feature
from okbgraph.relations import features
from okbgraph.relations.comparison import Comparison
from okbgraph.relations.features import Pairs

_LEAST_WEIGHT = 0.1
_PREPOSITIONS = (
    "their prepositions do not differ",
    "their prepositions mark the same role",
    "their prepositions may mark the same role",
    "one has a preposition that the other lacks",
    "their prepositions mark different roles",
)
_DIRECTIONS = {
    1: "they would be read in the direction that their grammar suggests",
    0: "their grammar leaves the direction open",
    -1: "they would be read against the direction that their grammar suggests",
}
_TYPES = {
    1: "their arguments have the same types",
    0: "their arguments have no types",
    -1: "their arguments have other types",
}


def reasons(pair: Comparison, evidence: dict[str, tuple[float, float]]) -> dict[str, float]:
    """From each feature's value and weight. Features that say one thing share a sentence, the weightiest first."""
    sentences = _sentences(pair, {name: value for name, (value, _) in evidence.items()})
    weights: Counter[str] = Counter()
    for name, (_, weight) in evidence.items():
        weights.update({sentences.get(name, "their grammatical build"): weight})
    ranked = sorted(weights.items(), key=lambda reason: -abs(reason[1]))
    return {sentence: round(weight, 2) for sentence, weight in ranked if abs(weight) >= _LEAST_WEIGHT}


def _sentences(pair: Comparison, value: dict[str, float]) -> dict[str, str]:
    f = features
    cosine = value.get(f.phrase_embedding.__name__, 0)
    nearness = "close" if cosine >= 0.6 else "loosely related" if cosine >= 0.4 else "far apart"
    extra = " and ".join(repr(term.lemmas[0]) for term in pair.extra)
    said: list[tuple[str, list[Feature[Pairs]]]] = [
        (_shared(value), [f.shared_pairs, f.pca_confidence, f.share_of_rarer, f.share_of_commoner]),
        (
            "one has all the pairs of the other, and many more" if value["one_within_other"] > 0.2 else _shared(value),
            [f.one_within_other],
        ),
        (_TYPES[round(value["argument_types"])], [f.argument_types]),
        (
            "they are converses, or have one converse"
            if value["converses"]
            else _DIRECTIONS[round(value["direction"])],
            [f.direction, f.converses],
        ),
        (_PREPOSITIONS[round(value["prepositions"])], [f.prepositions]),
        ("one says little without its arguments" if value["vague"] else "neither is vague", [f.vague]),
        (
            f"nothing in the other phrase matches {extra}" if extra else "each word has a counterpart",
            [f.extra_words, f.extra_words_are_partitive, f.extra_word_is_common],
        ),
        (
            _words(pair),
            [
                f.same_words,
                f.differing_words,
                f.shared_words,
                f.unknown_words,
                f.commoner_word,
                f.rarer_word,
                *f.OF_WORDNET,
            ],
        ),
        (
            f"a language model finds them {nearness}",
            [f.phrase_embedding, f.word_embedding],
        ),
    ]
    return {feature.__name__: sentence for sentence, group in said for feature in group}


def _shared(value: dict[str, float]) -> str:
    support = round(value["shared_pairs"])
    if support < 2:
        return f"both are stated of {'one' if support else 'no'} pair of entities"
    return f"both are stated of {support:,} pairs of entities, {value['share_of_rarer']:.0%} of the rarer one's"


def _words(pair: Comparison) -> str:
    if not pair.matched:
        shared = " and ".join(repr(term.root) for term in pair.shared)
        return f"both are built on {shared}" if shared else "they have no word in common"
    words, kinship = " and ".join(repr(term.lemmas[0]) for term in pair.matched), pair.kinship
    for figure, said in [
        (kinship.lesser_share >= 0.3, "are synonyms"),
        (kinship.lesser_share, "are synonyms in some senses"),
        (kinship.broader, "are a narrower and a broader word"),
        (kinship.related or kinship.defined, "are related in meaning"),
        (kinship.sisters, "are different kinds of one thing"),
    ]:
        if figure:
            return f"{words} {said}"
    return f"{words} are not known to be synonyms"
