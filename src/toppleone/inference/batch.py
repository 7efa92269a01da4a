"""Names that their users are moving away from."""

from toppleone.distributions import Model, get_model
from toppleone.inference.estimates import Estimates
from toppleone.inference.estimators import ESTIMATORS
from toppleone.sample import Floats, Sample


def has_kernel(model: Model) -> bool:
    return model.id in ("tlw", "moetl") and model is get_model(model.id)


def fit_samples(model: Model, x: Floats) -> Estimates:
    return ESTIMATORS["mle"].estimate(model, Sample(x))
