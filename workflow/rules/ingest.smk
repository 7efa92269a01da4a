rule ingest:
    """The data sets and all printed results, as printed, checked against the schema."""
    input:
        code("ingest"),
        files=lambda wildcards: tracked(RUN.folders[wildcards.paper].files),
    output:
        result="results/{paper}/stages/paper.json",
        receipt=receipt_of("{paper}/ingest"),
    log:
        "results/logs/{paper}/ingest.log",
    priority: 2
    localrule: True
    conda:
        ENVIRONMENT
    params:
        python=PYTHON,
        folder=folder,
        checksums=checksums,
    shell:
        "TOPPLEONE_RECEIPT={output.receipt:q} {params.python:q} {input.script:q} "
        "{params.folder:q} {output.result:q} 2> {log:q}"
