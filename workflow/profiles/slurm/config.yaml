# Run each job through Slurm: snakemake --profile workflow/profiles/slurm
# docs/cluster.md says what to set for your cluster.
executor: slurm
jobs: 100         # in the queue at once
latency-wait: 60  # seconds for a shared file system to show a job's output

# Memory is in MB and time in minutes. A job's first call of a kernel also compiles it.
default-resources:  # the plot_* rules, which workflow/figures.yaml generates
  mem_mb: 1500
  runtime: 10
  # slurm_account: my-account
  # slurm_partition: my-partition

set-resources:
  # Searches
  batch:  # the batches of your own optimiser have an @ in their name, and may be far slower
    mem_mb: "4000 if '@' in wildcards.batch else 1500"
    runtime: "720 if '@' in wildcards.batch else 20"
  sample: {mem_mb: 1500, runtime: 20}
  sensitivity_batch: {mem_mb: 1500, runtime: 20}
  extension_batch: {mem_mb: 1500, runtime: 20}
  tuning: {mem_mb: 1500, runtime: 20}
  cost_pairs: {mem_mb: 1500, runtime: 20}
  smoothing: {mem_mb: 1500, runtime: 20}
  restarts: {mem_mb: 1500, runtime: 20}
  plain_check: {mem_mb: 1500, runtime: 20}
  exhaustive_search: {mem_mb: 1500, runtime: 20}
  # It takes the times of Table 2 and Fig. 10, so other jobs on its node disturb them.
  timing: {mem_mb: 1500, runtime: 20}

  # Instances and costs
  regenerate: {mem_mb: 1500, runtime: 5}
  cycle_costs: {mem_mb: 1500, runtime: 5}
  choice_cycle_costs: {mem_mb: 1500, runtime: 5}
  extension_instances: {mem_mb: 1500, runtime: 10}
  policies: {mem_mb: 1500, runtime: 10}
  misspecification: {mem_mb: 1500, runtime: 10}

  # Tables
  run_table: {mem_mb: 1500, runtime: 5}
  reference_check: {mem_mb: 1500, runtime: 5}
  traces: {mem_mb: 1500, runtime: 5}
  setting_tables: {mem_mb: 1500, runtime: 5}
  result_tables: {mem_mb: 1500, runtime: 10}
  regenerated_table: {mem_mb: 1500, runtime: 10}
  calibration: {mem_mb: 1500, runtime: 10}
  studies: {mem_mb: 1500, runtime: 10}
  cost_region: {mem_mb: 1500, runtime: 10}
  regeneration: {mem_mb: 1500, runtime: 5}
  table4_test: {mem_mb: 1500, runtime: 10}
  ledger: {mem_mb: 1500, runtime: 10}
  sensitivity: {mem_mb: 1500, runtime: 10}
  extension_tables: {mem_mb: 1500, runtime: 10}

  # Documents
  gallery: {mem_mb: 1500, runtime: 5}
  notebook: {mem_mb: 2000, runtime: 20}
  article: {mem_mb: 2000, runtime: 10}
