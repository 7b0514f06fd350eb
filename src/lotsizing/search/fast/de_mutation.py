"""The five mutation operators of differential evolution (Section 3.2)."""

import numpy as np

from lotsizing.search.fast.engine.compiling import inlined
from lotsizing.search.fast.engine.lanes import Lanes
from lotsizing.search.fast.engine.population import Indices, Vectors
from lotsizing.search.fast.engine.stream import Stream, fill, scaled


@inlined
def mutant(
    operator: int, f: float, x: Vectors, i: int, g: int, r: tuple[int, ...], j: int
) -> Lanes:
    """Block j of the mutant for member i, where g is the best member."""
    r1, r2, r3, r4, r5 = r
    if operator == 1:  # Eq. 19
        return x[g, j] + f * (x[r1, j] - x[r2, j])
    if operator == 2:  # Eq. 20
        return x[r1, j] + f * (x[r2, j] - x[r3, j])
    if operator == 3:  # Eq. 21
        return x[i, j] + f * (x[g, j] - x[i, j] + x[r1, j] - x[r2, j])
    if operator == 4:  # Eq. 22
        return x[g, j] + f * (x[r1, j] - x[r2, j] + x[r3, j] - x[r4, j])
    return x[r1, j] + f * (x[r2, j] - x[r3, j] + x[r4, j] - x[r5, j])  # Eq. 23


@inlined
def others(r: Indices, i: int) -> tuple[int, ...]:
    return r[1, i], r[2, i], r[3, i], r[4, i], r[5, i]


@inlined
def draw_indices(stream: Stream, operator: int, r: Indices) -> None:
    """Make r[1:, i] members that differ from each other and from r[0, i] = i.

    The k-th is drawn among the N − k members left and then stepped past those before it, so that
    none is rejected. Only the indices that the operator uses are drawn.
    """
    count, size = (2, 3, 2, 4, 5)[operator - 1], r.shape[1]
    for i in range(size):
        r[0, i] = i
    fill(stream, r[1 : count + 1 + count % 2])  # an even count of rows fills whole 64-bit words
    for k in range(count, -1, -1):
        for i in range(size if k else 0):
            r[k, i] = scaled(r[k, i], size - k)
        for later in range(k + 1, count + 1):
            for i in range(size):
                r[later, i] += np.uint32(r[later, i] >= r[k, i])
