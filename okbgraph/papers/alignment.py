"""Two measures that align the letters of two names."""

from collections.abc import Sequence

import numpy as np

from okbgraph.core.arrays import Floats, Ints, slices

_MATCH, _MISMATCH, _GAP_OPENS, _GAP_GOES_ON = 5, -3, 5, 1
_MOST_LETTERS = 48
_PAIRS_AT_ONCE = 4096
_LONGEST_ABBREVIATION = 10


def monge_elkan(names: Sequence[str], a: Ints, b: Ints) -> Floats:
    """The best local alignment with affine gaps, as a share of what the shorter name could score."""
    used, index = np.unique([a, b], return_inverse=True)
    letters = np.array([names[one] for one in used.tolist()], dtype=f"U{_MOST_LETTERS}")
    length = np.strings.str_len(letters)
    codes = letters.view(np.int32).reshape(len(used), _MOST_LETTERS)
    first, second = index.reshape(2, -1)
    swap = length[first] > length[second]
    short, long = np.where(swap, second, first), np.where(swap, first, second)
    # Names of like length go together, so that little of the work is on padding.
    order = np.lexsort((length[short], length[long] // 4))
    best = np.zeros(len(a))
    for run in slices(len(a), _PAIRS_AT_ONCE):
        rows, columns = (codes[side[order[run]], : length[side[order[run]]].max()] for side in (short, long))
        best[order[run]] = _align(np.where(rows == 0, -1, rows).T, np.ascontiguousarray(columns.T))
    return best / (_MATCH * np.maximum(length[short], 1))


def _align(rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """Smith and Waterman's score for many pairs at once: the arrays are letters by pairs."""
    cell = np.zeros((len(columns) + 1, columns.shape[1]), dtype=np.int16)
    down, best = np.zeros_like(cell[1:]), np.zeros_like(cell[0])
    for letter in rows:
        gain = (columns == letter) * np.int16(_MATCH - _MISMATCH) + np.int16(_MISMATCH)
        down = np.maximum(down - _GAP_GOES_ON, cell[1:] - _GAP_OPENS)
        cell[1:] = np.maximum(np.maximum(cell[:-1] + gain, down), 0)
        across = np.zeros_like(best)
        for column in range(2, len(cell)):
            across = np.maximum(across - _GAP_GOES_ON, cell[column - 1] - _GAP_OPENS)
            np.maximum(cell[column], across, out=cell[column])
        best = np.maximum(best, cell.max(axis=0))
    return best


def abbreviation(short: str, long: str) -> float:
    """How much of the long name the short one abbreviates, by Schwartz and Hearst's match from right to left."""
    letters, words = short.replace(" ", ""), long.split()
    if not 2 <= len(letters) <= min(_LONGEST_ABBREVIATION, len(long) / 2) or len(words) < 2 or short in long:
        return 0.0
    at = len(long)
    for letter in letters[:0:-1]:
        if (at := long.rfind(letter, 0, at)) < 0:
            return 0.0
    start = f" {long}".rfind(f" {letters[0]}", 0, at + 1)
    return (len(long) - start) / len(long) if start >= 0 else 0.0
