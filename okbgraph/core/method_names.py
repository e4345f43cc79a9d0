"""The names that `resolve --method` takes, and that a store keeps."""

DEFAULT = "default"
EXACT = "exact"
GALARRAGA = (
    "attribute-overlap",
    "string-similarity",
    "string-identity",
    "idf-token-overlap",
    "word-overlap",
    "entity-overlap",
    "type-overlap",
    "simple-ml",
    "full-ml",
)
NAMES = (DEFAULT, EXACT, *GALARRAGA, "resolver", "concept-resolver")
