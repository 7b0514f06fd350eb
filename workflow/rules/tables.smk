# Tables 1 to 5, and the statistics that go beyond them.


rule setting_tables:
    """Tables 1 to 3."""
    input:
        instance=INSTANCE_FILES[INSTANCE],
        exact="results/exact.csv",
        published=[table_path(2), table_path(3)],
        code=code("setting_tables"),
    output:
        instance=table("table1"),
        exhaustive=table("table2"),
        budgets=table("table3"),
    log:
        "results/logs/setting_tables.log",
    conda:
        ENVIRONMENT
    params:
        config=keys(
            "holding_cost", "backlog_ratio", "horizons", "max_evaluations", "population_factor"
        ),
        compare=config["instance"] == "published",
    message:
        "Writing Tables 1 to 3"
    script:
        "../scripts/setting_tables.py"


rule result_tables:
    """Tables 4 and 5, all variants, and expected running times."""
    input:
        runs="results/runs.csv",
        shown="results/shown-runs.csv",
        exact="results/exact.csv",
        published=[table_path(4), table_path(5)],
        code=code("result_tables"),
    output:
        results=table("table4"),
        tests=table("table5"),
        variants=table("all-variants"),
        ert=table("expected-running-time"),
        times="results/times.csv",
    log:
        "results/logs/result_tables.log",
    priority: 100
    conda:
        ENVIRONMENT
    params:
        alpha=config["verdicts"]["alpha"],
        compare=config["instance"] == "published",
    message:
        "Writing Tables 4 and 5"
    script:
        "../scripts/result_tables.py"


rule regenerated_table:
    """Table 4 on the regenerated instance."""
    input:
        batches=batches(REPORTED.values(), "regenerated"),
        code=code("regenerated_table"),
    output:
        table("table4-regenerated"),
    log:
        "results/logs/regenerated_table.log",
    conda:
        ENVIRONMENT
    message:
        "Writing Table 4 for the regenerated instance"
    script:
        "../scripts/regenerated_table.py"


STUDY_TABLES = [
    rules.setting_tables.output,
    rules.result_tables.output,
    rules.regenerated_table.output if PARTS["regenerated"] else [],
]
