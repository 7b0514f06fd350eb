# snakemake --cores all --configfile examples/own-instance.yaml
instance: examples/forecast.csv
horizons: [12]
output: results/own-instance
