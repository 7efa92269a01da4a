# One rule for each paper, since the files that it writes depend on the paper.
for paper in RUN.papers:

    rule:
        name:
            f"figures_{paper}"
        input:
            code("figures"),
            design=RUN.design_file(paper, "figures"),
            fits=(
                [f"results/{paper}/stages/fit.json"]
                if RUN.folders[paper].figures.fits_needed
                else []
            ),
        output:
            figure_files(paper),
            receipt=receipt_of(f"{paper}/figures"),
        log:
            f"results/logs/{paper}/figures.log",
        priority: -1  # fills the cores while the last explanations run
        localrule: True
        conda:
            ENVIRONMENT
        params:
            python=PYTHON,
            out=subpath(output[0], parent=True),
        shell:
            "TOPPLEONE_RECEIPT={output.receipt:q} {params.python:q} {input.script:q} "
            "{input.design:q} {params.out:q} {input.fits:q} 2> {log:q}"
