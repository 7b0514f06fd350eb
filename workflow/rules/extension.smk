# Past the paper: other instances, heuristics, distributions and policies.

EXTENSION = config["extension"]
CONTENDERS = contenders(EXTENSION)
CANDIDATES = [variant for variants in EXTENSION["candidates"].values() for variant in variants]
# File names are plain: Silver–Meal has a dash that is not.
LABELS = {label.lower().replace("–", "-"): label for label in CONTENDERS}


rule extension_instances:
    input:
        table_path(1),
        Path(ROOT, "data/demand_patterns.csv"),
    output:
        "results/extension/cycles.npz",
    log:
        "results/logs/extension_instances.log",
    priority: 100
    params:
        job=job("extension_instances"),
        costs=keys("holding_cost", "backlog_ratio"),
        extension={
            key: EXTENSION[key]
            for key in ("seed", "sets", "rescaling", "patterns", "long_horizons")
        },
    message:
        "Drawing the extension's instances"
    run:
        execute(input, output, params, log)


rule tuning:
    """Choose the baselines' parameters, on instances that nothing else uses."""
    input:
        cycles="results/extension/cycles.npz",
    output:
        "results/extension/tuning.csv",
    log:
        "results/logs/tuning.log",
    priority: 90
    params:
        job=job("tuning"),
        candidates=EXTENSION["candidates"],
        design=EXTENSION["sets"]["tuning"],
        settings=settings_of(*CANDIDATES),
    message:
        "Tuning the baselines"
    run:
        execute(input, output, params, log)


rule extension_batch:
    input:
        cycles="results/extension/cycles.npz",
        tuning=lambda w: rules.tuning.output if len(CONTENDERS[LABELS[w.name]]) > 1 else [],
    output:
        "results/extension/runs/{name}.csv",
    log:
        "results/logs/extension/{name}.log",
    priority: lambda wildcards: expected_seconds("extension_batch", *wildcards)
    params:
        job=job("extension_batch"),
        algorithm=lambda w: LABELS[w.name],
        variants=lambda w: CONTENDERS[LABELS[w.name]],
        sets={name: design for name, design in EXTENSION["sets"].items() if name != "tuning"},
        settings=lambda w: settings_of(*CONTENDERS[LABELS[w.name]]),
    message:
        "Running {wildcards.name} on the extension's instances"
    run:
        execute(input, output, params, log)


rule extension_tables:
    input:
        batches=expand(rules.extension_batch.output, name=LABELS),
        tuning="results/extension/tuning.csv",
    output:
        runs="results/extension/runs.csv",
        tuning=table("extension-tuning"),
        ranks=table("extension-ranks"),
        baselines=table("extension-baselines"),
        performance=table("extension-performance"),
    log:
        "results/logs/extension_tables.log",
    priority: 40
    params:
        job=job("extension_tables"),
        alpha=config["verdicts"]["alpha"],
    message:
        "Ranking the algorithms"
    run:
        execute(input, output, params, log)


rule misspecification:
    input:
        instance=table_path(1),
    output:
        table("extension-distributions"),
    log:
        "results/logs/misspecification.log",
    priority: 40
    params:
        job=job("misspecification"),
        holding_cost=config["holding_cost"],
        design=EXTENSION["misspecification"],
    message:
        "Pricing normal plans under skewed demand"
    run:
        execute(input, output, params, log)


rule policies:
    input:
        instance=table_path(1),
        patterns=Path(ROOT, "data/demand_patterns.csv"),
    output:
        policies=table("extension-policies"),
        by_costs=table("extension-policy-costs"),
    log:
        "results/logs/policies.log",
    priority: expected_seconds("policies")
    params:
        job=job("policies"),
        costs=keys("holding_cost", "backlog_ratio"),
        design=EXTENSION["policies"],
        other_costs=EXTENSION["policy_costs"],
    message:
        "Pricing policies that react to demand"
    run:
        execute(input, output, params, log)


rule restarts:
    input:
        runs="results/runs.csv",
        cycles="results/cycles/published.npy",
    output:
        table("extension-restarts"),
    log:
        "results/logs/restarts.log",
    priority: 100
    params:
        job=job("restarts"),
        config=settings_of(*paper_variants(config))
        | keys("max_evaluations", "variants")
        | {"restarts": EXTENSION["restarts"]},
    message:
        "Giving the greedy variants restarts"
    run:
        execute(input, output, params, log)


EXTENSION_TABLES = [
    rules.restarts.output,
    rules.extension_tables.output,
    rules.misspecification.output,
    rules.policies.output,
]
