import pytest

from okbgraph.nouns.canopies import LARGEST_SIZE, candidate_pairs
from okbgraph.nouns.keys import name_keys


@pytest.mark.parametrize(
    "names",
    [
        ("Ministry of Water Affairs", "MWA"),
        ("Bureau of Mines", "BOM"),
        ("Dr Ines Okoro", "Okoro"),
        ("Ouagadougou", "Ougadougou"),
        ("Tchaikovsky", "Tchaikovski"),
        ("Новосибирском", "Новосибирск"),
        ("Брандвольд", "Brandvold"),
        ("Ceylon", "Sri Lanka"),
        ("3 June 1984", "1984-06-03"),
    ],
    ids=str,
)
def test_variants_share_a_key(names):
    first, second = name_keys(names)
    assert set(first) & set(second)


def test_a_description_has_few_short_keys():
    (keys,) = name_keys(["waves that break on a shore " * 100])
    assert len(keys) <= 2
    assert max(map(len, keys)) < 300


def test_a_candidate_knows_the_smallest_canopy_of_each_kind():
    pairs = candidate_pairs([[2, 0, 1], [0, 1]], [[1, 2, 3]], [(40, [0, 1]), (7, [1, 0])], [(3, 2)])
    rows = {(a, b): rest for a, b, *rest in zip(*(column.tolist() for column in pairs), strict=True)}
    assert list(rows) == [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]
    assert rows[0, 1] == [2, 2, 0, LARGEST_SIZE, 7, 0]
    assert rows[2, 3] == [0, LARGEST_SIZE, 1, 3, LARGEST_SIZE, 1]
