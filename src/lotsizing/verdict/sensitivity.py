"""Which unsaid settings Table 4 pins down, and which verdicts depend on them."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from lotsizing.study.config import Config
from lotsizing.study.published import REPORTED, RUNS_A_CELL
from lotsizing.verdict.claims import ON_GRID, ON_LANDSCAPE, ON_TABLE4, Evidence
from lotsizing.verdict.ledger import ledger
from lotsizing.verdict.permutation_test import jointly
from lotsizing.verdict.readings import READINGS
from lotsizing.verdict.table4_fit import cell_tests, under
from lotsizing.verdict.unsaid_settings import BASE, choices, touches


def runs_under(runs: pd.DataFrame, choice: str, design: str) -> pd.DataFrame:
    """A choice's own runs, and the base's for the variants that it does not touch."""
    runs = runs[runs.design == design]
    own, base = runs[runs.choice == choice], runs[runs.choice == BASE]
    return pd.concat([own, base[~base.variant.isin(own.variant.unique())]], ignore_index=True)


def fit_table(runs: pd.DataFrame, config: Config) -> pd.DataFrame:
    """For each value and algorithm, the test of Table 4 on the short and on the long horizons.

    A value is ruled out if the test rejects it over all the cells that it touches.
    """
    tests = {
        choice: cell_tests(runs_under(runs, choice, "table"), config["table4_test"]["permutations"])
        for choice in choices(config)
    }
    rows = []
    for key, value, choice in _values(config):
        cells = tests[choice]
        cells = cells[[touches(key, REPORTED[algorithm]) for algorithm in cells.algorithm]]
        joint = jointly(cells.p_value)
        part = np.where(cells.horizon.isin(config["sensitivity"]["fit_horizons"]), "short", "long")
        for (algorithm, horizons), group in cells.groupby(["algorithm", part], sort=False):
            ratio = np.exp(np.log(group.ratio).mean())
            outcome = ratio, jointly(group.p_value), joint, joint < config["verdicts"]["alpha"]
            rows.append((key, str(value), choice == BASE, algorithm, horizons, *outcome))
    columns = ["setting", "value", "base", "algorithm", "horizons", "ratio", "p_value", "joint_p"]
    return pd.DataFrame(rows, columns=[*columns, "ruled_out"])


def _values(config: Config) -> Iterator[tuple[str, object, str]]:
    """Each setting's values, with the choice whose runs have them."""
    for key in READINGS[BASE]:
        yield from ((key, reading[key], name) for name, reading in READINGS.items())
    for key, values in config["sensitivity"]["values"].items():
        yield from ((key, v, BASE if v == config[key] else f"{key}-{v}") for v in values)


def verdict_table(
    runs: pd.DataFrame, landscapes: Mapping[str, pd.DataFrame], config: Config
) -> pd.DataFrame:
    """The verdicts under each choice. `changed` compares with the base on these same seeds."""
    study, ledgers = config["sensitivity"], []
    runs = runs[(runs.design == "grid") | (runs.seed < study["first_seed"] + study["seeds"])]
    for choice, change in choices(config).items():
        table, grid = runs_under(runs, choice, "table"), runs_under(runs, choice, "grid")
        claims = [name for name in config["claims"] if name in ON_TABLE4 | ON_GRID | ON_LANDSCAPE]
        judged = ledger(Evidence(table, grid, landscapes[choice]), config, claims)
        setting, value = ("reading", choice) if choice in READINGS else next(iter(change.items()))
        ledgers.append(judged.assign(setting=setting, value=str(value)))
    table = pd.concat(ledgers)[["setting", "value", "id", "verdict", "passed", "checks"]]
    return table.assign(changed=table.verdict != table.id.map(ledgers[0].set_index("id").verdict))


def reading_verdicts(samples: pd.DataFrame, config: Config) -> pd.DataFrame:
    """The claims on Table 4's algorithms, judged again on each 100 seeds of the large samples."""
    study = (samples.seed - config["table4_test"]["first_seed"]) // RUNS_A_CELL
    whole = study < max(1, config["table4_test"]["seeds"] // RUNS_A_CELL)
    ledgers = [
        ledger(Evidence(under(runs, reading)), config, ON_TABLE4).assign(reading=reading)
        for reading in READINGS
        for _, runs in samples[whole].groupby(study[whole])
    ]
    counts = pd.concat(ledgers).groupby(["id", "reading", "verdict"]).size()
    return counts.rename("studies").reset_index()
