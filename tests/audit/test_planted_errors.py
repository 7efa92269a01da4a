"""Correct papers are never accused; a planted error is found, alone, and with its cause."""

import copy
import math
from functools import cache

import numpy as np
import pytest
import synthetic
from scipy import stats
from synthetic import ACCEPTS, LAWS, QUALITIES, RATIOS, audit_of, correct_paper, fit_row

cached_paper = cache(correct_paper)
FITS = {"table-1", "table-2"}
PLANTS = {}


def plant(cause, *items):
    def register(function):
        PLANTS[function.__name__] = function, cause, set(items) or FITS
        return function

    return register


def mismatches(audit):
    return [verdict for verdict in audit.verdicts if verdict.verdict == "mismatch"]


@plant("value-dropped")
def drop_a_value(paper):
    paper.refit(np.delete(paper.x, 7))


@plant("value-repeated")
def repeat_a_value(paper):
    paper.refit(np.append(paper.x, paper.x[11]))


@plant("other-unit")
def change_the_unit(paper):
    paper.refit(paper.x / 10)


@plant("another-sample")
def fit_another_sample(paper):
    paper.refit(synthetic.draw(paper.rng) / 20 + 3.7 * paper.x)


@plant("swapped-parameters", "table-1")
def swap_estimates(paper):
    row = paper.fits["W"]
    row["params"], row["se"] = row["params"][::-1], row["se"][::-1]


@plant("rate-for-scale", "table-1")
def print_a_scale(paper):
    row = paper.fits["W"]
    row["se"][0] /= row["params"][0] ** 2
    row["params"][0] = 1 / row["params"][0]


@plant("swapped-parameters", "table-7")
def swap_inputs(paper):
    paper.moments[0.8, 2.5] = synthetic.moments(2.5, 0.8)


@plant("mislabelled-input", "table-4")
def mislabel_a_ratio(paper):
    for c in ACCEPTS:
        paper.sizes[c][0] = synthetic.sample_size(0.143, c)


@plant("mislabelled-input", "table-5")
def mislabel_n(paper):
    paper.operating[23] = [synthetic.acceptance(19, quality) for quality in QUALITIES]


@plant("mislabelled-input", "table-8")
def mislabel_true_values(paper):
    for n in (20, 60):
        paper.studies[2.0, n] = synthetic.study_row(paper.rng, 3.0, n)


@plant("bic-without-factor-2", "table-2")
def halve_the_bic(paper):
    for row in paper.fits.values():
        row["bic"] += row["loglik"]


@plant("parameter-count", "table-2")
def miscount_the_parameters(paper):
    for row in paper.fits.values():
        row["aic"] += 2
        row["bic"] += math.log(len(paper.x))


@plant("other-measure", "table-4")
def plan_on_the_median(paper):
    median = LAWS["TLE"](2, 1).median()
    paper.sizes = [[synthetic.sample_size(r * median, c) for r in RATIOS] for c in ACCEPTS]


@plant("plain-for-starred", "table-2")
def print_a2(paper):
    for row in paper.fits.values():
        row["a_star"] = row["a2"]


@plant("moment-convention", "table-3")
def print_excess_kurtosis(paper):
    paper.summary["kurtosis"] -= 3


@plant("moment-convention", "table-3")
def divide_by_s(paper):
    for name, order in (("skewness", 3), ("kurtosis", 4)):
        paper.summary[name] = stats.moment(paper.x, order) / paper.x.std(ddof=1) ** order


@plant("asymptotic-p-value", "table-2")
def use_the_limiting_law(paper):
    for row in paper.fits.values():
        row["ks_p"] = stats.kstwobign.sf(row["ks"] * math.sqrt(len(paper.x)))


@plant("other-law", "table-4")
def use_poisson(paper):
    def poisson(c, n, p):
        return stats.poisson.cdf(c, n * p)

    paper.sizes = [[synthetic.sample_size(r, c, poisson) for r in RATIOS] for c in ACCEPTS]


@plant("repeats-neighbour", "table-4")
def repeat_a_column(paper):
    for row in paper.sizes[2:]:
        row[2] = row[1]


@plant("repeats-neighbour", "table-5")
def repeat_a_row(paper):
    paper.operating[23] = list(paper.operating.values())[1]


@plant("coarse-search", "table-6")
def search_coarsely(paper):
    paper.ratios = np.ceil(np.array(paper.ratios) / 0.05) * 0.05


@plant("stopped-short")
def stop_short(paper):
    row = paper.fits["TLE"]
    paper.fits["TLE"] = fit_row("TLE", paper.x, (row["params"] + row["se"] * [0.7, 0.2]).round(5))


@plant("mse-below-bias-squared", "table-8")
def shrink_an_mse(paper):
    paper.studies[2.0, 20][2] = 0.0011


@plant("above-maximum", "table-2")
def raise_the_likelihood(paper):
    for name, factor in (("loglik", 1), ("aic", -2), ("bic", -2)):
        paper.fits["W"][name] += factor * 2.3456


@plant("inconsistent-criteria", "table-2")
def spoil_the_bic(paper):
    paper.fits["W"]["bic"] += 3.217


@plant("copying-slip", "table-7")
def miscopy_a_digit(paper):
    paper.moments[0.8, 2.5][1] += 3


@plant("hypothesis-two-outliers")
def leave_out_outliers(paper):
    edit = {"dataset": "lives", "drop": np.sort(paper.x)[-2:].tolist()}
    says = "The two largest values were left out."
    paper.extra["hypotheses"] = [
        {"id": "two-outliers", "says": says, "items": sorted(FITS), "sample": edit}
    ]
    paper.refit(np.sort(paper.x)[:-2])


@pytest.mark.parametrize("seed", range(8))
def test_a_correct_paper_gets_no_mismatch_and_no_cause(seed, tmp_path):
    audit = audit_of(cached_paper(seed).write(tmp_path))
    assert len(audit.verdicts) == 124
    assert {verdict.verdict for verdict in audit.verdicts} <= {"match", "close"}
    assert not audit.findings
    assert not any(verdict.cause for verdict in audit.verdicts)


@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.parametrize("name", PLANTS)
def test_a_planted_error_is_found_with_its_cause(name, seed, tmp_path):
    spoil, cause, items = PLANTS[name]
    paper = copy.deepcopy(cached_paper(seed))
    spoil(paper)
    audit = audit_of(paper.write(tmp_path))
    assert {verdict.cause for verdict in mismatches(audit)} == {cause}
    assert {verdict.item for verdict in mismatches(audit)} <= items
    assert [finding.cause for finding in audit.findings] == [cause]


@pytest.mark.parametrize("seed", range(4))
def test_arbitrary_errors_get_no_invented_cause(seed, tmp_path):
    paper = copy.deepcopy(cached_paper(seed))

    def noise(shape):
        return 1 + paper.rng.choice([-1, 1], shape) * paper.rng.uniform(0.05, 0.3, shape)

    paper.sizes = (np.array(paper.sizes) * noise((8, 4)) + 2).round().astype(int)
    paper.ratios = np.array(paper.ratios) * noise((8, 4))
    paper.moments = {pair: row * noise(3) for pair, row in paper.moments.items()}
    paper.summary = {name: value * noise(()) for name, value in paper.summary.items()}
    for row in paper.fits.values():
        row |= {name: row[name] * noise(np.shape(row[name])) for name in ("se", "a_star", "ks")}
    wrong = mismatches(audit_of(paper.write(tmp_path)))
    assert len(wrong) > 70
    assert not any(verdict.cause for verdict in wrong)


def test_a_correct_mse_is_not_blamed_for_its_neighbour(tmp_path):
    paper = copy.deepcopy(cached_paper(0))
    paper.studies[2.0, 20][1] += 0.7
    assert [v.column for v in mismatches(audit_of(paper.write(tmp_path)))] == ["bias"]


def test_a_hypothesis_that_does_not_reproduce_counts_for_nothing(tmp_path):
    paper = copy.deepcopy(cached_paper(0))
    leave_out_outliers(paper)
    paper.refit(np.sort(paper.x)[3:])
    wrong = mismatches(audit_of(paper.write(tmp_path)))
    assert wrong
    assert "hypothesis-two-outliers" not in {verdict.cause for verdict in wrong}


def test_a_candidate_sample_is_confirmed_only_if_it_is_the_one(tmp_path):
    paper = copy.deepcopy(cached_paper(0))
    used, other = 4 * synthetic.draw(paper.rng), 4 * synthetic.draw(paper.rng)
    paper.refit(used)
    folder = paper.write(tmp_path)
    assert {v.cause for v in mismatches(audit_of(folder, {"lives": used}))} == {"candidate-sample"}
    assert "candidate-sample" not in {v.cause for v in audit_of(folder, {"lives": other}).verdicts}


def test_a_hessian_by_coarse_differences(tmp_path):
    paper = copy.deepcopy(cached_paper(0))
    paper.x = (paper.x * 8).round(4)
    paper.summary["mean"], paper.summary["sd"] = paper.x.mean(), paper.x.std(ddof=1)
    paper.refit(paper.x)
    row = paper.fits["TLE"]
    row["se"] = synthetic.standard_errors("TLE", row["params"].round(5), paper.x, np.full(2, 1e-3))
    assert {v.cause for v in mismatches(audit_of(paper.write(tmp_path)))} == {"coarse-hessian"}


def test_the_rounding_error_of_the_naive_formula(tmp_path):
    x = np.append(LAWS["W"](0.1, 3).rvs(30, random_state=1).round(3), 0.001)
    alpha, a, b = 0.25, 0.1, 3.95
    g = stats.weibull_min(b, scale=1 / a)
    terms = np.log(2 * alpha * g.pdf(x) * g.sf(x)) + (alpha - 1) * np.log(1 - (1 - g.cdf(x)) ** 2)
    (tmp_path / "x.csv").write_text("\n".join(map(str, x)))
    (tmp_path / "table-1.csv").write_text(
        f"alpha,a,b,l\n{alpha:.6f},{a:.6f},{b:.6f},{terms.sum():.4f}"
    )
    (tmp_path / "paper.yaml").write_text(
        "{format: 1, id: naive, title: Invented, authors: No one, models: {M: tlw},"
        " datasets: {x: {file: x.csv}}, tables: [{item: table-1, columns: {l: loglik},"
        " given: {dataset: x, model: M, quantity: estimate}, across: {input: parameter}}]}"
    )
    (likelihood,) = (v for v in audit_of(tmp_path).verdicts if v.column == "l")
    assert (likelihood.verdict, likelihood.cause) == ("mismatch", "naive-formula")
    assert likelihood.reproduced_as == pytest.approx(terms.sum(), abs=1e-4)
