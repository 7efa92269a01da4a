"""The laws that a name may mean: the catalogue's, their namesakes, and rivals that it lacks."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from toppleone.distributions import candidates
from toppleone.distributions.catalogue import NAMED
from toppleone.manuscripts.names import ids_of, usual_spelling
from toppleone.manuscripts.rivals import RIVALS

#: Generators that papers give one name.
_NAMESAKES = {
    "exponentiated": ["lehmann2"],
    "gamma": ["ristic-balakrishnan", "odd-gamma"],
    "weibull": ["weibull-x"],
    "lomax": ["odd-lomax"],
    "unit": ["unit-ratio"],
    "topp-leone": ["topp-leone2"],
}
#: Those whose name means one thing, whoever uses it.
_PLAIN_GENERATORS = {
    *("exponentiated", "kumaraswamy", "beta", "mcdonald", "marshall-olkin", "transmuted"),
    *("topp-leone", "alpha-power", "odd-log-logistic", "inverse"),
}
_PLAIN_BASELINES = {
    *("exponential", "weibull", "rayleigh", "lindley", "lomax", "loglogistic", "gompertz"),
    *("frechet", "burr12", "dagum", "chen", "nadarajah-haghighi", "lognormal"),
}
_GENERAL = re.compile(r"(?i:(?:generali[sz]ed|extended)[ -])|G(?=-?[A-Z])")
_COMPOUND = re.compile(
    r"(?:[Cc]omplementary )?(.+?)[ –-]?((?i:poisson|geometric|logarithmic)|[PGL])D?"
)
_SERIES = {"p": "poisson", "g": "geometric", "l": "logarithmic"}
_COMPOSITIONS = {entry.id: entry.cdf for entry in NAMED if entry.id != "tl"}


@dataclass(frozen=True)
class Law:
    generators: tuple[str, ...]  # the outermost first
    baseline: str  # the catalogue's id, or a rival's cdf
    name: str = ""  # of the rival
    id: str = ""  # the catalogue's short one

    @staticmethod
    def of(id: str) -> "Law":
        *generators, baseline = _COMPOSITIONS.get(id, id).rstrip(")").split("(")
        return Law(tuple(generators), baseline, id=id * (id in _COMPOSITIONS))

    def under(self, generator: str) -> "Law":
        return Law((generator, *self.generators), self.baseline, self.name)

    @property
    def spec(self) -> dict[str, Any]:
        if not self.name:
            composed = "(".join([*self.generators, self.baseline]) + ")" * len(self.generators)
            return {"id": self.id or composed}
        symbols = sorted(set(re.findall(r"alpha|beta|theta", self.baseline)))
        spec = {"cdf": self.baseline, "parameters": dict.fromkeys(symbols, (0, float("inf")))}
        return spec | ({"generator": list(self.generators)} if self.generators else {})

    @property
    def has_one_meaning(self) -> bool:
        """For a composition. The "exponentiated" Fréchet has the power on its survival."""
        outer = self.generators[: -1 if self.generators[1:] == ("inverse",) else None]
        inverted = self.baseline == "frechet" or "inverse" in self.generators
        return (
            len(outer) == 1
            and outer[0] in _PLAIN_GENERATORS
            and self.baseline in _PLAIN_BASELINES
            and not (inverted and outer[0] == "exponentiated")
        )


def laws_of(name: str) -> list[Law]:
    """The catalogue's own readings first.

    >>> [law.spec["id"] for law in laws_of("generalized inverted exponential")]
    ['exponentiated(inverse(exponential))', 'lehmann2(inverse(exponential))']
    """
    name = re.sub(r"(?i)\s+(?:distribution|model)$", "", usual_spelling(name))
    own = list(map(Law.of, ids_of(name)))
    return list(dict.fromkeys([*own[:4], *_rivals(name), *_others(name, own), *own[4:]]))


def _others(name: str, own: list[Law]) -> Iterator[Law]:
    for law in own[:2]:
        for other in _NAMESAKES.get("".join(law.generators[:1]), ()):
            yield Law((other, *law.generators[1:]), law.baseline)
    if general := _GENERAL.match(name):
        rest = name[general.end() :]
        for law in [*map(Law.of, ids_of(rest)[:3]), *_rivals(rest)]:
            yield from map(law.under, ("exponentiated", "lehmann2"))
    if compound := _COMPOUND.fullmatch(name):
        series = _SERIES[compound[2][0].lower()]
        for law in map(Law.of, ids_of(compound[1])[:2]):
            yield law.under(series)
            if series != "logarithmic":
                yield law.under(f"complementary-{series}")


def _rivals(name: str) -> Iterator[Law]:
    """Alone, or under the catalogue's generators."""
    key = re.sub(r"[\W_]", "", name.lower()).replace("ised", "ized")
    for names, cdfs in RIVALS.items():
        words = names.split("|")
        for word in words:
            end = re.sub(r"\W", "", word.lower())
            short = word.isupper()
            if not key.endswith(end) or (short and key != end):
                continue
            for id in candidates(f"{key.removesuffix(end)} Nakagami")[:2]:  # a stand-in
                if (outer := Law.of(id)).baseline == "nakagami":
                    yield from (Law(outer.generators, cdf, words[0]) for cdf in cdfs)
