"""Run one shard of a paper's Monte Carlo studies. No replications means the paper's own number."""

from pathlib import Path

from toppleone.files import write_bytes
from toppleone.papers.design import Design
from toppleone.pipeline.stage import load, run_stage
from toppleone.recompute.studies import simulate_shard


def main(design: Path, seed: int, replications: int, shard: int, shards: int, out: Path) -> None:
    write_bytes(
        out, simulate_shard(load(Design, design), seed, replications or None, shard, shards)
    )


if __name__ == "__main__":
    run_stage(main)
