"""The ways in which a cause's declaration can spoil a correct paper. All compute with SciPy."""

import numpy as np
import synthetic
from scipy import optimize, stats
from synthetic import ACCEPTS, LAWS, RATIOS, Synthetic, fit_row, standard_errors


class Specimen(Synthetic):
    def put(self, **values):
        vars(self).update(values)

    def draw(self):
        return synthetic.draw(self.rng)

    def resample(self, x):
        self.x, self.summary = x, synthetic.summary_of(x)
        self.refit(x)

    def offer(self, x):
        return self.candidates.setdefault("lives", x)

    def list_too(self, x):
        return self.samples.setdefault("others", x)

    def rearrange(self, item, edit):
        self.edits.append((item, edit))

    def retype(self, item, row, column, edit):
        def edited(rows):
            rows[row][column] = edit(rows[row][column])
            return rows

        self.rearrange(item, edited)

    def suppose(self, *items, **keys):
        hypothesis = {"id": "supposed", "says": "It was so. We think.", "items": list(items)}
        self.extra["hypotheses"] = [hypothesis | keys]

    def drop_outliers(self, count, supposed):
        edit = {"dataset": "lives", "drop": np.sort(self.x)[-supposed:].tolist()}
        self.suppose("table-1", "table-2", sample=edit)
        self.refit(np.sort(self.x)[:-count])

    def restate(self, model, **formulas):
        row = self.fits[model]
        row |= {name: formula(row) for name, formula in formulas.items()}

    def redefine(self, formulas):
        """Print each formula in place of the statistic that it is named for."""
        if "ks_p" in formulas and formulas["ks_p"](self.fits["W"]) == self.fits["W"]["ks_p"]:
            self.resample(np.append(self.x[1:], self.x[1]))  # a tie changes the default
        for name, twin in (("a2", "a_star"), ("a_star", "a2")):
            if name in formulas:
                del self.statistics[twin]
        self.defined, sizes = True, {"k": 2, "n": len(self.x)}
        for row in self.fits.values():
            row |= {name: f(row | sizes) for name, f in formulas.items() if name in row}
        known = self.summary | sizes
        for name in self.summary:
            if formula := formulas.get(f"sample_{name}"):
                self.summary[name] = formula(known)

    def add_to_likelihood(self, model, gain):
        for name, factor in (("loglik", 1), ("aic", -2), ("bic", -2)):
            self.fits[model][name] += factor * gain

    def move(self, model, errors, x=None):
        """Take the estimates so many standard errors from the maximum, and all else there."""
        row = self.fits[model]
        params = (row["params"] + row["se"] * errors).round(5)
        self.fits[model] = fit_row(model, self.x if x is None else x, params)

    def permute(self, model, order):
        self.restate(
            model, params=lambda row: row["params"][order], se=lambda row: row["se"][order]
        )

    def invert(self, model, index):
        row = self.fits[model]
        row["se"][index] /= row["params"][index] ** 2
        row["params"][index] = 1 / row["params"][index]

    def difference_coarsely(self):
        self.resample((self.x * self.fits["TLE"]["params"][1] / 0.004).round(4))
        row = self.fits["TLE"]
        row["se"] = standard_errors("TLE", row["params"].round(5), self.x, np.full(2, 1e-3))

    def print_intervals(self, half_width):
        row, z = self.fits["TLE"], stats.norm.ppf(0.975)
        limits = [
            [name, *(f"{round(value, 5) + k * z * half_width(se):.5f}" for k in (-1, 1))]
            for name, value, se in zip(("alpha", "lambda"), row["params"], row["se"], strict=True)
        ]
        spec = {"given": {"dataset": "lives", "model": "TLE"}, "labels": {"of": "parameter"}}
        spec["columns"] = {"from": "ci_lower", "to": "ci_upper"}
        self.appendix.append((spec, [["of", "from", "to"], *limits]))

    def compute_naively(self):
        def loglik(alpha, a, b, naive=False):
            g = stats.weibull_min(b, scale=1 / a)
            inner = 1 - (1 - g.cdf(x)) ** 2 if naive else -np.expm1(2 * g.logsf(x))
            return np.log(2 * alpha * g.pdf(x) * g.sf(x) * inner ** (alpha - 1)).sum()

        x = self.list_too(stats.exponweib.ppf(np.arange(1, 401) / 401, 0.16, 8, scale=10))
        params = [0.16, 0.092, 8]
        for _ in range(4):  # move the smallest value to where G is a few units of rounding
            x[0] = 2.7e-16 ** (1 / params[2]) / params[1]
            found = optimize.fmin(lambda t: -loglik(*t), params, xtol=1e-7, disp=False)
            params = found.round(6)
        spec = {"given": {"dataset": "others", "model": "TLW", "quantity": "estimate"}}
        spec |= {"columns": {"l": "loglik"}, "across": {"input": "parameter"}}
        rows = [["alpha", "a", "b", "l"], [*params, f"{loglik(*params, naive=True):.6f}"]]
        self.appendix.append((spec, rows))

    def take_moments_at(self, a, b):
        self.moments[0.8, 2.5] = synthetic.moments(a, b)

    def plan(self, on_median=False, poisson=False):
        unit = LAWS["TLE"](2, 1).median() if on_median else 1
        cdf = (lambda c, n, p: stats.poisson.cdf(c, n * p)) if poisson else stats.binom.cdf
        self.sizes = [[synthetic.sample_size(r * unit, c, cdf) for r in RATIOS] for c in ACCEPTS]

    def simulate_at(self, rate):
        for n in (20, 60):
            self.studies[2.0, n] = synthetic.study_row(self.rng, rate, n)

    def array(self, values):
        return np.array(values)

    def tabulate(self, given, columns, *rows, **keys):
        spec = {"given": given, "columns": {name: name for name in columns}} | keys
        self.appendix.append((spec, [[*keys.get("labels", ()), *columns], *rows]))

    def exchange(self, item, *order):
        """Each of these rows takes the figures of the next, and the last those of the first."""
        labels = 2 if item == "table-7" else 1

        def moved(rows):
            figures = [rows[row][labels:] for row in (*order[1:], order[0])]
            for row, taken in zip(order, figures, strict=True):
                rows[row] = rows[row][:labels] + taken
            return rows

        self.rearrange(item, moved)

    def repeat_table(self, item, **given):
        spec, rows = self.printed()[item]
        spec = {name: value for name, value in spec.items() if name != "item"}
        self.appendix.append((spec | {"given": spec["given"] | given}, rows))

    def quote(self, model, statistic, error):
        given = {"dataset": "lives", "model": model}
        text = f"{self.fits[model][statistic] + error:.2f}"
        self.tabulate(given, [statistic], [text], item="section-2")

    def raise_rate_to_shape(self):
        """As in F = 1 - exp(-a x^b), with the standard error by the delta method."""
        row = self.fits["W"]
        self.resample((self.x * row["params"][0] / 0.6).round(4))
        row = self.fits["W"]
        a, b = row["params"]
        covariance = np.linalg.inv(
            synthetic.information("W", row["params"], self.x, 1e-4 * row["params"])
        )
        slope = a**b * np.array([b / a, np.log(a)])
        row["params"][0], row["se"][0] = a**b, np.sqrt(slope @ covariance @ slope)

    def lose_leading_digits(self):
        for row, column in ((1, 1), (2, 4)):
            self.retype("table-1", row, column, lambda text: "0" + text[1:])

    def misjudge_errors(self, cause):
        for model, row in self.fits.items():
            matrix = synthetic.information(model, row["params"], self.x, 1e-4 * row["params"])
            row["se"] = row["se"] ** 2 if cause == "variance-for-se" else np.diag(matrix) ** -0.5

    def penalise_at(self, n):
        for model in LAWS:
            self.restate(model, bic=lambda row: 2 * np.log(n) - 2 * row["loglik"])

    def test_at(self, n):
        for model in LAWS:
            self.restate(model, ks_p=lambda row: stats.kstwobign.sf(row["ks"] * np.sqrt(n)))

    def mistake_distance_for_p(self):
        del self.statistics["ks"]
        for model in LAWS:
            self.restate(model, ks_p=lambda row: row["ks"])

    def mistype_a_value(self):
        self.refit(np.where(self.x == self.x.max(), (self.x / 10).round(4), self.x))
        self.x[self.x.argmax()] = 10 * (self.x.max() / 10).round(4)
        self.summary = synthetic.summary_of(self.x)

    def ignore_ties(self):
        self.resample(np.append(self.x, self.x[:5]))
        self.refit(np.unique(self.x))

    def fit_three_models_to(self, x):
        self.refit(x)
        sizes = {"dataset": "lives", "model": "G", "quantity": "estimate"}
        shape, _, scale = stats.gamma.fit(x, floc=0)
        loglik = stats.gamma.logpdf(x, shape, scale=scale).sum()
        gamma = {"cdf": "gamma_cdf(k, x/s)", "parameters": {"k": [0, "inf"], "s": [0, "inf"]}}
        self.models["G"] = gamma
        spec = {"given": sizes, "columns": {"l": "loglik"}, "across": {"input": "parameter"}}
        self.appendix.append(
            (spec, [["k", "s", "l"], [f"{v:.4f}" for v in (shape, scale, loglik)]])
        )

    def misprint_moments(self):
        entry = {"item": "eq-3", "model": "W", "is": "moment"}
        self.formulas.append(entry | {"printed": "Gamma(1 + r/b)/a^(r/b)"})
        for (a, b), row in self.moments.items():
            self.moments[a, b] = [m * a ** (r - r / b) for r, m in enumerate(row, 1)]

    def draw_with_mean(self, mean):
        for rate, n in self.studies:
            estimates = n / self.rng.gamma(n, mean(rate), 4000)
            errors = estimates - rate
            self.studies[rate, n] = [estimates.mean(), errors.mean(), np.mean(errors**2)]
