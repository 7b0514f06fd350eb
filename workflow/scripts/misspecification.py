from lotsizing.extension.misspecification import misspecification_table
from lotsizing.study.instances import study_instance
from lotsizing.study.jobs import job
from lotsizing.study.readable import write_table

with job(snakemake):
    design = snakemake.params.design
    base = study_instance(snakemake.input.instance, snakemake.params.costs).head(design["horizon"])
    caption = "The true cost of the optimum and of the plan made for normal demand, and the loss."
    write_table(misspecification_table(base, design["variability"]), snakemake.output[0], caption)
