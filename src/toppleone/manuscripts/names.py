"""From a model's label to the names, and the catalogue's ids, that it may stand for."""

import re
import unicodedata
from collections import Counter, defaultdict
from contextlib import suppress
from functools import cache

from toppleone.distributions import BASELINE_IDS, GENERATOR_IDS, get_model
from toppleone.errors import InputError

MOST_MEANINGS = 8
_FILLER = re.compile(
    r"\b(?:the|distributions?|models?|law|(?:one|two|three|four|\d)[ -]parameters?)\b"
)
_DEFINED = re.compile(r"\(([A-Zβγ][\w-]{0,11})(?:,? for short)?\)")
#: Abbreviations that are not the initials of a name.
_USUAL = {
    "exponential": "exp ex",
    "exponentiated": "exp ex g",
    "kumaraswamy": "kw ku kum",
    "gamma": "ga gam γ",
    "beta": "β",
    "weibull": "we wei weib",
    "lomax": "lx lo lom",
    "lindley": "li lin",
    "lognormal": "ln logn",
    "loglogistic": "ll",
    "frechet": "fr iw",
    "gompertz": "go gz gom",
    "burr12": "bxii b",
    "marshall-olkin": "moe",
    "mcdonald": "mc mcd",
}


def _words(name: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return re.findall(r"[a-z0-9]+", _FILLER.sub(" ", letters.lower()))


@cache
def id_named(name: str) -> str | None:
    """
    >>> id_named("Marshall–Olkin extended Lomax distribution"), id_named("Log-Normal")
    ('marshall-olkin(lomax)', 'lognormal')
    """
    words = _words(re.sub("[–—−]", " ", name))[:10]
    spellings = ["-".join(words), "".join(words)]
    for cut in range(1, len(words)):
        rest = words[cut + (words[cut] == "extended") :]
        generator = "-".join(words[:cut])
        if _exists(f"{generator}(exponential)") and (inner := id_named(" ".join(rest))):
            spellings.append(f"{generator}({inner})")
    return next((get_model(id).id for id in spellings if words and _exists(id)), None)


@cache
def _exists(id: str) -> bool:
    with suppress(InputError):
        return bool(get_model(id))
    return False


@cache
def _abbreviations(ids: tuple[str, ...]) -> dict[str, list[str]]:
    found = defaultdict(list)
    for id in ids:
        for short in ("".join(word[0] for word in id.split("-")), *_USUAL.get(id, "").split()):
            found[short].append(id)
    return dict(found)


def ids_abbreviated(label: str) -> list[str]:
    """All that the letters may mean, the simplest first. Only numbers can tell which.

    >>> "kumaraswamy(weibull)" in ids_abbreviated("Kw-W")
    True
    """
    letters = re.sub(r"[\W_]", "", label).lower()[:12]
    baselines, generators = _abbreviations(BASELINE_IDS), _abbreviations(GENERATOR_IDS)

    def meanings(text: str, depth: int) -> list[str]:
        found = [*baselines.get(text, ()), *filter(None, [id_named(text)] * (len(text) > 2))]
        for cut in range(len(text) - 1, 0, -1) if depth else ():
            for generator in generators.get(text[:cut], ()):
                found += [f"{generator}({id})" for id in meanings(text[cut:], depth - 1)]
        return found

    ids = meanings(letters, 2) + meanings(letters.removesuffix("d"), 2)
    return sorted(dict.fromkeys(ids), key=lambda id: id.count("("))[:MOST_MEANINGS]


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
