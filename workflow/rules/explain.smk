rule explain:
    """The causes of the mismatches, and the findings."""
    input:
        code("explain"),
        paper="results/{paper}/stages/paper.json",
        judged="results/{paper}/stages/judged.json",
        formulas="results/{paper}/stages/formulas.json",
        computed=computed,
        candidates=lambda wildcards: tracked(RUN.settings.candidates.values()),
    output:
        "results/{paper}/audit.json",
    log:
        "results/logs/{paper}/explain.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=30,
    params:
        python=PYTHON,
        work=subpath(input.paper, parent=True),
        seed=SEED,
        checksums=candidate_checksums,
        replications=REPLICATIONS,
        candidates=lambda wildcards: json.dumps(RUN.settings.candidates, default=str),
    shell:
        "{params.python:q} {input.script:q} {params.work:q} {params.seed} {params.replications} "
        "{params.candidates:q} {output:q} {input.computed:q} 2> {log:q}"
