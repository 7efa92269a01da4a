# Regenerate every table and figure of the configured papers, and judge what they printed.

from snakemake.utils import min_version

min_version("9.27")


configfile: f"{workflow.basedir}/config/config.yaml"


include: "workflow/rules/common.smk"


rule all:
    input:
        "results/report.html",
        "results/verdicts.csv",
        "results/findings.json",
        [file for paper in RUN.papers for file in table_files(paper) + figure_files(paper)],
        receipt_of("tidy"),


include: "workflow/rules/ingest.smk"
include: "workflow/rules/compute.smk"
include: "workflow/rules/simulate.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/judge.smk"
include: "workflow/rules/explain.smk"
include: "workflow/rules/report.smk"


onsuccess:
    print_summary()
