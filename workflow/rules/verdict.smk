# The ledger of claims, and the experiments that only it needs.


rule smoothing:
    """Claim 14: search again, without the local minima that lie close to the optimum."""
    input:
        cycles="results/cycles/published.npy",
    output:
        table("smoothing"),
    log:
        "results/logs/smoothing.log",
    priority: expected_seconds("smoothing")
    params:
        job=job("smoothing"),
        config=settings_of(*config["smoothing"]["seeds"]) | keys("smoothing"),
        close={key: config["claims"]["9a"][key] for key in ("bits", "gap")},
    message:
        "Running the searches without close local minima"
    run:
        execute(input, output, params, log)


rule regeneration:
    input:
        table_path(1),
    output:
        table("regeneration"),
    log:
        "results/logs/regeneration.log",
    priority: expected_seconds("regeneration")
    params:
        job=job("regeneration"),
        seed=config["regeneration_seed"],
    message:
        "Comparing Table 1 with instances drawn as the paper describes"
    run:
        execute(input, output, params, log)


rule ledger:
    input:
        runs="results/runs.csv",
        courses=batches(paper_variants(config), suffix="npz"),
        samples=SAMPLE_FILES,
        fit=rules.table4_test.output.cells[0],
        studies=rules.studies.output.verdicts[0],
        smoothed=rules.smoothing.output[0],
        cycles="results/cycles/published.npy",
        published=[table_path(2), table_path(4), table_path(5)],
    output:
        claims=table("claims"),
        agreement=table("agreement"),
        minima=table("local-minima"),
        ends=table("failed-runs"),
        selection=table("hs-selection"),
    log:
        "results/logs/ledger.log",
    priority: 100
    params:
        job=job("ledger"),
        config=SAMPLE_CONFIG | keys("claims", "verdicts", "horizons", "variants"),
    message:
        "Judging the paper's claims"
    run:
        execute(input, output, params, log)


VERDICT_TABLES = [
    rules.table4_test.output,
    rules.studies.output,
    rules.cost_region.output.region,
    rules.sensitivity.output,
    rules.smoothing.output,
    rules.regeneration.output,
    rules.ledger.output,
]
