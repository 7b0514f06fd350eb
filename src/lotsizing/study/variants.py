"""From a variant's name, such as `de2-f0.7-cr0.3`, to its optimiser.

Each family names the module and config keys that its runs depend on, so that the workflow reruns
only what a change touches. Modules are imported late, because the workflow reads this one to plan.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from lotsizing.errors import InputError

Settings = Mapping[str, Any]
Optimiser = Callable[[Any, Any], object]  # (objective, rng)

PLUGIN = re.compile(r"[A-Za-z_][\w.]*:[A-Za-z_]\w*", re.ASCII)
# A number has one spelling, because the name keys the random stream.
_NUMBER = r"((?:0|[1-9]\d*)(?:\.\d*[1-9])?)"
_POSITIVE = r"(?!0(?!\.)|0\.000)" + _NUMBER
_COUNT = r"([1-9]\d{0,3})"
_MEMORY = r"([1-9]\d?|100)"
DE = f"de([1-5])-f{_NUMBER}-cr{_NUMBER}"


# These return Optimisers, but mypy does not see that a named tuple can be called.
def _pso(horizon: int, settings: Settings, topology: str) -> Any:
    from lotsizing.search.population import BOUNDS
    from lotsizing.search.pso import ParticleSwarm

    return ParticleSwarm(
        size=settings["population_factor"] * horizon,
        ring=topology == "lbest",
        velocity_limit=float(settings["velocity_limit"]),
        bounds=BOUNDS.index(settings["bounds"]),
    )


def _de(horizon: int, settings: Settings, operator: str, f: str, cr: str) -> Any:
    from lotsizing.search.de import DifferentialEvolution
    from lotsizing.search.population import BOUNDS

    size = settings["population_factor"] * horizon
    if size <= 5:
        raise InputError(f"population_factor: DE needs more than 5 members, not {size}")
    return DifferentialEvolution(
        size=size,
        operator=int(operator),
        f=float(f),
        cr=float(cr),
        bounds=BOUNDS.index(settings["bounds"]),
        in_place=settings["de_update"] == "in-place",
        end_when_stuck=settings["end_stuck_runs"],
    )


def _hs(horizon: int, settings: Settings, memory: str) -> Any:
    from lotsizing.search.hs import HarmonySearch

    pressure = settings.get("ranking_pressure", 1)  # uniform selection is not given one
    return HarmonySearch(int(memory) * horizon, float(pressure), float(settings["pitch_step"]))


def _ea(horizon: int, settings: Settings, strength: str) -> Any:
    from lotsizing.search.ea import OnePlusOne

    return OnePlusOne(float(strength))


def _ga(horizon: int, settings: Settings, size: str, strength: str) -> Any:
    from lotsizing.search.ga import GeneticAlgorithm

    return GeneticAlgorithm(int(size), float(strength))


def _local_search(horizon: int, settings: Settings, window: str | None = None) -> Any:
    from lotsizing.search.local_search import LocalSearch

    return LocalSearch(min(int(window or horizon), horizon))


def _plain(name: str) -> Callable[..., Optimiser]:
    """An optimiser without settings: the function `name` in the module `name`."""
    return lambda *_: getattr(import_module(f"lotsizing.search.{name}"), name)


@dataclass(frozen=True)
class Family:
    pattern: str
    example: str
    module: str  # in lotsizing.search
    build: Callable[..., Optimiser]  # (horizon, settings, *the pattern's groups)
    keys: tuple[str, ...] = ()

    def settings(self, config: Settings) -> Settings:
        return {key: config[key] for key in self.keys}


_BOXED = ("population_factor", "bounds")
FAMILIES = (
    Family("pso-(lbest|gbest)", "pso-lbest", "pso", _pso, (*_BOXED, "velocity_limit")),
    Family(DE, "de2-f0.7-cr0.3", "de", _de, (*_BOXED, "de_update", "end_stuck_runs")),
    Family(f"hs-uniform-m{_MEMORY}", "hs-uniform-m10", "hs", _hs, ("pitch_step",)),
    Family(
        f"hs-ranking-m{_MEMORY}", "hs-ranking-m5", "hs", _hs, ("pitch_step", "ranking_pressure")
    ),
    Family("comsoal", "comsoal", "comsoal", _plain("comsoal")),
    Family(f"ea-c{_POSITIVE}", "ea-c2", "ea", _ea),
    Family(f"ga-n{_COUNT}-c{_POSITIVE}", "ga-n50-c1", "ga", _ga),
    Family("ls", "ls", "local_search", _local_search),
    Family(f"ils-w{_COUNT}", "ils-w8", "local_search", _local_search),
    Family("silver-meal", "silver-meal", "silver_meal", _plain("silver_meal")),
)


def family_of(variant: str) -> Family:
    if (de := re.fullmatch(DE, variant)) and not (0 < float(de[2]) <= 2 and float(de[3]) <= 1):
        raise InputError(f"DE needs 0 < F <= 2 and CR <= 1, not F = {de[2]} and CR = {de[3]}")
    for family in FAMILIES:
        if re.fullmatch(family.pattern, variant, re.ASCII):
            return family
    examples = ", ".join(family.example for family in FAMILIES)
    raise InputError(f"unknown variant {variant!r}; names look like {examples} or module:function")


def build_optimiser(variant: str, horizon: int, config: Settings) -> Optimiser:
    if PLUGIN.fullmatch(variant):
        from lotsizing.study.plugins import load_plugin

        return load_plugin(variant)
    family = family_of(variant)
    (match,) = re.finditer(f"^{family.pattern}$", variant)
    return family.build(horizon, family.settings(config), *match.groups())
