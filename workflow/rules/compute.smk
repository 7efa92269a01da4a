rule fit:
    """Fit each model to its data, with no start values from the paper."""
    input:
        code("fit"),
        design=design("fit"),
    output:
        "results/{paper}/stages/fit.json",
    log:
        "results/logs/{paper}/fit.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        python=PYTHON,
    shell:
        "{params.python:q} {input.script:q} {input.design:q} {output:q} 2> {log:q}"


rule plan:
    """Sample sizes, operating characteristics and minimum quality ratios."""
    input:
        code("plan"),
        design=design("plan"),
    output:
        "results/{paper}/stages/plan.json",
    log:
        "results/logs/{paper}/plan.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        python=PYTHON,
    shell:
        "{params.python:q} {input.script:q} {input.design:q} {output:q} 2> {log:q}"


rule properties:
    """Quantiles, moments, modes and shapes."""
    input:
        code("properties"),
        design=design("properties"),
    output:
        "results/{paper}/stages/properties.json",
    log:
        "results/logs/{paper}/properties.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        python=PYTHON,
    shell:
        "{params.python:q} {input.script:q} {input.design:q} {output:q} 2> {log:q}"
