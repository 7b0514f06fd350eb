# What a plain `snakemake --cores all` does. A top-level Snakefile looks for it here.
scheduler: greedy       # follows the priorities, and needs no solver
rerun-incomplete: true  # resume after an interruption
nolock: true            # the workflow takes a lock that a killed process cannot leave behind
