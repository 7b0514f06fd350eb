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
        code=code("regenerate"),
    output:
        "results/regenerated.csv",
        "data/regenerated.csv",
    log:
        "results/logs/regenerate.log",
    priority: 100
    conda:
        ENVIRONMENT
    params:
        seed=config["regeneration_seed"],
    message:
        "Regenerating the instance"
    script:
        "../scripts/regenerate.py"


rule cycle_costs:
    """Eq. 9's costs, once an instance. A shorter horizon's are the top left corner."""
    input:
        instance=lambda w: INSTANCE_FILES[w.instance],
        code=code("cycle_costs"),
    output:
        "results/cycles/{instance}.npy",
    log:
        "results/logs/cycles/{instance}.log",
    priority: 100
    conda:
        ENVIRONMENT
    params:
        costs=keys("holding_cost", "backlog_ratio"),
        periods=lambda w: config["horizons"][-1] if w.instance == "own" else max(HORIZONS),
    message:
        "Cycle costs of the {wildcards.instance} instance"
    script:
        "../scripts/cycle_costs.py"


rule batch:
    input:
        cycles="results/cycles/{instance}.npy",
        code=lambda w: code("batch", BATCHES[w.batch][0]),
    output:
        runs="results/batches/{instance}/{batch}.csv",
        traces="results/batches/{instance}/{batch}.npy",
    log:
        "results/logs/batches/{instance}/{batch}.log",
    priority: lambda wildcards: 50 + effort(BATCHES[wildcards.batch][0])
    conda:
        ENVIRONMENT
    params:
        variant=lambda w: BATCHES[w.batch][0],
        horizons=lambda w: BATCHES[w.batch][1],
        settings=lambda w: settings_of(BATCHES[w.batch][0]) | keys("seeds", "max_evaluations"),
        plugin_folder=lambda w: BATCHES[w.batch][0] in PLUGINS and str(LAUNCHED_IN),
    message:
        "Running {wildcards.batch} on the {wildcards.instance} instance"
    script:
        "../scripts/batch.py"


rule run_table:
    input:
        batches=batches(all_variants(config)),
        code=code("run_table"),
    output:
        runs="results/runs.csv",
        shown="results/shown-runs.csv",
    log:
        "results/logs/run_table.log",
    priority: 100
    conda:
        ENVIRONMENT
    params:
        algorithms=SHOWN,
    message:
        "Collecting the runs"
    script:
        "../scripts/run_table.py"


rule reference_check:
    """Say how many runs equal the committed ones."""
    input:
        runs="results/runs.csv",
        reference=Path(ROOT, "data/reference-runs.csv"),
        code=code("reference_check"),
    output:
        "results/reference-check.txt",
    log:
        "results/logs/reference_check.log",
    conda:
        ENVIRONMENT
    params:
        changed=changed_settings(config),
        max_evaluations=config["max_evaluations"],
    message:
        "Comparing with the reference runs"
    script:
        "../scripts/reference_check.py"


rule traces:
    """Convergence traces for IOHanalyzer."""
    input:
        runs="results/shown-runs.csv",
        traces=batches(SHOWN.values(), suffix="npy"),
        code=code("traces"),
    output:
        directory("results/iohanalyzer"),
    log:
        "results/logs/traces.log",
    conda:
        ENVIRONMENT
    params:
        variants=[variant for variant, _ in BATCHES.values() if variant in SHOWN.values()],
    message:
        "Exporting convergence traces"
    script:
        "../scripts/traces.py"


rule exhaustive_search:
    input:
        instance=INSTANCE_FILES[INSTANCE],
        code=code("exhaustive_search"),
    output:
        "results/exact.csv",
    log:
        "results/logs/exhaustive_search.log",
    priority: 52
    conda:
        ENVIRONMENT
    params:
        horizons=config["horizons"],
        costs=keys("holding_cost", "backlog_ratio"),
        limit=config["exhaustive_limit"],
    message:
        "Enumerating every schedule"
    script:
        "../scripts/exhaustive_search.py"
