"""Find a model by its id, its name or an abbreviation."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, cached_property, lru_cache

from toppleone.distributions.baselines import BASELINES, USUAL
from toppleone.distributions.closed_form import ClosedForm
from toppleone.distributions.entry import Entry
from toppleone.distributions.generated import Generated
from toppleone.distributions.generators import GENERATORS
from toppleone.distributions.model import Model
from toppleone.errors import InputError
from toppleone.expressions.greek import spell

MAX_GENERATORS = 8
_LONGEST, _LONGEST_ABBREVIATION = 200, 8


@dataclass(frozen=True)
class Named(Entry):
    """A composition with an id of its own. Its `cdf` is that composition."""

    kind = "named"

    @cached_property
    def model(self) -> Model:
        generator, baseline = self.cdf.removesuffix(")").split("(")
        outer, inner = _generator(generator).model, _build(baseline)
        assert isinstance(outer, ClosedForm)
        model = Generated(outer, inner, self.parameters.split()[: len(outer.names)])
        model.id, model.name = self.id, self.name
        return model


NAMED = (
    Named("tl", "Topp-Leone", "topp-leone(uniform)", "theta", "topp-leon"),
    Named("tle", "Topp-Leone exponential", "topp-leone(exponential)", "alpha lambda"),
    Named("tlqe", "Topp-Leone q-exponential", "topp-leone(qexp)", "alpha lambda q"),
    Named("tlw", "Topp-Leone Weibull", "topp-leone(weibull)", "alpha a b"),
    Named("tlga", "Topp-Leone gamma", "topp-leone(gamma)", "alpha shape scale"),
    Named("tllc", "Topp-Leone logistic", "topp-leone(logistic)", "alpha lambda"),
    Named("tll", "Topp-Leone log-logistic", "topp-leone(loglogistic)", "alpha c s"),
    Named("moetl", "Marshall-Olkin extended Topp-Leone", "marshall-olkin(tl)", "alpha theta"),
)
CATALOGUE: tuple[Entry, ...] = (*NAMED, *BASELINES, *GENERATORS)
NAMED_IDS, BASELINE_IDS, GENERATOR_IDS, DEFAULT_IDS = (
    tuple(entry.id for entry in entries)
    for entries in (NAMED, BASELINES, GENERATORS, (*NAMED, *USUAL))
)


def _key(text: str) -> str:
    """Without what spellings differ in: case, accents, hyphens, spaces and -ised."""
    letters = re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKD", text).lower())
    return letters.replace("ised", "ized")


@cache
def _spellings(generators: bool, abbreviated: bool = False) -> dict[str, list[Entry]]:
    found: dict[str, list[Entry]] = {}
    for entry in GENERATORS if generators else (*NAMED, *BASELINES):
        aliases = [word for word in entry.aliases if abbreviated or word.islower()]
        for key in dict.fromkeys(map(_key, (entry.id, entry.name, *aliases))):
            found.setdefault(key, []).append(entry)
    return found


def _readings(key: str, abbreviated: bool, generators: int) -> Iterator[str]:
    """The ids that are spelled `key`, with exactly this many generators."""
    if not generators:
        yield from (entry.id for entry in _spellings(False, abbreviated).get(key, ()))
        return
    for spelling, entries in _spellings(True, abbreviated).items():
        if key.startswith(spelling):
            for inner in _readings(key.removeprefix(spelling), abbreviated, generators - 1):
                yield from (f"{entry.id}({inner})" for entry in entries)


def _simplest(key: str, abbreviated: bool) -> list[str]:
    found = (list(_readings(key, abbreviated, count)) for count in range(4))
    return list(dict.fromkeys(next(filter(None, found), [])))


def candidates(text: str) -> list[str]:
    """Every id that a paper's name or abbreviation may mean, the simplest first.

    >>> candidates("Exponentiated Weibull distribution"), candidates("Kw-W")[0], candidates("TL")
    (['exponentiated(weibull)'], 'kumaraswamy(weibull)', ['tl', 'transmuted(lomax)', \
'transmuted(lindley)'])
    """
    key = re.sub("(distribution|model|law)$", "", _key(spell(text[:_LONGEST].lower())))
    in_full = _simplest(key, abbreviated=False)
    if len(key) > _LONGEST_ABBREVIATION or (in_full and len(key) > 4):
        return in_full or _simplest(key, abbreviated=True)
    found = [id for count in range(4) for id in _readings(key, True, count)]
    if not found and key.endswith("d"):  # for "distribution"
        return candidates(key[:-1])
    if not found and key.startswith("mcd"):  # McDonald, unless the D is Dagum's
        return candidates(f"mc{key[3:]}")
    return list(dict.fromkeys([*in_full, *found]))


def search_catalogue(words: str) -> list[Entry]:
    """The entries that have all these words in their names; failing that, the nearest ones."""
    keys = [_key(word) for word in words[:_LONGEST].split()]

    def has(entry: Entry, key: str) -> bool:
        names = [_key(word) for word in (entry.id, entry.name, *entry.aliases)]
        return key in (*names, entry.kind) or (len(key) > 2 and any(key in n for n in names))

    if found := [entry for entry in CATALOGUE if all(has(entry, key) for key in keys)]:
        return found
    parts = {part for id in candidates(words) for part in re.split("[()]", id)}
    near = parts or get_close_matches(words[:_LONGEST].lower(), [e.id for e in CATALOGUE], 5, 0.7)
    return [entry for entry in CATALOGUE if entry.id in near]


def generate(generator: str, baseline: Model) -> Model:
    """Apply a generator or a transform of the catalogue to any model."""
    return _generator(generator).apply(baseline)


def _generator(word: str) -> Entry:
    if found := _spellings(True).get(_key(word)):
        return found[0]
    meant = [entry.id for entry in _spellings(True, True).get(_key(word), ())]
    raise InputError(
        f"unknown generator {word[:80]!r}{_suggestion(word, GENERATOR_IDS, meant)}; "
        f"the generators are {', '.join(GENERATOR_IDS)}"
    )


def get_model(id: str) -> Model:
    """The model with this id: a baseline, a named model, or `generator(id)`, in any letter case.

    A full name serves too, if it has one meaning.

    >>> get_model("marshall-olkin(tle)").names, get_model("inverse Rayleigh").id
    (('alpha2', 'alpha', 'lambda'), 'inverse(rayleigh)')
    """
    if not isinstance(id, str):
        raise InputError(f"a model's id is text such as 'tlw', not {id!r}")
    if id.count("(") > MAX_GENERATORS:
        raise InputError(f"a model may be composed of at most {MAX_GENERATORS} generators")
    return _build("".join(id.lower().split()))


@lru_cache(maxsize=256)
def _build(id: str) -> Model:
    if composed := re.fullmatch(r"([^()]*)\((.+)\)", id):
        return _composed(_generator(composed[1]), _build(composed[2]))
    if len(id) <= _LONGEST and re.fullmatch(r"[\w–-]+", id):
        if found := _spellings(False).get(_key(id)):
            return found[0].model
        if len(meant := _simplest(_key(id), abbreviated=False)) == 1:
            return _build(meant[0])
    meant = candidates(id) if "(" not in id else []
    raise InputError(
        f"unknown model {id[:80]!r}{_suggestion(id, NAMED_IDS + BASELINE_IDS, meant)}; the models "
        f"are {', '.join(NAMED_IDS + BASELINE_IDS)}, and compositions such as topp-leone(lomax)"
    )


@lru_cache(maxsize=256)
def _composed(generator: Entry, baseline: Model) -> Model:
    return generator.apply(baseline)


def _suggestion(word: str, known: Iterable[str], meant: list[str]) -> str:
    close = meant[:3] if len(word) < 4 else []
    close = close or get_close_matches(word[:80], list(known), n=1, cutoff=0.8) or meant[:3]
    close = close or get_close_matches(word[:80], list(known), n=1, cutoff=0.65)
    return f" (did you mean {' or '.join(close)}?)" if close else ""
