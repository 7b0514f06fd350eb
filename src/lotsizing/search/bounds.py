"""The setting `bounds`: what PSO and DE do with a component that leaves [0, 1]."""

import numpy as np

from lotsizing.search.draws import Draws, Reals


def confine(x: Reals, bounds: str, draw: Draws) -> Reals:
    if bounds == "clamp":
        return x.clip(0, 1)
    if bounds == "resample":
        return np.where((x < 0) | (x > 1), draw.uniform(len(x)), x)
    return x
