rule simulate:
    """One shard of the Monte Carlo studies. The number of shards changes no result."""
    input:
        code("simulate"),
        design=design("simulate"),
    output:
        "results/{paper}/stages/shards/{shard}.npz",
    log:
        "results/logs/{paper}/simulate-{shard}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=minutes_for_a_shard,
    params:
        python=PYTHON,
        seed=SEED,
        replications=REPLICATIONS,
        shards=RUN.shards,
    shell:
        "{params.python:q} {input.script:q} {input.design:q} {params.seed} {params.replications} "
        "{wildcards.shard} {params.shards} {output:q} 2> {log:q}"


rule merge:
    input:
        code("merge"),
        design=design("simulate"),
        shards=expand("results/{{paper}}/stages/shards/{shard}.npz", shard=range(RUN.shards)),
    output:
        "results/{paper}/stages/simulate.json",
    log:
        "results/logs/{paper}/merge.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        python=PYTHON,
        replications=REPLICATIONS,
    shell:
        "{params.python:q} {input.script:q} {input.design:q} {params.replications} {output:q} "
        "{input.shards:q} 2> {log:q}"
