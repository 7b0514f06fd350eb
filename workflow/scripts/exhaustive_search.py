import numpy as np

from lotsizing.files import write_text
from lotsizing.study.exact_times import time_exact_methods
from lotsizing.study.jobs import job

with job(snakemake):
    cycles = np.load(snakemake.input.cycles)
    times = time_exact_methods(cycles, snakemake.params.horizons, snakemake.params.limit)
    write_text(snakemake.output[0], times.to_csv(index=False, lineterminator="\n"))
