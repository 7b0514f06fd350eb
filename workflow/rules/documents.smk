# What people read: the gallery, the notebooks and the article.

NOTEBOOKS = [
    f"results/notebooks/{path.name}" for path in sorted(ROOT.glob("workflow/notebooks/*.ipynb"))
]


rule gallery:
    input:
        figures=figures_of(*PARTS),
    output:
        "figures/README.md",
    log:
        "results/logs/gallery.log",
    params:
        job=job("gallery"),
        figures={name: figure for name, figure in FIGURES.items() if PARTS[figure["part"]]},
    message:
        "Writing the gallery"
    run:
        execute(input, output, params, log)


rule notebook:
    """Execute a notebook. In the repository itself, the source then gets the outputs too."""
    input:
        notebook=Path(ROOT, "workflow/notebooks/{name}.ipynb"),
        # The notebook's kernel is a process of its own, whose imports the job cannot see.
        code=sorted(Path(lotsizing.__file__).parent.rglob("*.py")),
        data=[Path(ROOT, "data/reference-runs.csv"), *map(table_path, range(1, 6))],
        config=Path(ROOT, "config/config.yaml"),
    output:
        "results/notebooks/{name}.ipynb",
    log:
        "results/logs/notebooks/{name}.log",
    priority: expected_seconds("notebook")
    params:
        job=job("execute_notebook"),
        in_place=Path.cwd() == ROOT,
    message:
        "Executing the notebook {wildcards.name}"
    run:
        execute(input, output, params, log)


rule article:
    input:
        sources=sorted(ROOT.glob("paper/source/*")),
        tables=[STUDY_TABLES, rules.plain_check.output, VERDICT_TABLES, EXTENSION_TABLES],
        figures=figures_of(*PARTS),
    output:
        report("paper/paper.pdf", category="article"),
    log:
        "results/logs/article.log",
    params:
        job=job("article"),
        config={key: value for key, value in config.items() if key != "output"},
        figures=FIGURES,
    message:
        "Typesetting the article"
    run:
        execute(input, output, params, log)
