# The plain NumPy algorithms against the compiled ones that made the study's runs.


rule plain_check:
    """Repeat a sample of the runs with the plain code, and count those that are equal."""
    input:
        runs="results/runs.csv",
        cycles=f"results/cycles/{INSTANCE}.npy",
    output:
        table("plain-check"),
    log:
        "results/logs/plain_check.log",
    priority: 50
    params:
        job=job("plain_check"),
        config=settings_of(*all_variants(config)) | keys("max_evaluations"),
    message:
        "Repeating a sample of the runs with the plain code"
    run:
        execute(input, output, params, log)
