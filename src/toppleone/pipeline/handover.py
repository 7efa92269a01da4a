"""Run a stage's script in a fork of the run's warm interpreter, or here if there is none.

This file is started without `site`, and so may use the standard library only.
"""

import marshal
import os
import socket
import sys

ADDRESS = ".snakemake/warm.socket"  # relative, since the path of a socket must be short
KILLED = 137


def hand_over(words: list[str]) -> int:
    with socket.socket(socket.AF_UNIX) as server:
        try:
            server.connect(ADDRESS)
            socket.send_fds(server, [b"!"], [1, 2])
            server.sendall(marshal.dumps((words, dict(os.environ))))
            taken = server.recv(1)
        except OSError:  # as on a cluster's node, or where the file system has no sockets
            taken = b""
        if not taken:
            os.execv(sys.executable, [sys.executable, *words])
        status = server.recv(1)
    return status[0] if status else KILLED


if __name__ == "__main__":
    sys.exit(hand_over(sys.argv[1:]))
