"""An interpreter with the libraries loaded, of which each local job is a fork.

Loading them takes longer than most jobs do. It lasts as long as the run that started it.
"""

import atexit
import gc
import marshal
import os
import runpy
import select
import signal
import socket
import subprocess
import sys
import threading
import traceback
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from toppleone.pipeline import handover

LOADED = (
    "toppleone.audit.explain toppleone.audit.formulas toppleone.errata.corrections "
    "toppleone.errata.letter toppleone.papers.folder toppleone.pipeline.stage "
    "toppleone.figures.draw toppleone.report.page scipy.special scipy.optimize matplotlib.figure "
    "matplotlib.backends.backend_svg matplotlib.backends.backend_pdf"
)
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def command(python: str) -> list[str]:
    """What runs a script, with or without a warm interpreter."""
    return [python, "-S", "-P", handover.__file__]


@cache
def start(python: str, at_once: bool) -> "subprocess.Popen[bytes] | None":
    """The cache holds its standard input open, and it ends when that closes.

    Unless it is to load `at_once`, it waits for a job, as a run may have nothing to do.
    """
    with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
        Path(handover.ADDRESS).unlink(missing_ok=True)
        listener.bind(handover.ADDRESS)
        Path(handover.ADDRESS).chmod(0o600)
        atexit.register(Path(handover.ADDRESS).absolute().unlink, missing_ok=True)
        listener.listen(128)
        return subprocess.Popen(
            [python, "-P", "-m", __name__, str(listener.fileno()), "now" * at_once],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            pass_fds=[listener.fileno()],
            env=os.environ | ONE_THREAD,
        )
    return None


def _serve(listener: socket.socket, at_once: bool) -> None:
    select.select([sys.stdin, listener], [], [], 0 if at_once else None)
    for name in LOADED.split():
        if not select.select([sys.stdin], [], [], 0)[0]:
            import_module(name)
    gc.freeze()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # nobody waits for the jobs here
    while sys.stdin not in select.select([sys.stdin, listener], [], [])[0]:
        with listener.accept()[0] as client:
            if not os.fork():
                listener.close()
                _work_for(client)


def _work_for(client: socket.socket) -> NoReturn:
    status = 1
    try:
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        for own, given in enumerate(socket.recv_fds(client, 1, 2)[1], 1):
            os.dup2(given, own)
        sys.argv, environment = marshal.load(client.makefile("rb"))
        os.environ.update(environment)
        client.sendall(b"!")
        threading.Thread(target=_end_with, args=[client], daemon=True).start()
        runpy.run_path(sys.argv[0], run_name="__main__")
        status = 0
    except SystemExit as end:
        status = end.code if isinstance(end.code, int) else int(end.code is not None)
    except BaseException:
        traceback.print_exc()
    finally:
        with suppress(OSError):
            sys.stdout.flush()
            sys.stderr.flush()
        with suppress(OSError):
            client.sendall(bytes([status]))
        os._exit(status)


def _end_with(client: socket.socket) -> None:
    """A job that Snakemake has stopped must write nothing more."""
    with suppress(OSError):
        client.recv(1)
    os._exit(handover.KILLED)


if __name__ == "__main__":
    _serve(socket.socket(fileno=int(sys.argv[1])), bool(sys.argv[2]))
    os._exit(0)
