import errno
import io
from bisect import bisect_left

import numpy as np
import pytest

from okbgraph import StoreError
from okbgraph.core import texts
from okbgraph.core.texts import Texts, TextsOnDisk, taken

SAMPLE = sorted(["", "Zürich", "line\nbreak", "half a pair \ud800", "東京", "x" * 20_000])


@pytest.mark.parametrize("kind", [Texts, TextsOnDisk])
def test_packed_texts_read_as_the_list_does(kind):
    packed = kind(iter(SAMPLE))
    assert list(packed) == SAMPLE
    assert taken(packed, np.array([5, 0, 5, 2])) == [SAMPLE[5], SAMPLE[0], SAMPLE[5], SAMPLE[2]]
    assert bisect_left(packed, "Zürich") == SAMPLE.index("Zürich")
    assert list(kind([])) == []


def test_a_full_disk_is_named(monkeypatch):
    class Full(io.BytesIO):
        def write(self, data):
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(texts, "TemporaryFile", Full)
    with pytest.raises(StoreError, match=r"No space left on device.*TMPDIR"):
        TextsOnDisk(SAMPLE)
