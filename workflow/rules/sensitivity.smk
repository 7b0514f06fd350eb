# Which of the unsaid settings Table 4 determines: the two costs together, and the others one by one.

CHOICES = choices(config)
TOUCHED = {choice: touched_variants(change, config) for choice, change in CHOICES.items()}
HOLDING_COSTS = {str(cost): cost for cost in config["cost_region"]["holding_cost"]}


rule cost_pairs:
    """Test Table 4 at one holding cost, with each backlog ratio."""
    input:
        trials=rules.calibration.output[0],
        published=[table_path(1), table_path(4)],
    output:
        "results/cost-pairs/{holding}.csv",
    log:
        "results/logs/cost_pairs/{holding}.log",
    priority: expected_seconds("cost_pairs")
    params:
        job=job("cost_pairs"),
        holding_cost=lambda w: HOLDING_COSTS[w.holding],
        config=settings_of(*REPORTED.values())
        | READINGS[BASE]
        | keys("cost_region", "table4_test", "verdicts", "max_evaluations"),
    message:
        "Running every backlog ratio with holding cost {wildcards.holding}"
    run:
        execute(input, output, params, log)


rule cost_region:
    input:
        pairs=expand(rules.cost_pairs.output, holding=HOLDING_COSTS),
        trials=rules.calibration.output[0],
        instance=table_path(1),
    output:
        region=table("cost-region"),
        optima="results/cost-optima.csv",
    log:
        "results/logs/cost_region.log",
    priority: 100
    params:
        job=job("cost_region"),
        config=keys("cost_region", "verdicts", "holding_cost", "backlog_ratio"),
    message:
        "Mapping the costs that Table 4 allows"
    run:
        execute(input, output, params, log)


rule choice_cycle_costs:
    input:
        instance=table_path(1),
    output:
        "results/sensitivity/cycles.npz",
    log:
        "results/logs/choice_cycle_costs.log",
    priority: 100
    params:
        job=job("choice_cycle_costs"),
        costs={
            choice: keys("holding_cost", "backlog_ratio") | change
            for choice, change in CHOICES.items()
        },
    message:
        "Cycle costs under each choice"
    run:
        execute(input, output, params, log)


rule sensitivity_batch:
    input:
        cycles="results/sensitivity/cycles.npz",
    output:
        "results/sensitivity/{choice}/{module}.csv",
    log:
        "results/logs/sensitivity/{choice}/{module}.log",
    priority: lambda wildcards: expected_seconds("sensitivity_batch", *wildcards)
    params:
        job=job("sensitivity_batch"),
        choice=lambda w: w.choice,
        variants=lambda w: TOUCHED[w.choice][w.module],
        settings=lambda w: settings_of(*TOUCHED[w.choice][w.module])
        | READINGS[BASE]
        | CHOICES[w.choice],
        design={key: value for key, value in config["sensitivity"].items() if key != "values"},
        max_evaluations=config["max_evaluations"],
    message:
        "Running {wildcards.module} with {wildcards.choice}"
    run:
        execute(input, output, params, log)


rule sensitivity:
    input:
        batches=[
            f"results/sensitivity/{choice}/{module}.csv"
            for choice in TOUCHED
            for module in TOUCHED[choice]
        ],
        samples=SAMPLE_FILES,
        trials=rules.calibration.output[0],
        cycles="results/sensitivity/cycles.npz",
        published=[table_path(4), table_path(5)],
    output:
        fit=table("sensitivity-fit"),
        verdicts=table("sensitivity-verdicts"),
    log:
        "results/logs/sensitivity.log",
    priority: 100
    params:
        job=job("sensitivity"),
        config=SAMPLE_CONFIG
        | keys("claims", "verdicts", "sensitivity", *config["sensitivity"]["values"]),
    message:
        "Weighing the unsaid settings"
    run:
        execute(input, output, params, log)
