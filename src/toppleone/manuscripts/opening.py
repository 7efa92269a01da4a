"""Tell a manuscript's kind by its content, and read it within the limits."""

import multiprocessing
import sys
from multiprocessing.connection import Connection
from pathlib import Path

from toppleone.errors import InputError
from toppleone.manuscripts import limits
from toppleone.manuscripts.document import Manuscript

_WORD = "save it as a PDF, and import that"
_REFUSED = {
    b"PK\x03\x04": f"a Word file or an archive; unpack it, or {_WORD}",
    b"\xd0\xcf\x11\xe0": f"a Word file; {_WORD}",
    b"{\\rtf": f"an RTF file; {_WORD}",
    b"\x1f\x8b": "an archive; unpack it, and import its main .tex file",
    b"%!PS": "a PostScript file; convert it to PDF",
}


def read_manuscript(path: Path) -> Manuscript:
    if not path.is_file():
        fault = "not a file; name the PDF or the main .tex file"
        raise InputError(f"{path}: {fault if path.exists() else 'no such file'}")
    with path.open("rb") as file:
        start = file.read(1024)
    for magic, kind in _REFUSED.items():
        if start.startswith(magic):
            raise InputError(f"{path}: this is {kind}")
    if b"%PDF-" in start and (path.suffix.lower() != ".tex" or start.startswith(b"%PDF-")):
        if path.stat().st_size > limits.PDF_BYTES:
            raise InputError(f"{path}: over the limit of {limits.PDF_BYTES // 10**6} MB")
        return _read_apart(path)
    if path.suffix.lower() == ".pdf" or not start.strip():
        raise InputError(
            f"{path}: {'not a PDF, whatever its name' if start.strip() else 'the file is empty'}"
        )
    from toppleone.manuscripts.latex.reader import read_latex

    return read_latex(path)


def _read_apart(path: Path) -> Manuscript:
    """In a process of its own: a small PDF can unpack to gigabytes, or crash its reader."""
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    worker = context.Process(target=_work, args=(path, sender), daemon=True)
    worker.start()
    sender.close()
    try:
        outcome = receiver.recv() if receiver.poll(limits.PDF_SECONDS) else None
    except EOFError:
        outcome = None
    finally:
        worker.kill()
        worker.join()
        receiver.close()
    if isinstance(outcome, Manuscript):
        return outcome
    allowance = f"{limits.PDF_SECONDS} seconds and {limits.PDF_MEMORY / 1e9:g} GB"
    raise InputError(outcome or f"{path}: the PDF could not be read within {allowance}")


def _work(path: Path, sender: Connection) -> None:
    from toppleone.manuscripts.pdf.reader import read_pdf

    if sys.platform == "linux":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
        if not 0 <= soft <= limits.PDF_MEMORY:
            resource.setrlimit(resource.RLIMIT_DATA, (limits.PDF_MEMORY, hard))
    try:
        sender.send(read_pdf(path))
    except InputError as error:
        sender.send(str(error))
    except MemoryError:
        sender.send(None)
