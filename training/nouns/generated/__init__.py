"""Generated dumps, labelled by construction. They teach the kinds of variation that the corpora have too few of."""

from collections.abc import Iterator
from pathlib import Path
from random import Random

from okbgraph.core.folding import fold
from training.nouns.data import Labelled, read_table
from training.nouns.generated import known, organizations, people, terms
from training.nouns.generated.material import Material
from training.nouns.generated.scenes import Stage

MAKERS = people.MAKERS | organizations.MAKERS | terms.MAKERS | known.MAKERS
_SCENES = (40, 150, 150, 400) * 18
"""In each dump."""


def generated_sets(data: Path, random: Random) -> Iterator[list[Labelled]]:
    material = Material(data, random)
    # The cases are checks, so a name of theirs that comes up by chance is left out.
    reserved = {fold(row["subject"]) for file in sorted((data / "cases").glob("*.tsv")) for row in read_table(file)}
    for size in _SCENES:
        stage, taken = Stage(material), set(reserved)
        rows: list[Labelled] = []
        for make in random.choices(list(MAKERS), list(MAKERS.values()), k=size):
            scene = make(material)
            names = {fold(name) for thing in scene.things for name in thing.names}
            if stage.can_show(scene) and taken.isdisjoint(names):
                taken |= names
                rows += stage.rows(scene)
        yield rows
