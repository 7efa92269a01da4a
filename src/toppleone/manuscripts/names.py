"""The names that a model's label may stand for, and where the text has them."""

import re
from collections import Counter

from toppleone.distributions import candidates
from toppleone.expressions.greek import spell

MOST_MEANINGS = 6
_DEFINED = re.compile(r"\(([A-Zβγ][\w-]{0,11})(?:,? for short)?\)")
_COUNTED = re.compile(r"(?i)\b(?:the|(?:one|two|three|four|\d)[ –-]parameters?)\b")


def ids_of(name: str) -> list[str]:
    """The catalogue's ids that a name or an abbreviation may mean.

    >>> ids_of("β-W")[0], ids_of("two-parameter Weibull")
    ('beta(weibull)', ['weibull'])
    """
    return candidates(spell(_COUNTED.sub(" ", name.lower())))[:MOST_MEANINGS]


def long_names(prose: str) -> dict[str, str]:
    """Abbreviations that the text defines, by Schwartz and Hearst's rule, most used first.

    >>> long_names("We fit the inverse Lindley distribution (ILD) and the odd one (XY).")
    {'ILD': 'inverse Lindley distribution'}
    """
    prose = " ".join(prose.split())
    names: dict[str, str] = {}
    for found in list(_DEFINED.finditer(prose))[:500]:
        letters = re.sub(r"[\W_]", "", found[1]).lower()
        before = re.split(r"[,.;:()]", prose[max(found.start() - 100, 0) : found.start()])[-1]
        words = list(re.finditer(r"[^\W_]+", before))[-len(letters) - 3 :]
        pattern = ".*?".join(map(re.escape, letters))
        fitting = [w.start() for w in words if re.match(pattern, before[w.start() :].lower())]
        capitals = sum(map(str.isupper, found[1]))
        enough = [at for at in fitting if len(re.findall(r"[^\W_]+", before[at:])) >= capitals]
        if start := (enough or fitting)[-1:]:
            names.setdefault(found[1], before[start[0] :].strip())
    uses = Counter(re.findall(r"[\w-]+", prose))
    return dict(sorted(names.items(), key=lambda pair: -uses[pair[0]]))


def mentions(label: str, text: str) -> int:
    """Where the text last has this label as a word, or -1."""
    pattern = r"[\s–−-]?".join(map(re.escape, re.findall(r"[^\W_]+", label)))
    flags = re.IGNORECASE if len(label) > 5 else re.NOFLAG
    found = re.finditer(rf"(?<![\w-]){pattern}(?![\w-])", text, flags)
    return max((each.end() for each in found), default=-1) if pattern else -1
