"""Merge the shards of a paper's Monte Carlo studies."""

from pathlib import Path

from toppleone.papers.design import Design
from toppleone.pipeline.stage import load, run_stage, save
from toppleone.recompute.studies import merge_shards


def main(design: Path, replications: int, out: Path, *shards: Path) -> None:
    contents = (shard.read_bytes() for shard in shards)
    save(merge_shards(load(Design, design), replications or None, contents), out)


if __name__ == "__main__":
    run_stage(main)
