for paper in RUN.papers:

    rule:
        name:
            f"tables_{paper}"
        input:
            code("tables"),
            audit=f"results/{paper}/audit.json",
            paper=f"results/{paper}/stages/paper.json",
        output:
            table_files(paper),
            receipt=receipt_of(f"{paper}/tables"),
        log:
            f"results/logs/{paper}/tables.log",
        priority: -2  # runs beside the report, which does not wait for it
        localrule: True
        conda:
            ENVIRONMENT
        params:
            python=PYTHON,
            folder=folder_of(paper),
            supplements=RUN.supplements(paper),
        shell:
            "TOPPLEONE_RECEIPT={output.receipt:q} {params.python:q} {input.script:q} "
            "{input.audit:q} {input.paper:q} {params.folder:q} {params.supplements:q} 2> {log:q}"


rule collect:
    """The verdicts and findings of all papers."""
    input:
        code("collect"),
        audits=expand("results/{paper}/audit.json", paper=RUN.papers),
    output:
        verdicts="results/verdicts.csv",
        findings="results/findings.json",
        settings="results/run.json",
        receipt=receipt_of("collect"),
    log:
        "results/logs/collect.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        python=PYTHON,
        settings=lambda wildcards: RUN.settings.model_dump_json(),
    shell:
        "TOPPLEONE_RECEIPT={output.receipt:q} {params.python:q} {input.script:q} "
        "{params.settings:q} {output.settings:q} 2> {log:q}"


rule report:
    input:
        code("report"),
        templates=lambda wildcards: sorted(map(str, ROOT.glob("report/*.*"))),
        settings="results/run.json",
        verdicts="results/verdicts.csv",
        figures=[file for paper in RUN.papers for file in figure_files(paper)],
    output:
        result="results/report.html",
        receipt=receipt_of("report"),
    log:
        "results/logs/report.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        python=PYTHON,
        rule_graph=lambda wildcards: json.dumps(RULE_GRAPH),
    shell:
        "TOPPLEONE_RECEIPT={output.receipt:q} {params.python:q} {input.script:q} "
        "{input.settings:q} {params.rule_graph:q} 2> {log:q}"


rule tidy:
    """Remove what earlier runs wrote and the present inputs no longer give."""
    input:
        code("tidy"),
        receipts=[receipt_of(job) for job in RUN.jobs if job != "tidy"],
    output:
        receipt=receipt_of("tidy"),
    log:
        "results/logs/tidy.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        python=PYTHON,
    shell:
        "TOPPLEONE_RECEIPT={output.receipt:q} {params.python:q} {input.script:q} 2> {log:q}"
