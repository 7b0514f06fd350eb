"""Each shortcut through the random stream gives the numbers of plain SplitMix64."""

import numba
import numpy as np
import pytest

from lotsizing.search.fast.engine.lanes import blocks, pack, unpack
from lotsizing.search.fast.engine.stream import DRAW, fill, fill_pairs, fill_rows, toss

KEY = 1234567


def splitmix(count):
    words = []
    for k in range(1, count + 1):
        z = (KEY + k * 0x9E3779B97F4A7C15) % 2**64
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
        words.append(z ^ z >> 31)
    return np.array(words, np.uint64)


def next_word(stream):
    word = np.zeros(1, np.uint64)
    fill(stream, word)
    return word[0]


@pytest.mark.parametrize("count", [1, 31, 32, 33, 100])
def test_fill(count):
    stream, words = np.array([KEY], np.uint64), np.zeros(count, np.uint64)
    fill(stream, words)
    assert [*words, next_word(stream)] == list(splitmix(count + 1))


@pytest.mark.parametrize("rows", [[], [6], [0, 3, 4], [0, 1, 2, 5, 6]])
def test_rows_alone(rows):
    stream, draws = np.array([KEY], np.uint64), blocks(7, 3, dtype=DRAW)
    fill_rows(stream, draws, np.array(rows, np.uint32))
    *expected, after = splitmix(7 * 12 + 1)
    assert (draws.view(np.uint64)[rows] == np.reshape(expected, (7, 12))[rows]).all()
    assert next_word(stream) == after


@pytest.mark.parametrize("rows", [[], [6], [0, 3, 4, 5], [0, 1, 2, 4, 5, 6]])
def test_a_column_of_pairs(rows):
    pairs = blocks(7, 2, dtype=DRAW)
    fill_pairs(np.uint64(KEY), pairs, np.array(rows, np.uint32), 3, 1)
    words = pairs.view(np.uint64)
    assert (words[: len(rows)] == splitmix(7 * 3 * 8).reshape(7, 3, 8)[rows, 1]).all()
    assert not words[len(rows) :].any()


@pytest.mark.parametrize("biased", [0, 0xFFFF])
def test_a_toss_on_the_integers_is_the_comparison_of_the_reals_for_every_draw(biased):
    @numba.njit
    def tosses(draws, chances):
        return [pack(toss(draw, unpack(biased), chances[0] * 1.0)) for draw in draws]

    step, draws, chances = 2.0**-16, blocks(2**16, dtype=DRAW), blocks(1)
    edges = [0, step / 2, step, 0.5, 0.5 + step / 2, 1 - 1.5 * step, 1 - step, 1 - step / 2, 1]
    chances["lanes"] = [*edges, *np.random.default_rng(0).random(16 - len(edges))]
    draws["k"] = np.arange(2**16)[:, None]
    heads = draws["k"] * step < (chances["lanes"] if biased else 0.5)
    assert tosses(draws, chances) == list(heads @ 2 ** np.arange(16))
