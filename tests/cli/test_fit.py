import json
import math
import re
import shlex
import subprocess
from html.parser import HTMLParser

import numpy as np
import pytest
from scipy import optimize, stats

from toppleone.analysis.empirical import KaplanMeier, failure_rates
from toppleone.cli.main import main
from toppleone.sample import Sample
from toppleone.shipped import DATASETS, ROOT

WEIBULL = 100 * np.random.default_rng(1).weibull(1.7, 3000)
EARLY = np.quantile(WEIBULL, 0.01)
HARD = {
    "ties": {"time": np.ceil(WEIBULL[:500] / 80)},
    "censored": {"time": np.minimum(WEIBULL, EARLY), "event": (WEIBULL < EARLY) * 1},
    "six orders": {"time": 10 ** np.random.default_rng(2).uniform(-3, 3, 200)},
}


@pytest.fixture
def save(tmp_path):
    def save(name="data.csv", **columns):
        rows = (",".join(map(str, row)) for row in zip(*columns.values(), strict=True))
        (tmp_path / name).write_text("\n".join([",".join(columns), *rows]))
        return tmp_path / name

    return save


@pytest.fixture
def run(capsys):
    def run(*words, status=0):
        assert main(["fit", *map(str, words), "--json"]) == status
        return json.loads(capsys.readouterr().out, parse_constant=pytest.fail)

    return run


def by_model(result):
    return {found["model"]: found for found in result["fits"]}


def test_every_model_that_suits_the_data_is_ranked(run):
    result = run(DATASETS / "ball-bearings.csv")
    fits = by_model(result)
    assert result["n"] == 24
    assert {"exponential", "qexp", "tle", "tlqe", "tlw", "tlga", "tllc", "tll"} < fits.keys()
    assert {"weibull", "gamma", "loglogistic"} < fits.keys()
    assert not {"tl", "moetl"} & fits.keys()
    assert fits["tle"]["params"] == pytest.approx({"alpha": 5.5754, "lambda": 0.01653}, rel=3e-4)
    assert fits["tle"]["aic"] == pytest.approx(4 + 2 * 117.4342, abs=2e-4)
    ranked = [found for found in result["fits"] if found["status"] == "converged"]
    assert [found["rank"] for found in ranked] == list(range(1, len(ranked) + 1))
    assert ranked == sorted(ranked, key=lambda found: found["aic"])


def test_proportions_get_the_bounded_models_too(run):
    fits = by_model(run(DATASETS / "components.csv"))
    assert (fits["tl"]["loglik"], fits["moetl"]["loglik"]) == pytest.approx(
        (15.6167, 16.5625), abs=1e-4
    )


def test_a_boundary_fit_has_no_estimate_and_no_rank(run, capsys):
    words = [str(DATASETS / "guinea-pigs.csv"), "--model", "tlga", "--model", "exponential"]
    first, last = run(*words)["fits"]
    assert (first["model"], last["status"], last["rank"]) == ("exponential", "boundary", None)
    assert (last["params"], last["se"], last["wald"], last["ks"]) == ({}, {}, {}, None)
    assert last["loglik"] == pytest.approx(-390.39, abs=0.01)
    main(["fit", *words])
    text = capsys.readouterr().out
    assert re.search(r"tlga +boundary +-390\.\d+ .*alpha → ∞", text)
    assert "limit of tlga would have a lower AIC than exponential" in text


@pytest.mark.parametrize("case", HARD)
def test_hard_samples_agree_with_scipy_in_any_unit(run, save, case):
    columns = HARD[case]
    time, failed = columns["time"], columns.get("event", np.ones(len(columns["time"]))) == 1
    shape, _, scale = stats.weibull_min.fit(
        stats.CensoredData.right_censored(time, ~failed), floc=0
    )
    law = stats.weibull_min(shape, scale=scale)
    expected = law.logpdf(time[failed]).sum() + law.logsf(time[~failed]).sum()
    results = []
    for unit in (1e-9, 1e9):
        models = [f"--model={name}" for name in ("weibull", "tle", "tlw", "tlqe")]
        fits = run(save(**columns | {"time": time * unit}), *models)["fits"]
        shift = failed.sum() * math.log(unit)
        results.append({(f["model"], f["status"]): f["loglik"] + shift for f in fits})
    assert results[0] == pytest.approx(results[1], abs=1e-3)
    assert results[0]["weibull", "converged"] == pytest.approx(expected, abs=1e-4)


def test_counts_are_repeated_rows(run, save):
    grouped = run(save(time=[3, 5, 9, 0, 14], count=[2, 1, 3, 0, 1]), "--model=tle")
    assert grouped["fits"] == run(save(time=[9, 3, 5, 9, 3, 9, 14]), "--model=tle")["fits"]
    assert grouped["n"] == 7


@pytest.mark.parametrize(
    ("columns", "options", "message"),
    [
        ({"time": [3, 0, 2, 5]}, "", "line 3: the sample has a zero"),
        ({"time": [3, 1, -2, 5]}, "--model tlw", "line 4: the sample has a negative value, -2"),
        ({"time": [2, 2, 2]}, "", "constant"),
        ({"time": [1, 2, 3], "event": [0, 0, 0]}, "", "too few failures"),
        ({"time": [1, 2, 3], "event": [0, 1, 0]}, "", "too few failures"),
        ({"time": [1, 2]}, "--model tlw", "tlw needs at least 3"),
        ({"time": [1, 2]}, "--model moetl", "between 0 and 1"),
        ({"time": [1, 2]}, "--model tlww", "did you mean tlw"),
        ({"time": [1, 2, 3], "event": [1, 1, 0]}, "--model exponential --bootstrap 9", "censored"),
        ({"time": [1, 2]}, "--bootstrap 0", "1 to 1,000,000"),
        ({"time": [1, 2]}, "--level 95", "between 0 and 1"),
        ({"time": [1, 2]}, "--range a", "belong to a model given by --cdf"),
        ({"time": [1, 2]}, "--cdf x^a --range a=1", "LOW:HIGH"),
        ({"time": [1, 2]}, "--estimator mpss", "did you mean mps"),
        ({"time": [1, 2]}, "--estimator local-mle", "true values of a simulation"),
        ({"time": [1, 2]}, "--estimator bayes --model weibull", "needs a prior"),
        ({"time": [1, 2]}, "--estimator ls --profile", "belong to the estimator mle"),
        ({"time": [1, 2, 3], "event": [1, 1, 0]}, "--estimator ls", "needs a complete sample"),
        ({"time": [1, 2]}, "--model gamma --known shap=2", "did you mean shape"),
        ({"time": [1, 2]}, "--model gamma --known shape=-2", "shape"),
        ({"time": [1, 2]}, "--known b=2", "needs its model"),
        ({"time": [1, 2]}, "--model beta(formula)", "needs --cdf or --pdf"),
    ],
)
def test_bad_input_names_its_cause(run, save, columns, options, message):
    assert message in run(save(**columns), *options.split(), status=2)["error"]


def test_the_page_never_replaces_the_data(run, save):
    path = save(time=[1, 2, 4])
    assert "overwrite" in run(path, "--html", path, status=2)["error"]


def test_values_on_the_whole_line(run, save):
    result = run(save(x=np.random.default_rng(3).logistic(size=40)))
    assert by_model(result).keys() == {"tllc", "logistic"}
    assert "negative values" in result["notes"][1]


def test_a_formula_has_its_closed_form_estimate(run, save):
    result = run(save(time=[0.2, 0.5, 0.9]), "--cdf=x^a", "--range=a", "--support=0:1")
    assert result["fits"][0]["params"]["a"] == pytest.approx(-3 / math.log(0.09), rel=1e-6)


FAILURES = [54, 187, 216, 240, 244, 335, 361, 373, 375, 386]


def test_suspensions_and_counts_give_the_fit_of_survreg(run, save):
    columns = {"x": [*FAILURES, 500], "c": [0] * 10 + [1], "n": [1] * 10 + [10]}
    refusal = run(save(**columns), status=2)["error"]
    assert all(advice in refusal for advice in ("--event c=0", "--count n"))
    result = run(save(**columns), "--model=weibull", "--event=c=0", "--count=n")
    (found,) = result["fits"]
    assert (found["params"]["b"], found["loglik"]) == pytest.approx((1.7208, -75.1346), abs=1e-4)
    assert "20 units, 10 failed, from column 'c'" in result["notes"][0]
    assert (result["warnings"], found["local_maximum"]) == ([], None)


def test_a_doubt_is_in_the_json_on_standard_error_and_on_the_page(save, capsys, tmp_path):
    path = save(week=[*FAILURES, 500], arrest=[1] * 10 + [0])
    page = tmp_path / "page.html"
    main(["fit", str(path), "--column=week", "--model=exponential", "--json", f"--html={page}"])
    printed = capsys.readouterr()
    (warning,) = json.loads(printed.out)["warnings"]
    assert all("--event arrest=1" in text for text in (warning, printed.err, page.read_text()))


def test_the_peak_below_a_boundary_is_shown(run, save, capsys, tmp_path):
    path = save(time=[225, 171, 198, 189, 135, 162, 135, 117, 162])
    words = ["--cdf=1-exp(-((x-m)/s)^c)", "--range=m=-inf:inf", "--range=s", "--range=c"]
    words += ["--support=m:inf", f"--html={tmp_path / 'page.html'}"]
    (found,) = run(path, *words)["fits"]
    peak = found["local_maximum"]
    c, m, s = (peak["params"][name] for name in "cms")
    assert (found["status"], c, m) == (
        "boundary",
        pytest.approx(1.808, abs=1e-3),
        pytest.approx(108.35, abs=0.01),
    )
    assert peak["loglik"] == pytest.approx(
        stats.weibull_min.logpdf(np.loadtxt(path, skiprows=1), c, m, s).sum()
    )
    main(["fit", str(path), *words])
    for text in (capsys.readouterr().out, (tmp_path / "page.html").read_text(encoding="utf-8")):
        assert re.search(r"(?s)Local maximum.*108\.3", text)


def test_an_estimate_at_an_end_of_the_support_has_no_standard_error(run, save, capsys):
    path = save(time=FAILURES)
    (found,) = run(path, "--model=pareto", "--profile")["fits"]
    shape = 10 / np.log(np.divide(FAILURES, 54)).sum()
    assert sorted(found["params"].values()) == pytest.approx([shape, 54])
    assert (found["status"], list(found["se"].values()).count(None)) == ("converged", 1)
    main(["fit", str(path), "--model=pareto"])
    assert "nan" not in capsys.readouterr().out


def test_known_parameters_densities_and_generators(run, save):
    path, mean = save(time=FAILURES), np.mean(FAILURES)
    (found,) = run(path, "--model=gamma", "--known=shape=3")["fits"]
    assert (found["k"], found["params"]) == (1, pytest.approx({"scale": mean / 3}))
    result = run(path, "--pdf=k^a*x*exp(-k*x)*3", "--range=k", "--known=a=2")
    assert result["fits"][0]["params"] == pytest.approx({"k": 2 / mean}, rel=1e-5)
    assert "integrate" in result["warnings"][0]
    words = ["--cdf=1-exp(-k*x)", "--range=k", "--model=topp-leone(formula)", "--model=tle"]
    fits = by_model(run(path, *words))
    assert fits["topp-leone(formula)"]["loglik"] == pytest.approx(fits["tle"]["loglik"])


def test_other_estimators(run, save):
    path = save(time=FAILURES)
    (found,) = run(path, "--model=exponential", "--estimator=mps")["fits"]
    spacings = optimize.minimize_scalar(
        lambda scale: -np.log(np.diff([0, *stats.expon.cdf(FAILURES, 0, scale), 1])).sum(),
        bounds=(100, 900),
    )
    assert 1 / found["params"]["lambda"] == pytest.approx(spacings.x, rel=1e-5)
    words = [
        "--model=exponential",
        "--estimator=bayes",
        "--prior=gamma(2, 100)",
        "--loss=quadratic",
    ]
    (found,) = run(path, *words)["fits"]
    posterior = stats.gamma(12, scale=1 / (100 + sum(FAILURES)))
    assert found["params"]["lambda"] == pytest.approx(posterior.mean() * 10 / 12)
    assert found["posterior"]["lambda"]["interval"] == pytest.approx(
        posterior.interval(0.95), rel=1e-3
    )


def test_the_catalogue_is_listed_and_searched(run):
    everything, some = (run("--list-models", *words)["models"] for words in ([], ["lindley"]))
    assert {"weibull", "transmuted", "tle"} < {entry["id"] for entry in everything}
    assert "lindley" in {entry["id"] for entry in some}
    assert len(some) < 10


def test_profile_interval_of_an_exponential_rate(run, save):
    path = save(time=[10, 20, 30, 40], event=[1, 1, 1, 0])
    (found,) = run(path, "--model=exponential", "--profile", "--level=0.9")["fits"]

    def excess(rate):
        return 2 * (3 * math.log(0.03 / rate) + 100 * rate - 3) - stats.chi2.ppf(0.9, 1)

    expected = [optimize.brentq(excess, *ends) for ends in ((1e-6, 0.03), (0.03, 1))]
    assert found["profile"]["lambda"] == pytest.approx(expected, rel=1e-5)


def test_the_bootstrap_is_seeded_and_agrees_with_scipy(run, save):
    time = WEIBULL[:12]
    words = [save(time=time), "--model=exponential", "--bootstrap=1999"]
    first, again, other = (run(*words, f"--seed={seed}")["fits"][0] for seed in (1, 1, 2))
    assert first == again
    assert first["bootstrap"]["ks"] != other["bootstrap"]["ks"]
    expected = stats.goodness_of_fit(
        stats.expon, time, known_params={"loc": 0}, statistic="ks", n_mc_samples=1999, rng=0
    )
    assert first["bootstrap"]["ks"] == pytest.approx(expected.pvalue, abs=0.04)
    assert first["bootstrap"]["ks"] < first["ks_p"] - 0.04


def test_kaplan_meier_agrees_with_scipy():
    time, running = np.ceil(WEIBULL[:200] / 20), WEIBULL[200:400] > 110
    estimate = KaplanMeier.of(Sample.of(time, ~running).merged())
    expected = stats.ecdf(stats.CensoredData.right_censored(time, running)).sf
    assert estimate.survival == pytest.approx(expected.evaluate(estimate.times))


def test_failure_rates_count_the_time_at_risk():
    data = Sample.of([1, 2, 3, 5], [1, 1, 0, 1], [1, 2, 1, 1]).merged()
    assert failure_rates(data, np.array([0, 2, 5])) == pytest.approx([3 / 9, 1 / 4])


class Elements(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.found = []
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))


@pytest.mark.parametrize("case", ["censored", "six orders"])
def test_the_page_is_self_contained_repeatable_and_escaped(run, save, tmp_path, case):
    columns = HARD[case] | {"<script>": ["a"] * len(HARD[case]["time"])}
    path, pages = save("<img src=x>.csv", **columns), []
    for name in ("one.html", "two.html"):
        run(path, "--model=weibull", "--html", tmp_path / name)
        pages.append((tmp_path / name).read_text(encoding="utf-8"))
    assert pages[0] == pages[1]
    elements = Elements(pages[0]).found
    assert not {"script", "img"} & {tag for tag, _ in elements}
    assert "&lt;img" in pages[0]
    assert "&lt;script" in pages[0]
    assert all(found.get("href", "#").startswith(("#", "data:")) for _, found in elements)
    plots = [found["aria-label"].split(".")[0] for tag, found in elements if tag == "svg"]
    assert plots == ["Density", "Distribution", "P-P plot", "Q-Q plot", "Hazard"]
    assert ("Kaplan-Meier" in pages[0]) == (case == "censored")


def test_a_page_with_no_estimate_still_shows_the_data(run, save, tmp_path):
    result = run(save(time=[4, 5, 6, 7]), "--model=lomax", "--html", tmp_path / "page.html")
    assert "No model has an estimate." in result["notes"]
    assert (tmp_path / "page.html").read_text(encoding="utf-8").count("<svg") == 3


def test_the_commands_of_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    manual = (ROOT / "docs" / "fit.md").read_text(encoding="utf-8")
    for line in manual.split("```sh\n")[1].split("```")[0].splitlines():
        if line.startswith("toppleone"):
            assert main(shlex.split(line)[1:]) == 0
        else:
            subprocess.run(line, shell=True, check=True)
    assert (tmp_path / "pumps.html").exists()
