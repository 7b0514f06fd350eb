"""The matrix of cycle costs, which is all that a search sees of an instance."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def exactly_summable(cycles: Floats) -> Floats:
    """Round the costs to the last bit of the dearest schedule's, which makes every sum exact.

    A schedule then has one cost, whatever the order of addition, so "cheaper" and "optimal" need no
    tolerance. On Table 1 a cycle's cost moves by less than 1e-10.
    """
    dearest = np.zeros(len(cycles))
    for j in range(1, len(cycles)):
        dearest[j] = np.max(dearest[:j] + cycles[:j, j])
    last_bit = np.spacing(2 * dearest.max() + 1)
    return np.round(cycles / last_bit) * last_bit
