# Reproduce Piperagkas et al. (2012): snakemake --cores all

from snakemake.utils import min_version

min_version("9.27")


configfile: Path(workflow.basedir, "config/config.yaml")
configfile: Path(workflow.basedir, "config/claims.yaml")


include: "workflow/rules/common.smk"


workdir: config["output"]


# What this config can build. Another instance has nothing to be compared with.
PARTS = {
    "study": True,
    "regenerated": config["instance"] in BUILT_IN_INSTANCES,
    "article": has_article(config),
    "extension": has_article(config),
}


include: "workflow/rules/runs.smk"
include: "workflow/rules/tables.smk"
include: "workflow/rules/verdict.smk"
include: "workflow/rules/extension.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/documents.smk"


# Snakemake rebuilds nothing that leads only to files that exist, as the committed ones do. So each
# target also names files in results/, which a fresh clone lacks.
rule study:
    """The paper's runs, tables and figures."""
    input:
        STUDY_TABLES,
        figures_of("study", "regenerated"),
        rules.run_table.output,
        rules.regenerated_table.input.batches if PARTS["regenerated"] else [],
        rules.reference_check.output,
        rules.traces.output,
        rules.plot_topologies.log,
    message:
        "The study is done"


rule replication:
    """The study, with the ledger of claims and the unsaid settings: all but the extension."""
    input:
        rules.study.input,
        [VERDICT_TABLES, rules.sensitivity.input.batches] if PARTS["article"] else [],
        figures_of("article"),
    message:
        "The replication is done"


rule extension:
    """Other instances, heuristics and distributions."""
    input:
        [EXTENSION_TABLES, rules.misspecification.log] if PARTS["extension"] else [],
        figures_of("extension"),
    message:
        "The extension is done"


# Everything, ending in the article, the notebooks and the gallery.
rule all:
    default_target: True
    input:
        rules.replication.input,
        rules.extension.input,
        rules.gallery.output,
        [rules.article.output, NOTEBOOKS] if PARTS["article"] else [],
    message:
        "Done"


onstart:
    lock_output_folder()
    lift_rate_limit()
    warn_of_no_article()


onsuccess:
    report_outcome()
