"""Find where a bare list of numbers starts and ends among titles, labels and brackets."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from toppleone.readers.header import TIME_NAMES, looks_like_data, plain_name
from toppleone.readers.limits import ROWS_SNIFFED
from toppleone.readers.numbers import is_number
from toppleone.readers.rows import is_comment

LEAD_IN = re.compile(r"(?:[^\W\d].{0,200}?(?:[:=]|<-)\s*)?(?:c\(|[\[({])?\s*(?=[-+−]?\.?[0-9])")
BETWEEN_NUMBERS = re.compile(r"[0-9][+*]?[,;\s]+(?=[-+−]?\.?[0-9])")
LAST_AND = re.compile(r"(?<=[0-9,+*])\s{1,9}(?:and|&)\s{1,9}(?=\S+$)")
CLOSING = re.compile(r"(?<=[0-9+*])(?: ?[\])}][.;]?| ?\.)$")
R_POSITION = re.compile(r"^\[[0-9]+\] +")
WORD = re.compile(r"[^\s;|]+")
START_LENGTH = 2000


@dataclass
class Listing:
    titles: list[tuple[int, str]]
    lines: list[tuple[int, str]]
    # Bracketed or ended by a full stop, so not a table with columns.
    is_sentence: bool = False


def words_of(text: str) -> list[str]:
    """The words of a line, less the commas and quotes around them."""
    if len(text) < 40 and (not text.isascii() or "10^" in text) and is_number(text):
        return [text]
    words = (word.strip(",\"'") for word in WORD.findall(text))
    return [word for word in words if word]


def starts_data(text: str) -> bool:
    words = [part for word in words_of(text[:START_LENGTH]) for part in word.split(",") if part]
    if not words:
        return False
    figures = sum(map(looks_like_data, words))
    if looks_like_data(words[0]):
        return 2 * figures >= len(words)
    return figures > 2 and 2 * figures > len(words)


def without_lead_in(text: str) -> str:
    """
    >>> without_lead_in("x <- c(1, 2, 3)"), without_lead_in("Table: 3 fibres")
    ('1, 2, 3)', 'Table: 3 fibres')
    """
    lead = LEAD_IN.match(text)
    rest = text[lead.end() :] if lead else text
    is_list = len(BETWEEN_NUMBERS.findall(rest[:START_LENGTH])) > 1 and starts_data(rest)
    opens_list = text[0] in "[({" and is_number(rest.rstrip(","))
    return rest if is_list or opens_list else text


def stands_in_a_column(text: str, titles: list[tuple[int, str]]) -> bool:
    """Below a heading such as `time`, "about 7" is a bad value and not one more title."""
    headed = bool(titles) and plain_name(titles[-1][1].strip(",;")) in TIME_NAMES
    return headed and any(map(is_number, words_of(text[:START_LENGTH])))


def find_listing(lines: Iterable[tuple[int, str]]) -> Listing:
    listing = Listing([], [])
    kept = listing.lines
    for number, text in lines:
        text = text.strip()
        if not text.strip(',;"') or text.startswith("# "):
            continue
        if text[0] == "[":
            text = R_POSITION.sub("", text)
        if not kept:
            if is_comment([re.split('[,;\t"]', text.lstrip('"'))[0]]):
                continue
            bare = without_lead_in(text)
            if not (starts_data(bare) or stands_in_a_column(bare, listing.titles)):
                listing.titles.append((number, text))
                if len(listing.titles) > ROWS_SNIFFED:
                    break
                continue
            listing.is_sentence, text = bare != text, bare
        kept.append((number, text))
    if kept and kept[-1][1] in ("]", ")"):
        kept.pop()
    if kept:
        number, text = kept[-1]
        bare = CLOSING.sub("", LAST_AND.sub(", ", text))
        kept[-1] = number, bare
        listing.is_sentence |= bare != text
    return listing
