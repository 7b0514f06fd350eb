import numpy as np
import pandas as pd

from lotsizing.publishing.markdown import write_table
from lotsizing.study.published import HORIZONS
from lotsizing.verdict.landscape import landscape_table
from lotsizing.verdict.sensitivity import fit_table, verdict_table

config, output = snakemake.params.config, snakemake.output
runs = pd.concat(map(pd.read_csv, snakemake.input.batches), ignore_index=True)
runs = runs.astype({"choice": "category", "design": "category"})  # faster to select by than text
close = config["claims"]["9a"]
landscapes = {
    choice: landscape_table(cycles, HORIZONS, close["bits"], close["gap"])
    for choice, cycles in np.load(snakemake.input.cycles).items()
}
caption = "The test of Table 4 under each setting, and the geometric mean of our means over its."
write_table(fit_table(runs, config), output.fit[0], caption)
caption = "The verdicts under each setting, on the sensitivity study's smaller design."
write_table(verdict_table(runs, landscapes, config), output.verdicts[0], caption)
