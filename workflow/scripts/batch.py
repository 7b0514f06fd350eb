import sys
from contextlib import chdir

import numpy as np

from lotsizing.files import replacing, unfinished
from lotsizing.study.runs import failure_ends, run_horizons, trace_table, write_runs

params, output = snakemake.params, snakemake.output
folder = params.plugin["folder"] if params.plugin else "."  # where the user gave the command
if params.plugin:
    sys.path.insert(0, folder)
    snakemake.record.watch_data()
seeds, limit = range(params.settings["seeds"]), params.settings["max_evaluations"]
cycles = np.load(snakemake.input.cycles)
running = run_horizons(params.variant, cycles, params.horizons, seeds, limit, params.settings)
with unfinished(output.runs) as file, replacing(output.courses) as scratch:
    with chdir(folder):
        runs = write_runs(running, file)
    np.savez(scratch, traces=trace_table(runs), ends=failure_ends(runs, cycles))
