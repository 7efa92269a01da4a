rule simulate:
    """One shard of the Monte Carlo studies. The number of shards changes no result."""
    input:
        code("simulate"),
        design=design("simulate"),
    output:
        result="results/{paper}/stages/shards/{shard}.npz",
        receipt=receipt_of("{paper}/simulate-{shard}"),
    log:
        "results/logs/{paper}/simulate-{shard}.log",
    priority: 2
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=minutes_for_a_shard,
    params:
        python=PYTHON,
        seed=SEED,
        replications=REPLICATIONS,
        shards=lambda wildcards: RUN.shards(wildcards.paper),
    shell:
        "TOPPLEONE_RECEIPT={output.receipt:q} {params.python:q} {input.script:q} "
        "{input.design:q} {params.seed} {params.replications} {wildcards.shard} {params.shards} "
        "{output.result:q} 2> {log:q}"


rule merge:
    input:
        code("merge"),
        design=design("simulate"),
        shards=shard_files,
    output:
        result="results/{paper}/stages/simulate.json",
        receipt=receipt_of("{paper}/merge"),
    log:
        "results/logs/{paper}/merge.log",
    priority: 2
    localrule: True
    conda:
        ENVIRONMENT
    params:
        python=PYTHON,
        replications=REPLICATIONS,
    shell:
        "TOPPLEONE_RECEIPT={output.receipt:q} {params.python:q} {input.script:q} "
        "{input.design:q} {params.replications} {output.result:q} {input.shards:q} 2> {log:q}"
