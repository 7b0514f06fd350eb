# What people read: the gallery, the notebooks and the article.

NOTEBOOKS = [
    f"results/notebooks/{path.name}" for path in sorted(ROOT.glob("workflow/notebooks/*.ipynb"))
]


rule gallery:
    input:
        figures=figures_of(*PARTS),
        code=code("gallery"),
    output:
        "figures/README.md",
    log:
        "results/logs/gallery.log",
    conda:
        ENVIRONMENT
    params:
        figures={name: figure for name, figure in FIGURES.items() if PARTS[figure["part"]]},
    message:
        "Writing the gallery"
    script:
        "../scripts/gallery.py"


rule notebook:
    """Execute a notebook. In the repository itself, the source then gets the outputs too."""
    input:
        notebook=Path(ROOT, "workflow/notebooks/{name}.ipynb"),
        reference=Path(ROOT, "data/reference-runs.csv"),
        code=sorted(module_file("lotsizing").parent.rglob("*.py")),
    output:
        "results/notebooks/{name}.ipynb",
    log:
        "results/logs/notebooks/{name}.log",
    priority: 51
    conda:
        ENVIRONMENT
    params:
        in_place=Path.cwd() == ROOT.resolve(),
    message:
        "Executing the notebook {wildcards.name}"
    script:
        "../scripts/execute_notebook.py"


rule article:
    input:
        sources=sorted(ROOT.glob("paper/source/*")),
        tables=[STUDY_TABLES, VERDICT_TABLES, EXTENSION_TABLES],
        figures=figures_of(*PARTS),
        code=code("article"),
    output:
        report("paper/paper.pdf", category="article"),
    log:
        "results/logs/article.log",
    conda:
        ENVIRONMENT
    params:
        config={key: value for key, value in config.items() if key != "output"},
        captions={name: figure["caption"] for name, figure in FIGURES.items()},
    message:
        "Typesetting the article"
    script:
        "../scripts/article.py"
