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
