"""One run at a time in a folder, and a clean start after one that was killed.

Snakemake's own lock is a file that outlives a killed run. The lock taken here belongs to the
process and ends with it, so whoever holds it knows that Snakemake's lock is stale.
"""

import fcntl
import os
import shutil
from functools import cache
from pathlib import Path

from toppleone.errors import RunError

LEAST_FREE_BYTES = 30_000_000


def require_room(folder: Path) -> None:
    free = shutil.disk_usage(folder).free
    if free < LEAST_FREE_BYTES:
        raise RunError(
            f"{folder}: the disk is full, with {free / 1e6:.0f} MB free where a run needs "
            f"{LEAST_FREE_BYTES / 1e6:.0f} MB. Make room and run the same command again; "
            f"finished results are kept."
        )


@cache
def claim(folder: Path) -> None:
    """Hold `folder` until this process ends."""
    require_room(folder)
    state = folder / ".snakemake"
    state.mkdir(exist_ok=True)
    lock = os.open(state / "toppleone.lock", os.O_RDWR | os.O_CREAT, 0o666)
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        os.close(lock)
        raise RunError(f"{folder}: another run is at work here; wait for it to end") from None
    except OSError:  # a file system without locks: Snakemake's own lock stays in force
        os.close(lock)
        return
    for stale in (*state.glob("locks/*.lock"), *folder.glob("results/**/.*.partial")):
        stale.unlink(missing_ok=True)
