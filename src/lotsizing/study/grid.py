"""Which variants a config asks for."""

from itertools import product

from lotsizing.study.config import Config
from lotsizing.study.published import REPORTED


def paper_variants(config: Config) -> list[str]:
    """The grid of Section 4.4. The five of Table 4 always run."""
    grid = config["variants"]
    de = product(grid["de_operators"], grid["de_f"], grid["de_cr"])
    hs = product(grid["hs_selections"], grid["hs_memories"])
    names = [
        *(f"pso-{topology}" for topology in grid["pso_topologies"]),
        *(f"de{operator}-f{f:g}-cr{cr:g}" for operator, f, cr in de),
        *(f"hs-{selection}-m{memory}" for selection, memory in hs),
    ]
    return list(dict.fromkeys([*names, *REPORTED.values()]))


def all_variants(config: Config) -> list[str]:
    return list(dict.fromkeys([*paper_variants(config), *config["optimisers"]]))


def shown_algorithms(config: Config) -> dict[str, str]:
    """Label to variant, for Table 4 and the figures: the paper's five, then the user's."""
    own = [name for name in config["optimisers"] if name not in REPORTED.values()]
    labels = [name.rpartition(":")[2] for name in own]
    taken = [*labels, *REPORTED]
    return REPORTED | {
        label if taken.count(label) == 1 else name: name
        for label, name in zip(labels, own, strict=True)
    }


def is_greedy(variant: str) -> bool:
    """Whether all members follow the single best one. The paper calls the others diverse."""
    return variant.startswith(("pso-gbest", "de1-", "de3-", "de4-"))
