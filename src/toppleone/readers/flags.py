"""Which values of a column mean that a unit failed."""

import re
import shlex
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from toppleone.readers import words
from toppleone.readers.columns import is_missing
from toppleone.readers.rows import quote

MOST_CODES = 12
# The letter for a failure, then that for a running unit. The first two need no telling header.
LETTERS = ("fs", "fc", "fp", "fr", "da", "dc", "ds", "ec", "es", "uc", "ac", "mv")
LEGEND = re.compile(r"\b(\w)\s*(?:[=:]|if|for)\s*([^\W\d][^\d=:,;/()]*?)(?=$|[,;/)\]]|\s\w\s*[=:])")


@dataclass(frozen=True)
class Coding:
    """`failed` is None if a column that may be a flag cannot be read without the user's word."""

    failed: frozenset[str] | None
    doubt: str = ""
    evident: bool = True  # whether header or content show that this is a flag at all


def code(text: str) -> str:
    """
    >>> code("1.0"), code("Failed")
    ('1', 'failed')
    """
    return re.sub(r"(?<=\d)[.,]0*$", "", text.casefold())


def option(name: str, column: str, value: str | None = None) -> str:
    """Advice that can be pasted into a shell."""
    return f"--{name} {shlex.quote(column if value is None else f'{column}={value}')}"


def sense_of(title: str) -> bool | None:
    """What a yes under this header would mean: True for failed."""
    name = re.split(r"[(\[]", title)[0]
    censoring = words.CENSORING.within(name) and words.says_failed(name) is None
    return False if censoring else words.says_failed(name)


def is_flag_title(title: str) -> bool:
    return sense_of(title) is not None or words.STATUS.within(title)


def is_binary(codes: Collection[str]) -> bool:
    if set(codes) <= {"0", "1"}:
        return True
    yes, no = (sum(map(kind.are, codes)) for kind in (words.YES, words.NO))
    return yes + no == len(codes) and not {"s", "f"} <= set(codes) and set(codes) != {"s"}


def _from_legend(title: str, codes: Collection[str]) -> frozenset[str] | None:
    """As in `status (1 = failed)`."""
    told = {code(key): words.says_failed(word) for key, word in LEGEND.findall(title)}
    senses = set(told.values())
    if not told or None in senses or len(set(codes) | set(told)) > 2:
        return None
    return frozenset(c for c in codes if told.get(c, False in senses))


def _from_words(title: str, codes: Collection[str]) -> Coding | None:
    titled = is_flag_title(title) or words.KIND.are(title)
    senses = {each: words.says_failed(each) for each in codes}
    for failed, running in map(tuple, LETTERS if titled else LETTERS[:2]):
        letters = {failed: True, running: False}
        if set(letters) <= set(codes) or (failed == "f" and not words.GROUP.within(title)):
            lone = set(codes) == {running} and not titled
            mixed = {each: letters.get(each, sense) for each, sense in senses.items()}
            senses = mixed if None not in mixed.values() and not lone else senses
    failures = frozenset(each for each, sense in senses.items() if sense)
    unknown = [each for each, sense in senses.items() if sense is None and not is_missing(each)]
    if all(sense is None for sense in senses.values()):
        return None
    if unknown:
        return Coding(None, evident=titled or False in senses.values())
    return Coding(failures)


def _from_yes_and_no(title: str, codes: Collection[str]) -> Coding:
    yes = frozenset(each for each in codes if words.YES.are(each) or each in words.TICKS)
    no, sense = frozenset(codes) - yes, sense_of(title)
    digits = any(each.isdigit() for each in codes)
    if sense or (sense is False and not digits):
        return Coding(yes if sense else no)
    if sense is False and words.RUNNING.within(title) and "censure" not in words.folded(title):
        return Coding(no, "1 was read as still running; if it means failed, give {}")
    if sense is None and words.STATUS.within(title) and digits:
        return Coding(yes, "1 was read as failed; if 0 means failed, give {}")
    return Coding(None, evident=is_flag_title(title) or words.folded(title) == "c")


def coding_of(title: str, codes: Collection[str]) -> Coding | None:
    """How a column with these distinct values marks failures; None if it is no flag."""
    present = [each for each in codes if not is_missing(each)]
    if not present or len(present) > MOST_CODES:
        return None
    if (told := _from_legend(title, present)) is not None:
        return Coding(told)
    if set(present) <= words.TICKS and "" in codes:
        return _from_yes_and_no(title, ["", *present])
    if is_binary(present) and (set(present) != {"f"} or sense_of(title) is False):
        return _from_yes_and_no(title, present)
    if coding := _from_words(title, present):
        return coding
    numbers = all(re.fullmatch(r"-?\d", each) for each in present)
    if is_flag_title(title) and (numbers or not any(c[:1].isdigit() for c in present)):
        return Coding(None)
    if words.folded(title) == "c" and set(present) <= {"-1", "0", "1", "2"}:
        return Coding(None)
    return Coding(None, evident=False) if 2 <= len(present) <= 3 else None


def other_censoring(title: str, codes: Collection[str]) -> str | None:
    """A value that marks a unit as left- or interval-censored."""
    marks = (c for c in codes if words.OTHER_CENSORING.within(c) or c in ("i", "l", "ic", "lc"))
    flagged = is_flag_title(title) or any(words.says_failed(c) or c == "f" for c in codes)
    return next(marks, None) if flagged and len(codes) <= MOST_CODES else None


def listed(codes: Sequence[str]) -> str:
    return ", ".join(map(quote, codes[:MOST_CODES]))
