"""The paper's algorithms in plain NumPy: read `pso.py`, `de.py`, `hs.py` and `comsoal.py`.

An optimiser is any callable `optimiser(objective, rng)`. `lotsizing run --plain` runs these four.
The study runs their compiled twins in `fast/`, which make the same runs.
"""
