"""Bounds that keep a damaged or hostile file from exhausting memory, disk or time."""

PHRASE = 100_000
"""Characters in a subject, relation or object."""

LINE = 16_000_000
"""Characters in a line, a table row or a piece of XML text."""

JSON_VALUE = 128_000_000
"""Characters of JSON that are held at once."""

DOCUMENT = 128_000_000
"""Characters of Turtle, RDF/XML or JSON-LD, which are parsed at once."""

COLUMNS = 20_000
"""Columns among which a header's names are sought."""

NESTING = 100
"""Levels of JSON or XML."""

PACKING = 4
"""Layers of compression, and of archives within archives."""

EXPANSION = 200
EXPANSION_FLOOR = 64_000_000
"""Compressed data may expand EXPANSION times, or to EXPANSION_FLOOR bytes if that is more."""

ARCHIVE_FILES = 200_000
"""Files in one archive."""

TOO_DEEP = f"nested deeper than the limit of {NESTING} levels"
