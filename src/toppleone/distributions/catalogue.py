"""Find a model by its id."""

import re
from difflib import get_close_matches
from functools import cache, lru_cache

from toppleone.distributions.baselines import BASELINES
from toppleone.distributions.generated import Generated
from toppleone.distributions.generators import GENERATORS
from toppleone.distributions.model import Model
from toppleone.errors import InputError

MAX_GENERATORS = 8

_BASELINES = {entry.id: entry for entry in BASELINES}
_GENERATORS = {entry.id: entry for entry in GENERATORS}
#: A generator, its baseline, the model's name if it has its own, and the generator's letters.
_NAMED = {
    "tl": ("topp-leone", "uniform", "Topp-Leone", "theta"),
    "tle": ("topp-leone", "exponential", ""),
    "tlqe": ("topp-leone", "qexp", ""),
    "tlw": ("topp-leone", "weibull", ""),
    "tlga": ("topp-leone", "gamma", ""),
    "tllc": ("topp-leone", "logistic", ""),
    "tll": ("topp-leone", "loglogistic", ""),
    "moetl": ("marshall-olkin", "tl", "Marshall-Olkin extended Topp-Leone"),
}

BASELINE_IDS, NAMED_IDS, GENERATOR_IDS = tuple(_BASELINES), tuple(_NAMED), tuple(_GENERATORS)
DEFAULT_IDS = NAMED_IDS + BASELINE_IDS


def generate(generator: str, baseline: Model) -> Model:
    return Generated(_GENERATORS[generator].model, baseline)


@cache
def _named(id: str) -> Model:
    generator, baseline, name, *letters = _NAMED[id]
    model = Generated(_GENERATORS[generator].model, _build(baseline), letters)
    model.id, model.name = id, name or model.name
    return model


def get_model(id: str) -> Model:
    """The model with this id: a baseline, a named model, or `generator(id)`, in any letter case.

    >>> get_model("marshall-olkin(tle)").names
    ('alpha2', 'alpha', 'lambda')
    """
    if not isinstance(id, str):
        raise InputError(f"a model's id is text such as 'tlw', not {id!r}")
    if id.count("(") > MAX_GENERATORS:
        raise InputError(f"a model may be composed of at most {MAX_GENERATORS} generators")
    return _build("".join(id.lower().split()))


@lru_cache(maxsize=256)
def _build(id: str) -> Model:
    if id in _BASELINES:
        return _BASELINES[id].model
    if id in _NAMED:
        return _named(id)
    if composed := re.fullmatch(r"([^()]*)\((.+)\)", id):
        generator, baseline = composed.groups()
        if generator not in _GENERATORS:
            raise InputError(
                f"unknown generator {generator!r}{_suggestion(generator, GENERATOR_IDS)}; "
                f"the generators are {', '.join(GENERATOR_IDS)}"
            )
        return generate(generator, _build(baseline))
    raise InputError(
        f"unknown model {id[:80]!r}{_suggestion(id[:80], DEFAULT_IDS)}; the models are "
        f"{', '.join(DEFAULT_IDS)}, and compositions such as topp-leone(lomax) "
        f"with {', '.join(GENERATOR_IDS)}"
    )


def _suggestion(word: str, known: tuple[str, ...]) -> str:
    close = get_close_matches(word, known, n=1, cutoff=0.7)
    return f" (did you mean {close[0]}?)" if close else ""
