# snakemake --cores all --configfile examples/own-optimiser.yaml
optimisers: [examples.annealing:anneal]

# Smaller than the paper's study, and in a folder of its own.
output: results/own-optimiser
horizons: [12, 18, 24]
seeds: 20
variants: {de_operators: [], hs_memories: []}
