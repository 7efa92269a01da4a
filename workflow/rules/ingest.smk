# One rule for each paper, since the files that it writes depend on the paper.
for paper in RUN.papers:

    rule:
        name:
            f"ingest_{paper}"
        input:
            code("ingest"),
            files=lambda wildcards, paper=paper: list(map(str, RUN.folders[paper].files)),
        output:
            paper=f"results/{paper}/work/paper.json",
            designs=[f"results/{paper}/work/design/{stage}.json" for stage in RUN.designs[paper]],
        log:
            f"results/logs/{paper}/ingest.log",
        localrule: True
        conda:
            ENVIRONMENT
        params:
            python=PYTHON,
            folder=lambda wildcards, paper=paper: str(RUN.folders[paper].path),
            checksums=json.dumps(list(RUN.folders[paper].paper.checksums.values())),
            work=subpath(output.paper, parent=True),
        shell:
            "{params.python:q} {input.script:q} {params.folder:q} {params.work:q} 2> {log:q}"
