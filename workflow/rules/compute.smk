rule fit:
    """Fit each model to its data, with no start values from the paper."""
    input:
        code("fit"),
        design=design("fit"),
    output:
        result="results/{paper}/stages/fit.json",
        receipt=receipt_of("{paper}/fit"),
    log:
        "results/logs/{paper}/fit.log",
    priority: 2  # so that the long explanations can start early
    localrule: True
    conda:
        ENVIRONMENT
    params:
        python=PYTHON,
    shell:
        "TOPPLEONE_RECEIPT={output.receipt:q} {params.python:q} {input.script:q} "
        "{input.design:q} {output.result:q} 2> {log:q}"


rule plan:
    """Sample sizes, operating characteristics and minimum quality ratios."""
    input:
        code("plan"),
        design=design("plan"),
    output:
        result="results/{paper}/stages/plan.json",
        receipt=receipt_of("{paper}/plan"),
    log:
        "results/logs/{paper}/plan.log",
    priority: 2
    localrule: True
    conda:
        ENVIRONMENT
    params:
        python=PYTHON,
    shell:
        "TOPPLEONE_RECEIPT={output.receipt:q} {params.python:q} {input.script:q} "
        "{input.design:q} {output.result:q} 2> {log:q}"


rule properties:
    """Quantiles, moments, modes and shapes."""
    input:
        code("properties"),
        design=design("properties"),
    output:
        result="results/{paper}/stages/properties.json",
        receipt=receipt_of("{paper}/properties"),
    log:
        "results/logs/{paper}/properties.log",
    priority: 2
    localrule: True
    conda:
        ENVIRONMENT
    params:
        python=PYTHON,
    shell:
        "TOPPLEONE_RECEIPT={output.receipt:q} {params.python:q} {input.script:q} "
        "{input.design:q} {output.result:q} 2> {log:q}"
