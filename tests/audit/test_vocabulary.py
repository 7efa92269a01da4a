"""What a folder can say of models, fits and formulas, against SciPy and closed forms."""

import math

import numpy as np
import pytest
from scipy import optimize, stats
from small_papers import audited, outcomes, row_of

from toppleone.errors import InputError

X = stats.weibull_min(1.8, scale=4).rvs(30, random_state=3).round(3)
N, FITTED = len(X), {"dataset": "d", "model": "M"}


def of(quantity, parameter):
    return {"quantity": quantity, "parameter": parameter}


def all_match(folder, models, *tables, data=X):
    audit = audited(folder, models, tables, data)
    assert set(outcomes(audit)) == {"match"}, [v.note for v in audit.verdicts]
    return audit


def test_a_known_parameter_is_not_counted(tmp_path):
    rate = np.mean(X**2) ** -0.5
    loglik = stats.weibull_min.logpdf(X, 2, scale=1 / rate).sum()
    cells = (of("estimate", "a"), rate), (of("se", "a"), rate / 2 / N**0.5), ("aic", 2 - 2 * loglik)
    all_match(tmp_path, {"M": {"id": "weibull", "known": {"b": 2}}}, row_of(FITTED, *cells))


def test_a_model_by_its_density_alone(tmp_path):
    model = {"pdf": "k^2*x*exp(-k*x)", "parameters": {"k": [0, "inf"]}}
    law = stats.gamma(2, scale=X.mean() / 2)
    cells = (of("estimate", "k"), 2 / X.mean()), ("ks", stats.kstest(X, law.cdf).statistic)
    all_match(tmp_path, {"M": model}, row_of(FITTED, *cells))


def test_a_density_that_does_not_integrate_to_1_is_a_finding(tmp_path):
    model = {"pdf": "k*x*exp(-k*x)", "parameters": {"k": [0, "inf"]}}
    audit = audited(tmp_path, {"M": model}, [row_of(FITTED, ("aic", 100.0))], X)
    (finding,) = audit.findings
    assert "integrates to" in " ".join([finding.title, *finding.evidence])
    assert [v.verdict for v in audit.verdicts if v.kind == "number"] == ["unverifiable"]


def test_symbols_that_are_functions_of_parameters(tmp_path):
    model = {"id": "lognormal", "symbols": {"mu": "ln(scale)", "v": "sigma^2"}}
    mu, v = np.log(X).mean(), np.log(X).var()
    cells = (of("estimate", "mu"), mu), (of("se", "mu"), (v / N) ** 0.5)
    cells += (of("estimate", "v"), v), (of("se", "v"), v * (2 / N) ** 0.5)
    all_match(tmp_path, {"M": model}, row_of(FITTED, *cells))


def test_a_generator_over_a_formula(tmp_path):
    model = {"cdf": "1 - exp(-k*x)", "parameters": {"k": [0, "inf"]}, "generator": "exponentiated"}
    shape, _, _, scale = stats.exponweib.fit(X, fc=1, floc=0)
    loglik = stats.exponweib.logpdf(X, shape, 1, scale=scale).sum()
    all_match(tmp_path, {"M": model}, row_of(FITTED, ("loglik", loglik)))


def test_an_estimate_at_an_end_of_the_support(tmp_path):
    shape = N / np.log(X / X.min()).sum()
    cells = (of("estimate", "scale"), X.min()), (of("estimate", "shape"), shape)
    cells += (("loglik", stats.pareto.logpdf(X, shape, scale=X.min()).sum()),)
    all_match(tmp_path, {"M": "pareto"}, row_of(FITTED, *cells))


def test_parameters_that_cannot_be_told_apart(tmp_path):
    model = {"cdf": "1 - exp(-a*b*x)", "parameters": {"a": [0, "inf"], "b": [0, "inf"]}}
    law = stats.expon(scale=X.mean())
    cells = ("loglik", law.logpdf(X).sum()), ("ks", stats.kstest(X, law.cdf).statistic)
    audit = audited(tmp_path, {"M": model}, [row_of(FITTED, *cells, (of("se", "a"), 0.3))], X)
    assert outcomes(audit) == ["match", "match", "unverifiable"]


def test_the_likelihood_ratio_test(tmp_path):
    shape, _, scale = stats.weibull_min.fit(X, floc=0)
    gain = stats.weibull_min.logpdf(X, shape, 0, scale) - stats.expon.logpdf(X, 0, X.mean())
    cells = ("lr_statistic", 2 * gain.sum()), ("lr_p", f"{stats.chi2.sf(2 * gain.sum(), 1):.3e}")
    table = row_of(FITTED | {"against": "E"}, *cells, ("lr_p", "<0.01"))
    all_match(tmp_path, {"M": "weibull", "E": "exponential"}, table)


def test_expressions(tmp_path):
    given = {"model": "M", "quantity": "expression"}
    at = {"params": {"lambda": 2}}
    cells = (
        (at | {"formula": "1/(1 - F(t))", "time": 0.7}, math.exp(1.4)),
        ({"formula": "Q(p)*shift", "probability": 0.5, "params": {"λ": 2, "shift": 3}}, 1.0397),
        ({"formula": "sqrt(n)", "n": 16}, 4),
        ({"formula": "mean/sqrt(n)", "dataset": "d"}, X.mean() / N**0.5),
    )
    all_match(tmp_path, {"M": "exponential"}, row_of(given, *cells))


@pytest.mark.parametrize(
    ("formula", "cause"),
    [("F(1)", "no value for lambda"), ("lamda + 1", "lamda"), ("1 +", "formula")],
)
def test_an_expression_that_cannot_be_computed_is_refused(tmp_path, formula, cause):
    table = row_of({"model": "M", "formula": formula}, ("expression", 1.0))
    with pytest.raises(InputError, match=cause):
        audited(tmp_path, {"M": "exponential"}, [table])


@pytest.mark.parametrize(
    ("method", "outcome"),
    [("linear", "match"), ("weibull", "close"), ("hazen", "close"), ("median_unbiased", "close")],
)
def test_sample_quantiles(tmp_path, method, outcome):
    cells = [({"probability": p}, np.quantile(X, p, method=method)) for p in (0.1, 0.9)]
    table = row_of({"dataset": "d", "quantity": "sample_quantile"}, *cells)
    assert outcomes(audited(tmp_path, {}, [table], X)) == [outcome] * 2


def test_a_censored_data_set(tmp_path):
    failed = X < 5
    data = "hours,state\n" + "\n".join(f"{min(x, 5)},{'F' if x < 5 else 'S'}" for x in X)
    rate = failed.sum() / np.minimum(X, 5).sum()
    cells = (of("estimate", "lambda"), rate), ("loglik", failed.sum() * (math.log(rate) - 1))
    audit = audited(tmp_path, {"M": "exponential"}, [row_of(FITTED, *cells, ("ks", 0.2))], data)
    assert outcomes(audit) == ["match", "match", "unverifiable"]
    assert "censored" in audit.verdicts[2].note


def test_another_estimator_on_a_data_set(tmp_path):
    def distance(rate):
        return stats.cramervonmises(X, stats.expon(scale=1 / rate).cdf).statistic

    rate = optimize.minimize_scalar(distance, bounds=(0.1, 1), options={"xatol": 1e-8}).x
    table = row_of(FITTED | {"estimator": "cvm"}, (of("estimate", "lambda"), rate))
    all_match(tmp_path, {"M": "exponential"}, table)


def test_bayes_estimates_on_a_data_set(tmp_path):
    a, b = 3 + N, 2 + X.sum()
    losses = {
        "squared": a / b,
        "linex(2)": a / 2 * math.log1p(2 / b),
        "entropy": (a - 1) / b,
        "precautionary": (a * (a + 1)) ** 0.5 / b,
        "quadratic": (a - 2) / b,
    }
    cells = [(of("estimate", "lambda") | {"loss": loss}, value) for loss, value in losses.items()]
    cells += [(of("ci_upper", "lambda"), stats.gamma.ppf(0.975, a) / b)]
    cells += [({"quantity": "reliability", "time": 6}, (b / (b + 6)) ** a)]
    cells += [({"quantity": "expression", "formula": "1/lambda"}, b / (a - 1))]
    given = FITTED | {"estimator": "bayes", "prior": "gamma(3, 2)"}
    all_match(tmp_path, {"M": "exponential"}, row_of(given, *cells, places=5))


def test_a_comparison_by_the_negative_likelihood(tmp_path):
    claim = {"dataset": "d", "models": ["M"], "among": ["E"], "by": ["neg_loglik"]}
    statements = [{"item": "section-1", "says": "M is better.", "best": claim}]
    audit = audited(tmp_path, {"M": "weibull", "E": "exponential"}, [], X, statements=statements)
    assert outcomes(audit) == ["match"]


def test_a_value_at_the_end_of_a_support_refuses_no_paper(tmp_path):
    x = np.append((X / 12).round(4), 1.0)
    table = row_of(
        {"dataset": "d"},
        ({"quantity": "aic", "model": "TL"}, -20.0),
        ({"quantity": "loglik", "model": "E"}, stats.expon.logpdf(x, 0, x.mean()).sum()),
        ("sample_mean", x.mean()),
    )
    audit = audited(tmp_path, {"TL": "tl", "E": "exponential"}, [table], x)
    assert outcomes(audit) == ["unverifiable", "match", "match"]
    assert "1" in audit.verdicts[0].note


def test_a_search_that_ended_on_a_ridge_which_short_digits_hide(tmp_path):
    """The printed rate has one digit, so only the best point of the box gives the likelihood."""
    x, shape = X * 60, 0.9
    best = optimize.minimize_scalar(
        lambda rate: -stats.weibull_min.logpdf(x, shape, scale=1 / rate).sum(), bounds=(1e-3, 1e-2)
    )
    cells = (of("estimate", "a"), f"{best.x:.3f}"), (of("estimate", "b"), "0.9000")
    table = row_of(FITTED, *cells, ("neg_loglik", best.fun), places=2)
    (finding,) = audited(tmp_path, {"M": "weibull"}, [table], x).findings
    assert finding.cause == "stopped-short"


def test_a_dash_in_brackets_is_no_result(tmp_path):
    rows = [["Model", "lambda", "a"], ["E", f"{1 / X.mean():.4f}", "-"]]
    rows += [["", f"({1 / X.mean() / N**0.5:.4f})", "(-)"]]
    audit = audited(
        tmp_path, {"E": "exponential", "W": "weibull"}, [({"given": {"dataset": "d"}}, rows)], X
    )
    assert outcomes(audit) == ["match", "match"]
