"""Each kernel against a plain NumPy transcription of its equations, fed the same random numbers.

A budget of k iterations stops a kernel after k, so its state is compared after every one.
"""

from functools import partial
from itertools import product

import numpy as np
import pytest

from lotsizing.search.fast.comsoal import BULK, comsoal
from lotsizing.search.fast.de import DifferentialEvolution
from lotsizing.search.fast.engine.evaluation import unpack_schedules
from lotsizing.search.fast.engine.population import BOUNDS
from lotsizing.search.fast.hs import HarmonySearch
from lotsizing.search.fast.objective import CompiledObjective
from lotsizing.search.fast.pso import ParticleSwarm

STEPS = 12
HORIZONS = [2, 12, 16, 17, 48, 70]  # around the 16 bits of a word, and past 64
f32 = np.float32


class SplitMix:
    def __init__(self, state):
        self.state = int(state)

    def next(self):
        self.state = z = (self.state + 0x9E3779B97F4A7C15) % 2**64
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
        return z ^ z >> 31

    def bits(self, dtype, *shape):
        count = np.prod(shape) * np.dtype(dtype).itemsize // 8
        return np.array([self.next() for _ in range(count)], "<u8").view(dtype).reshape(shape)

    def uniform(self, *shape):
        return self.bits("<u2", *shape).astype(f32) / 65536


def test_the_transcriptions_generator_gives_splitmix64s_published_words():
    stream = SplitMix(1234567)
    assert [stream.next() for _ in range(3)] == [
        6457827717110365317,
        3203168211198807973,
        9817491932198370423,
    ]


def stream():
    return SplitMix(np.random.default_rng(5).integers(2**64, dtype=np.uint64))


def run(optimiser, cycles, budget):
    objective = CompiledObjective(cycles, budget, target=-np.inf)
    return optimiser(objective, np.random.default_rng(5)), objective


def padded(cycles):
    return ((len(cycles) - 2) // 16 + 1) * 16


def vectors(blocks):
    return blocks["lanes"].reshape(len(blocks), -1)


def centred(uniform):
    return 2 * uniform - 1 + f32(2**-16)


def keep_inside(x, bounds, redrawn):
    if bounds == "resample":
        return np.where((x < 0) | (x > 1), redrawn, x)
    return x.clip(0, 1) if bounds == "clamp" else x


def plain_de(cost, width, n, size, operator, f, cr, bounds, in_place, binary=False):
    rng, f, count = stream(), f32(f), {1: 2, 2: 3, 3: 2, 4: 4, 5: 5}[operator]
    x = rng.uniform(size, width)
    x = x.round() if binary else x
    while True:
        picks = rng.bits("<u4", count + count % 2, size).tolist()
        big_r = rng.uniform(size, width)
        forced = [(rng.next() % 2**32) * n >> 32 for _ in range(size)]
        redrawn = rng.uniform(size, width) if bounds == "resample" else x
        following = x if in_place else x.copy()
        for i in range(size):
            others = [k for k in range(size) if k != i]
            r = [x[others.pop(picks[k][i] * len(others) >> 32)] for k in range(count)]
            best = x[np.argmin([cost(member) for member in x])]
            match operator:
                case 1:
                    v = best + f * (r[0] - r[1])
                case 2:
                    v = r[0] + f * (r[1] - r[2])
                case 3:
                    v = x[i] + f * (best - x[i] + r[0] - r[1])
                case 4:
                    v = best + f * (r[0] - r[1] + r[2] - r[3])
                case 5:
                    v = r[0] + f * (r[1] - r[2] + r[3] - r[4])
            crosses = (big_r[i] <= cr) | (np.arange(width) == forced[i])
            u = np.where(crosses, keep_inside(v, bounds, redrawn[i]), x[i])
            if cost(u) < cost(x[i]):
                following[i] = u
        x = following
        yield x


@pytest.mark.parametrize(
    ("horizon", "operator", "bounds", "in_place", "cr"),
    [
        *product([48], range(1, 6), BOUNDS, [False, True], [0.3]),
        *product(HORIZONS, [2, 3], ["clamp"], [False], [0.0, 1.0]),
    ],
)
def test_de(cycles_to, plain_cost, horizon, operator, bounds, in_place, cr):
    cycles, size = cycles_to(horizon), 11
    cost = partial(plain_cost, cycles)
    de = DifferentialEvolution(size, operator, 0.7, cr, BOUNDS.index(bounds), in_place, False)
    plain = plain_de(cost, padded(cycles), horizon - 1, size, operator, 0.7, cr, bounds, in_place)
    for step, x in zip(range(1, STEPS), plain, strict=False):
        population, objective = run(de, cycles, (step + 1) * size + 3)
        assert np.array_equal(vectors(population.x), x)
        assert population.costs.tolist() == [cost(member) for member in x]
        assert objective.evaluations == (step + 1) * size
        assert objective.best_cost == min(population.costs)


@pytest.mark.parametrize(("horizon", "operator"), list(product([12, 48], [2, 5])))
def test_de_from_a_first_population_of_bits(cycles_to, plain_cost, horizon, operator):
    cycles, size = cycles_to(horizon), 11
    de = DifferentialEvolution(size, operator, 0.7, 0.3, 0, False, False, binary_start=True)
    shape = padded(cycles), horizon - 1, size
    plain = plain_de(partial(plain_cost, cycles), *shape, operator, 0.7, 0.3, "clamp", False, True)
    for step, x in zip(range(1, STEPS), plain, strict=False):
        assert np.array_equal(vectors(run(de, cycles, (step + 1) * size)[0].x), x)


def plain_pso(cost, width, size, ring, limit, bounds, unit):
    rng, limit = stream(), f32(limit)
    x = rng.uniform(size, width)
    v, p = rng.uniform(size, width), x.copy()
    v = v if unit else centred(v) * (1 if limit == np.inf else limit)
    while True:
        r1, r2 = rng.uniform(2, size, width)
        redrawn = rng.uniform(size, width) if bounds == "resample" else x
        hoods = [[i - 1, i, (i + 1) % size] if ring else range(size) for i in range(size)]
        g = [min(hood, key=lambda j: cost(p[j])) for hood in hoods]
        v = (0.729 * (v + 2.05 * r1 * (p - x) + 2.05 * r2 * (p[g] - x))).clip(-limit, limit)
        x = keep_inside(x + v, bounds, redrawn)
        better = [cost(new) < cost(old) for new, old in zip(x, p, strict=True)]
        p[better] = x[better]
        yield x, v, p


@pytest.mark.parametrize(
    ("horizon", "ring", "limit", "bounds", "unit"),
    [
        *product([48], [True, False], [0.5, 1.0, np.inf], BOUNDS, [False, True]),
        *product(HORIZONS, [True], [0.5], ["clamp"], [False]),
    ],
)
def test_pso(cycles_to, plain_cost, horizon, ring, limit, bounds, unit):
    cycles, size = cycles_to(horizon), 9
    pso = ParticleSwarm(size, ring, limit, BOUNDS.index(bounds), unit)
    plain = plain_pso(partial(plain_cost, cycles), padded(cycles), size, ring, limit, bounds, unit)
    for step, (x, v, p) in zip(range(1, STEPS), plain, strict=False):
        swarm, objective = run(pso, cycles, (step + 1) * size)
        assert np.array_equal(vectors(swarm.now.x), x)
        assert np.array_equal(vectors(swarm.v), v)
        assert np.array_equal(vectors(swarm.best.x), p)
        assert objective.evaluations == (step + 1) * size


def plain_hs(cost, width, size, pressure, w):
    rng, produced, replaced = stream(), size // 2, size // 5

    def draws(count):
        return rng.uniform(count, width // 16, 4, 16).transpose(0, 2, 1, 3).reshape(count, 4, width)

    memory = sorted((draws(size)[:, 0] > 0.5).astype(f32), key=cost)
    chance = (pressure - 2 * (pressure - 1) * np.arange(size) / (size - 1)) / size
    while True:
        new = []
        for r, pick, big_r, q in draws(produced):
            x = (pick < 0.5).astype(f32)
            for j in np.flatnonzero(r <= 0.9):
                # Select s by inverting its distribution, with the harmonies that hold a 1 first.
                listed = sorted(range(size), key=lambda s: -memory[s][j])
                s = listed[np.searchsorted(np.cumsum(chance[listed]), pick[j], "right")]
                x[j] = memory[s][j]
            new.append((np.where(big_r <= 0.3, x + centred(q) * f32(w), x) > 0.5).astype(f32))
        for k, harmony in enumerate(sorted(new, key=cost)[:replaced], 1):
            if cost(harmony) < cost(memory[-k]):
                memory[-k] = harmony
        memory = sorted(memory, key=cost)
        yield memory


@pytest.mark.parametrize(
    ("horizon", "pressure", "w"),
    [*product([48], [1.0, 1.5, 2.0], [0.5, 1.0]), *product([17, 70], [1.0], [0.5])],
)
def test_hs(cycles_to, plain_cost, horizon, pressure, w):
    cycles, size, n = cycles_to(horizon), 15, horizon - 1
    cost = partial(plain_cost, cycles)
    plain = plain_hs(cost, padded(cycles), size, pressure, w)
    for step, memory in zip(range(1, STEPS), plain, strict=False):
        ours, objective = run(HarmonySearch(size, pressure, w), cycles, size + step * 7)
        assert np.array_equal(unpack_schedules(ours.schedules, n), np.array(memory)[:, :n])
        assert ours.costs.tolist() == [cost(harmony) for harmony in memory]
        assert objective.evaluations == size + step * 7


def test_a_pitch_step_of_a_half_never_flips_a_bit(cycles_to):
    traces = {
        w: run(HarmonySearch(120, 1.0, w), cycles_to(48), 100_000)[1].trace.tolist()
        for w in (0.01, 0.5, 0.6)
    }
    assert traces[0.01] == traces[0.5] != traces[0.6]


@pytest.mark.parametrize("horizon", HORIZONS)
def test_comsoal(cycles_to, horizon):
    cycles, rng = cycles_to(horizon), stream()
    coins = unpack_schedules(rng.bits("<u2", 3 * BULK, padded(cycles) // 16), horizon - 1)
    best, improvements = np.inf, []
    for count, schedule in enumerate(coins[:700], 1):
        cost, last = 0.0, 0
        for period in [*(np.flatnonzero(schedule) + 1), horizon]:
            cost, last = cost + cycles[last, period], period
            if cost >= best:
                break
        else:
            best = cost
            improvements.append([count, cost])
    _, objective = run(comsoal, cycles, 700)
    assert objective.trace.tolist() == improvements
    assert objective.evaluations == 700
