"""Seeded, correct papers whose every number comes from SciPy, and into which errors can be put."""

import csv
import math
from dataclasses import dataclass, field, replace

import numpy as np
import yaml
from scipy import optimize, stats

from toppleone.audit.calculator import Calculator
from toppleone.audit.explain import explain_paper
from toppleone.audit.formulas import judge_formulas
from toppleone.audit.judge import judge_paper
from toppleone.papers.folder import load_paper
from toppleone.papers.formulas import load_formulas
from toppleone.papers.paper import Paper
from toppleone.recompute.results import Results

LAWS = {
    "TLE": lambda alpha, rate: stats.exponweib(alpha, 1, scale=1 / (2 * rate)),
    "W": lambda rate, b: stats.weibull_min(b, scale=1 / rate),
}
STATISTICS = {"loglik": 3, "aic": 3, "bic": 3, "a_star": 4, "ks": 4, "ks_p": 4, "a2": 4}
MODELS = {"TLE": "tle", "W": "weibull", "E": "exponential", "TLW": "tlw"}
RATIOS = (0.15, 0.25, 0.4, 0.8)
QUALITIES = (1.5, 2, 2.5, 3, 4)
ACCEPTS = range(8)
MEMORY = {}  # keyed by content, so the papers can share their simulations
PLAN = {"model": "TLE", "params": {"alpha": 2}}


def loglik(model, params, x):
    if model == "TLE":
        return stats.exponweib.logpdf(x, params[0], 1, scale=1 / (2 * params[1])).sum()
    return stats.weibull_min.logpdf(x, params[1], scale=1 / params[0]).sum()


def maximise(model, x):
    start = [1, 0.5 / x.mean()] if model == "TLE" else [1 / x.mean(), 1]
    options = {"xatol": 1e-8, "fatol": 1e-11}
    found = optimize.minimize(
        lambda t: -loglik(model, np.exp(t), x), np.log(start), method="Nelder-Mead", options=options
    )
    return np.exp(found.x)


def information(model, params, x, steps):
    def second(a, b):
        corners = (
            i * j * loglik(model, params + i * a + j * b, x) for i in (-1, 1) for j in (-1, 1)
        )
        return -sum(corners) / (4 * a.sum() * b.sum())

    return np.array([[second(a, b) for a in np.diag(steps)] for b in np.diag(steps)])


def standard_errors(model, params, x, steps):
    return np.sqrt(np.diag(np.linalg.inv(information(model, params, x, steps))))


def anderson_darling(u):
    u = np.sort(u)
    return -len(u) - np.mean((2 * np.arange(len(u)) + 1) * (np.log(u) + np.log1p(-u[::-1])))


def fit_row(model, x, params=None):
    params = maximise(model, x) if params is None else np.array(params)
    law, top, n = LAWS[model](*params), loglik(model, params, x), len(x)
    normal = stats.norm.cdf(stats.zscore(stats.norm.ppf(law.cdf(x)), ddof=1))
    test = stats.kstest(x, law.cdf, method="exact" if len(set(x)) == n else "asymp")
    return {
        "params": params,
        "se": standard_errors(model, params, x, 1e-4 * params),
        "loglik": top,
        "aic": 4 - 2 * top,
        "aicc": 4 - 2 * top + 12 / (n - 3),
        "bic": 2 * math.log(n) - 2 * top,
        "hqic": 4 * math.log(math.log(n)) - 2 * top,
        "a2": anderson_darling(law.cdf(x)),
        "a_star": anderson_darling(normal) * (1 + 0.75 / n + 2.25 / n**2),
        "ks": test.statistic,
        "ks_p": test.pvalue,
        "ks_p_exact": stats.kstwo.sf(test.statistic, n),
        "ks_p_asymptotic": stats.kstwobign.sf(test.statistic * math.sqrt(n)),
    }


def failure_probability(ratio):
    return (-math.expm1(-2 * ratio)) ** 2


def sample_size(ratio, c, cdf=stats.binom.cdf):
    sizes = np.arange(c + 1, 2000)
    return int(sizes[np.argmax(cdf(c, sizes, failure_probability(ratio)) <= 0.05)])


def acceptance(n, quality):
    return stats.binom.cdf(2, n, failure_probability(0.4 / quality))


def minimum_ratio(ratio, c):
    p = stats.beta.ppf(0.05, c + 1, sample_size(ratio, c) - c)
    return ratio / (-math.log1p(-math.sqrt(p)) / 2)


def moments(a, b):
    return [math.gamma(1 + r / b) / a**r for r in (1, 2, 3)]


def study_row(rng, rate, n):
    """The estimate of an exponential's rate is n over a gamma variable."""
    estimates = n / rng.gamma(n, 1 / rate, 4000)
    return [estimates.mean(), estimates.mean() - rate, np.mean((estimates - rate) ** 2)]


@dataclass
class Synthetic:
    rng: np.random.Generator
    x: np.ndarray
    fits: dict
    summary: dict
    sizes: list
    operating: dict
    ratios: list
    moments: dict
    studies: dict
    extra: dict = field(default_factory=dict)  # keys of paper.yaml
    samples: dict = field(default_factory=dict)  # listed beside `x`
    candidates: dict = field(default_factory=dict)
    edits: list = field(default_factory=list)  # (item, function of its printed rows)
    appendix: list = field(default_factory=list)  # further tables, as (spec, rows)
    formulas: list = field(default_factory=list)  # entries of formulas.yaml
    statistics: dict = field(default_factory=STATISTICS.copy)
    models: dict = field(default_factory=MODELS.copy)
    defined: bool = False  # the paper defines its statistics, so that no other definition passes

    def refit(self, x, *models):
        self.fits |= {model: fit_row(model, x) for model in models or LAWS}

    def printed(self):
        """By item: the specification of each table, and its rows as text."""
        tables = {}
        for number, (spec, rows) in enumerate([*self.tables(), *self.appendix], 1):
            item = spec.get("item", f"table-{number}")
            rows = [[str(text) for text in row] for row in rows]
            for edit in (edit for edited, edit in self.edits if edited == item):
                rows = edit(rows)
            if self.defined:
                spec = spec | {"given": spec["given"] | {"definition": "default"}}
            tables[item] = {"item": item} | spec, rows
        return tables

    def tables(self):
        def estimates(row):
            return [f"{p:.5f} ({e:.5f})" for p, e in zip(row["params"], row["se"], strict=True)]

        def digits(values, places):
            return [f"{value:.{places}f}" for value in values]

        fitted = {"dataset": "lives"}
        ratios = {"labels": {"c": "accept"}, "across": {"input": "ratio"}}
        yield (
            {
                "given": fitted | {"quantity": ["estimate", "se"]},
                "labels": {"Model": "model"},
                "across": {"input": "parameter"},
            },
            [
                ["Model", "alpha", "lambda", "a", "b"],
                ["TLE", *estimates(self.fits["TLE"]), "", ""],
                ["W", "", "", *estimates(self.fits["W"])],
            ],
        )
        yield (
            {
                "given": fitted,
                "labels": {"Model": "model"},
                "columns": {name: name for name in self.statistics},
            },
            [
                ["Model", *self.statistics],
                *(
                    [m, *(f"{row[k]:.{d}f}" for k, d in self.statistics.items())]
                    for m, row in self.fits.items()
                ),
            ],
        )
        yield (
            {"given": fitted, "columns": {s: f"sample_{s}" for s in self.summary} | {"n": "count"}},
            [[*self.summary, "n"], [*digits(self.summary.values(), 4), len(self.x)]],
        )
        yield (
            {"given": PLAN | {"quantity": "sample_size", "confidence": 0.95}} | ratios,
            [["c", *RATIOS], *([c, *row] for c, row in enumerate(self.sizes))],
        )
        yield (
            {
                "given": PLAN | {"quantity": "oc", "accept": 2, "ratio": 0.4},
                "labels": {"n": "n"},
                "across": {"input": "quality"},
            },
            [["n", *QUALITIES], *([n, *digits(row, 4)] for n, row in self.operating.items())],
        )
        yield (
            {"given": PLAN | {"quantity": "minimum_ratio", "confidence": 0.95, "risk": 0.05}}
            | ratios,
            [["c", *RATIOS], *([c, *digits(row, 4)] for c, row in enumerate(self.ratios))],
        )
        yield (
            {
                "given": {"model": "W", "quantity": "moment"},
                "labels": {"a": "params.a", "b": "params.b"},
                "across": {"input": "order"},
            },
            [
                ["a", "b", 1, 2, 3],
                *([*pair, *digits(row, 4)] for pair, row in self.moments.items()),
            ],
        )
        yield (
            {
                "given": {"model": "E", "parameter": "lambda", "replications": 4000},
                "labels": {"rate": "params.lambda", "n": "n"},
                "columns": {"mean": "mean_estimate", "bias": "bias", "mse": "mse"},
            },
            [
                ["rate", "n", "mean", "bias", "mse"],
                *([*pair, *digits(row, 4)] for pair, row in self.studies.items()),
            ],
        )

    def write(self, folder):
        folder.mkdir(exist_ok=True)
        datasets = {}
        for name, x in ({"lives": self.x} | self.samples).items():
            (folder / f"{name}.csv").write_text("\n".join(map(str, x.tolist())))
            datasets[name] = {"file": f"{name}.csv"}
        specs = []
        for item, (spec, rows) in self.printed().items():
            specs.append(spec)
            with (folder / f"{item}.csv").open("w", newline="") as file:
                csv.writer(file).writerows(rows)
        paper = {"format": 1, "id": "synthetic", "title": "An invented paper", "authors": "No one"}
        paper |= {"datasets": datasets, "tables": specs}
        paper |= {"models": self.models}
        paper |= self.extra
        yaml.SafeDumper.ignore_aliases = lambda *_: True
        (folder / "paper.yaml").write_text(yaml.safe_dump(paper, sort_keys=False))
        if self.formulas:
            formulas = {"format": 1, "formulas": self.formulas}
            (folder / "formulas.yaml").write_text(yaml.safe_dump(formulas))
        return folder


def draw(rng, size=40):
    return (
        LAWS["TLE"](rng.uniform(1.5, 4), rng.uniform(0.03, 0.1))
        .rvs(size, random_state=rng)
        .round(4)
    )


def summary_of(x):
    moments = {"skewness": stats.skew(x), "kurtosis": stats.kurtosis(x, fisher=False)}
    return {"mean": x.mean(), "sd": x.std(ddof=1)} | moments


def correct_paper(seed, kind=Synthetic):
    rng = np.random.default_rng(seed)
    x = draw(rng)
    shapes = [(0.8, 2.5), (1.5, 3.0), (float(rng.integers(11, 30)) / 10, 0.9)]
    return kind(
        rng=rng,
        x=x,
        fits={model: fit_row(model, x) for model in LAWS},
        summary=summary_of(x),
        sizes=[[sample_size(ratio, c) for ratio in RATIOS] for c in ACCEPTS],
        operating={
            n: [acceptance(n, q) for q in QUALITIES] for n in (9, int(rng.integers(14, 17)), 23)
        },
        ratios=[[minimum_ratio(ratio, c) for ratio in RATIOS] for c in ACCEPTS],
        moments={pair: moments(*pair) for pair in shapes},
        studies={(rate, n): study_row(rng, rate, n) for rate in (0.5, 2.0) for n in (20, 60)},
    )


def audit_of(folder, candidates=None, memory=MEMORY):
    paper = Paper.model_validate_json(load_paper(folder).model_dump_json())  # as ingest hands it on
    calculator = replace(Calculator.for_paper(paper, Results(), seed=1), memory=memory)
    judged, formulas = judge_paper(paper, calculator), load_formulas(folder, dict(paper.models))
    judged.verdicts += judge_formulas(paper.about.id, formulas)
    return explain_paper(paper, judged, calculator, candidates or {}, formulas)
