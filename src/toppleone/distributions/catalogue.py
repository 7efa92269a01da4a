"""Find a model by its id."""

import re
from difflib import get_close_matches
from functools import lru_cache

from toppleone.distributions.baselines import (
    Burr12,
    Exponential,
    Frechet,
    Logistic,
    LogLogistic,
    Lomax,
    Uniform,
    Weibull,
)
from toppleone.distributions.gamma import Gamma
from toppleone.distributions.generators import (
    Exponentiated,
    Generated,
    Kumaraswamy,
    MarshallOlkin,
    ToppLeone,
)
from toppleone.distributions.lognormal import Lognormal
from toppleone.distributions.model import Model
from toppleone.distributions.qexponential import QExponential
from toppleone.errors import InputError

MAX_GENERATORS = 8

GENERATORS: dict[str, type[Generated]] = {
    ToppLeone.generator: ToppLeone,
    MarshallOlkin.generator: MarshallOlkin,
    Exponentiated.generator: Exponentiated,
    Kumaraswamy.generator: Kumaraswamy,
}

_BASELINES: tuple[Model, ...] = (
    Exponential(),
    QExponential(),
    Weibull(),
    Gamma(),
    LogLogistic(),
    Logistic(),
    Lomax(),
    Lognormal(),
    Frechet(),
    Burr12(),
    Uniform(),
)
_MODELS = {model.id: model for model in _BASELINES}
_MODELS["tl"] = ToppLeone(_MODELS["uniform"], "tl", "Topp-Leone", own_names=("theta",))
for _id, _baseline in {
    "tle": "exponential",
    "tlqe": "qexp",
    "tlw": "weibull",
    "tlga": "gamma",
    "tllc": "logistic",
    "tll": "loglogistic",
}.items():
    _MODELS[_id] = ToppLeone(_MODELS[_baseline], _id)
_MODELS["moetl"] = MarshallOlkin(_MODELS["tl"], "moetl", "Marshall-Olkin extended Topp-Leone")

BASELINE_IDS = tuple(model.id for model in _BASELINES)
NAMED_IDS = tuple(id for id in _MODELS if id not in BASELINE_IDS)
DEFAULT_IDS = NAMED_IDS + BASELINE_IDS
GENERATOR_IDS = tuple(GENERATORS)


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
    if id in _MODELS:
        return _MODELS[id]
    if composed := re.fullmatch(r"([^()]*)\((.+)\)", id):
        generator, baseline = composed.groups()
        if generator not in GENERATORS:
            raise InputError(
                f"unknown generator {generator!r}{_suggestion(generator, GENERATOR_IDS)}; "
                f"the generators are {', '.join(GENERATOR_IDS)}"
            )
        return GENERATORS[generator](_build(baseline))
    raise InputError(
        f"unknown model {id[:80]!r}{_suggestion(id[:80], tuple(_MODELS))}; the models are "
        f"{', '.join(_MODELS)}, and compositions such as topp-leone(lomax) "
        f"with {', '.join(GENERATOR_IDS)}"
    )


def _suggestion(word: str, known: tuple[str, ...]) -> str:
    close = get_close_matches(word, known, n=1, cutoff=0.7)
    return f" (did you mean {close[0]}?)" if close else ""
