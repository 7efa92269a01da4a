"""From a path to bytes, and from bytes to text."""

import codecs
import re
import stat
from os import PathLike
from pathlib import Path

from toppleone.errors import InputError, Problem
from toppleone.readers.limits import MAX_FILE_BYTES, MEGABYTE

StrPath = str | PathLike[str]

# UTF-32 comes first, as its little-endian mark begins with UTF-16's.
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
GREEK_LETTER = re.compile(rb"[\xe1-\xf9]")
LETTER_IN_LATIN_WORD = re.compile(rb"[A-Za-z][\xe0-\xff]|[\xe0-\xff][A-Za-z]")
ZIP_SIGNATURE = b"PK\x03\x04"
OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file; save it as .xlsx or CSV",
    b"%PDF": "a PDF; paste the numbers into a text file",
    b"{\\rtf": "rich text (RTF); save it as plain text",
    b"\x1f\x8b": "compressed with gzip; unpack it first",
    ZIP_SIGNATURE: "a zip archive or an Office document; save it as plain text",
}


def refusal(file: StrPath, line: int | None, message: str) -> InputError:
    return InputError(Problem(str(file), line, message))


def read_bytes(path: StrPath) -> bytes:
    try:
        status = Path(path).stat()
        if stat.S_ISDIR(status.st_mode):
            raise refusal(path, None, "this is a folder; name a file")
        if not stat.S_ISREG(status.st_mode):  # opening a pipe could wait for ever
            raise refusal(path, None, "this is a pipe or a device; save the data to a file")
        if status.st_size > MAX_FILE_BYTES:
            limit = MAX_FILE_BYTES // MEGABYTE
            raise refusal(path, None, f"the file is larger than the limit of {limit} MB")
        return Path(path).read_bytes()
    except OSError as error:
        raise refusal(path, None, f"cannot be read: {error.strerror}") from None


def marked_encoding(content: bytes) -> str | None:
    for mark, encoding in BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    # Digits in UTF-16 have a zero in every other byte.
    even, odd = content[0:4096:2], content[1:4096:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > odd.count(0):
        return "utf-16-be"
    return None


def decode_unmarked(content: bytes) -> str:
    """Windows code pages agree on digits and punctuation; only letters of labels can differ."""
    text = content.decode("utf-8", errors="replace")
    stray = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", errors="ignore")) >= 2 * stray:
        return text
    # Accented letters stand inside Latin words; Greek ones stand alone.
    greek = GREEK_LETTER.search(content) and not LETTER_IN_LATIN_WORD.search(content)
    return content.decode("cp1253" if greek else "cp1252", errors="replace")


def decode(content: bytes, file: StrPath) -> str:
    """Text with plain line feeds and no byte-order mark."""
    for signature, what in OTHER_FORMATS.items():
        if content.startswith(signature):
            raise refusal(file, None, f"this is {what}")
    encoding = marked_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            message = f"damaged {encoding.upper()} at byte {error.start}; save it again as UTF-8"
            raise refusal(file, None, message) from None
        text = decode_unmarked(content)
    if "\0" in text:
        raise refusal(file, None, "this is not a text file; save it as CSV or .xlsx")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\ufeff", "").removesuffix("\x1a")


def read_text(path: StrPath) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or a Windows code page."""
    return decode(read_bytes(path), path)
