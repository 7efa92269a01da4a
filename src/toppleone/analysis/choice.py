"""The models that suit a sample."""

from collections.abc import Iterable, Mapping, Sequence

from toppleone.analysis.method import Method
from toppleone.distributions import DEFAULT_IDS, Model, get_model, hold
from toppleone.errors import InputError
from toppleone.expressions.greek import spell
from toppleone.inference.fittable import check_fittable, check_support
from toppleone.inference.fitting import as_model
from toppleone.sample import Sample
from toppleone.spelled import unknown

# Fewer negative values than this are taken for slips in lifetimes, not for data on the whole line.
FEWEST_NEGATIVES = 5
LEAST_NEGATIVE_SHARE = 0.05


def is_on_the_whole_line(data: Sample) -> bool:
    negatives = data.weights[data.times < 0].sum()
    return bool(negatives >= max(FEWEST_NEGATIVES, LEAST_NEGATIVE_SHARE * data.units))


def holding(wanted: Iterable[Model | str], known: Mapping[str, float]) -> list[Model]:
    """The models, each with those of its parameters held fixed that are `known`."""
    models = list(dict.fromkeys(map(as_model, wanted)))
    known = {spell(name).removesuffix("_"): value for name, value in known.items()}
    names = {name: name for model in models for name in model.names}
    if known and not models:
        raise InputError("a known parameter needs its model: name one")
    for name in known.keys() - names.keys():
        raise unknown("parameter", name, names)
    own = ({name: known[name] for name in model.names if name in known} for model in models)
    return [hold(m, held) if held else m for m, held in zip(models, own, strict=True)]


def why_not_a_lifetime(time: float) -> str:
    what = "a zero" if time == 0 else f"a negative value, {time:g}"
    return (
        f"the sample has {what}, but a lifetime is positive; correct it or delete it, or, if the "
        "values lie on the whole line, ask for the model tllc"
    )


def default_models(data: Sample) -> list[Model]:
    """The usual models, less those whose support misses a value."""
    if not data.failures:
        raise InputError("too few failures: the sample has none")
    low, high = data.times.min(), data.times.max()
    if low <= 0 and not is_on_the_whole_line(data):
        raise InputError(why_not_a_lifetime(low))
    models = map(get_model, DEFAULT_IDS)
    return [m for m in models if m.names and m.support[0] < low and high < m.support[1]]


def choose_models(
    data: Sample, wanted: Sequence[Model], method: Method
) -> tuple[list[Model], dict[str, str]]:
    """The models to fit and, for each that this sample cannot support, the reason."""
    if method.prior and not wanted:
        raise InputError("a prior belongs to a model's parameters: name the model")
    models = sorted(wanted or default_models(data), key=lambda model: len(model.names))
    fittable, skipped = [], {}
    for model in models:
        try:
            (check_support if method.prior else check_fittable)(model, data)
            fittable.append(model)
        except InputError as error:
            skipped[model.id] = str(error)
    if not fittable:
        raise InputError(skipped[models[0].id])
    if not wanted and data.failures < 2:
        raise InputError(
            "too few failures: one cannot tell models apart; if the hazard is known to be "
            "constant, ask for the model exponential"
        )
    return fittable, skipped
