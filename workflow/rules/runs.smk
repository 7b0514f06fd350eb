# Instance, cycle costs, batches of runs, and the run table.

SHOWN = shown_algorithms(config)
# Under these names the batches are kept, so that a change of instance loses none.
INSTANCE = config["instance"] if config["instance"] in BUILT_IN_INSTANCES else "own"
INSTANCE_FILES = {
    "published": table_path(1),
    "regenerated": "results/regenerated.csv",
    "own": config["instance"],
}
# A batch is a built-in variant at every horizon, or a user's optimiser, which may be slow, at one.
BATCHES = {
    variant: (variant, config["horizons"])
    for variant in all_variants(config)
    if variant not in PLUGINS
} | {
    f"{variant.replace(':', '@')}-h{horizon}": (variant, [horizon])
    for variant in PLUGINS
    for horizon in config["horizons"]
}


rule regenerate:
    """Extend the first 12 periods by Section 4.3."""
    input:
        table_path(1),
    output:
        "results/regenerated.csv",
        "data/regenerated.csv",
    log:
        "results/logs/regenerate.log",
    priority: 100
    params:
        job=job("regenerate"),
        seed=config["regeneration_seed"],
    message:
        "Regenerating the instance"
    run:
        execute(input, output, params, log)


rule cycle_costs:
    """Eq. 9's costs, once an instance. A shorter horizon's are the top left corner."""
    input:
        instance=lambda w: INSTANCE_FILES[w.instance],
    output:
        "results/cycles/{instance}.npy",
    log:
        "results/logs/cycles/{instance}.log",
    priority: 100
    params:
        job=job("cycle_costs"),
        costs=keys("holding_cost", "backlog_ratio"),
        periods=lambda w: config["horizons"][-1] if w.instance == "own" else max(HORIZONS),
    message:
        "Cycle costs of the {wildcards.instance} instance"
    run:
        execute(input, output, params, log)


rule batch:
    input:
        cycles="results/cycles/{instance}.npy",
    output:
        runs="results/batches/{instance}/{batch}.csv",
        courses="results/batches/{instance}/{batch}.npz",
    log:
        "results/logs/batches/{instance}/{batch}.log",
    priority: lambda wildcards: expected_seconds("batch", *wildcards)
    params:
        job=job("batch"),
        variant=lambda w: BATCHES[w.batch][0],
        horizons=lambda w: BATCHES[w.batch][1],
        settings=lambda w: settings_of(BATCHES[w.batch][0]) | keys("seeds", "max_evaluations"),
        plugin=lambda w: PLUGINS.get(BATCHES[w.batch][0]),
    message:
        "Running {wildcards.batch} on the {wildcards.instance} instance"
    run:
        execute(input, output, params, log)


rule run_table:
    input:
        batches=batches(all_variants(config)),
    output:
        runs="results/runs.csv",
        shown="results/shown-runs.csv",
    log:
        "results/logs/run_table.log",
    priority: 100
    params:
        job=job("run_table"),
        algorithms=SHOWN,
    message:
        "Collecting the runs"
    run:
        execute(input, output, params, log)


rule reference_check:
    """Say how many runs equal the committed ones."""
    input:
        runs="results/runs.csv",
        reference=Path(ROOT, "data/reference-runs.csv"),
    output:
        "results/reference-check.txt",
    log:
        "results/logs/reference_check.log",
    params:
        job=job("reference_check"),
        changed=changed_settings(config),
        max_evaluations=config["max_evaluations"],
    message:
        "Comparing with the reference runs"
    run:
        execute(input, output, params, log)


rule traces:
    """Convergence traces for IOHanalyzer."""
    input:
        runs="results/shown-runs.csv",
        traces=batches(SHOWN.values(), suffix="npz"),
    output:
        directory("results/iohanalyzer"),
    log:
        "results/logs/traces.log",
    params:
        job=job("traces"),
        variants=[variant for variant, _ in BATCHES.values() if variant in SHOWN.values()],
    message:
        "Exporting convergence traces"
    run:
        execute(input, output, params, log)


rule exhaustive_search:
    """Try every schedule at the shorter horizons, and fail unless the shortest path is the best."""
    input:
        cycles=f"results/cycles/{INSTANCE}.npy",
    output:
        "results/confirmed-optima.csv",
    log:
        "results/logs/exhaustive_search.log",
    priority: expected_seconds("exhaustive_search")
    params:
        job=job("exhaustive_search"),
        horizons=[h for h in config["horizons"] if h <= config["exhaustive_limit"]],
    message:
        "Confirming the optimum by exhaustive search"
    run:
        execute(input, output, params, log)


rule timing:
    """Table 2, and the times of Table 4 and Fig. 10. It takes every core, so that it runs alone."""
    input:
        instance=INSTANCE_FILES[INSTANCE],
        runs="results/shown-runs.csv",
        confirmed=rules.exhaustive_search.output,
    output:
        exact="results/exact.csv",
        runs="results/timed-runs.csv",
    log:
        "results/logs/timing.log",
    priority: 0
    threads: 1 if workflow.non_local_exec or workflow.remote_exec else workflow.resource_settings.cores or 1
    params:
        job=job("timing"),
        config=keys(
            "horizons", "holding_cost", "backlog_ratio", "max_evaluations", "exhaustive_limit"
        )
        | settings_of(*REPORTED.values()),
    message:
        "Timing the algorithms and exhaustive search, in turns"
    run:
        execute(input, output, params, log)
