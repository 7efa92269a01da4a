"""The diagnostic plots of `toppleone fit --html`."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from toppleone.analysis.empirical import KaplanMeier, failure_rates
from toppleone.analysis.ranking import Candidate
from toppleone.distributions import Distribution
from toppleone.figures import style
from toppleone.sample import Floats, Sample

MOST_POINTS = 240
# Times are drawn on a log scale if the largest is this many medians.
LOG_SCALE_FROM = 30
GUIDE: dict[str, Any] = {"color": style.DATA_COLOUR, "linewidth": 0.8}


@dataclass(frozen=True)
class Plot:
    title: str
    caption: str
    svg: str


class Diagnostics:
    """Each plotting method draws one panel and returns its caption."""

    def __init__(self, data: Sample, shown: list[Candidate]) -> None:
        self.data = data
        self.fits = [
            (style.plain_label(c.model.id, 36), c.model(**c.fit.params or c.fit.local_maximum))
            for c in shown
        ]
        self.estimate = KaplanMeier.of(data)
        self.kept = self.estimate.thinned(MOST_POINTS)
        self.censored = not data.is_complete
        self.source = "Kaplan-Meier" if self.censored else "data"
        first, self.last = data.times.min(), data.times.max()
        self.log = bool(first > 0 and self.last > LOG_SCALE_FROM * np.median(data.times))
        near_zero = bool(0 < first < self.last / 3) and not self.log
        self.first = 0.0 if near_zero else first
        self.spaced: Callable[..., Floats] = np.geomspace if self.log else np.linspace
        self.grid = self.spaced(self.first, self.last, 301)[near_zero:]
        self.bins = int(np.clip(2 * data.failures ** (1 / 3), 3, min(60, len(self.kept) + 1) + 2))

    def _curves(self, axes: Axes, height: Callable[[Distribution], Floats]) -> Floats:
        """Draw a curve for each model, and return their heights away from the ends."""
        heights = np.array([height(fitted) for _, fitted in self.fits]).reshape(-1, len(self.grid))
        heights[~np.isfinite(heights)] = np.nan
        for index, (label, _) in enumerate(self.fits):
            axes.plot(self.grid, heights[index], label=label, **style.line_style(index))
        inner = heights[:, 10:-30]
        return np.asarray(inner[np.isfinite(inner)], float)

    def _time_axis(self, axes: Axes, y_label: str) -> None:
        axes.set(xlabel="time", ylabel=y_label, xlim=(self.first, self.last))
        if self.log:
            style.use_log_scale(axes, "x")

    def density(self, axes: Axes) -> str:
        edges = self.spaced(self.first, self.last, self.bins + 1)
        bars = self.estimate.mass_between(edges) / np.diff(np.log10(edges) if self.log else edges)
        axes.stairs(bars, edges, fill=True, color=style.DATA_FILL, label=self.source)
        axes.stairs(bars, edges, **GUIDE)
        per_decade = self.grid * math.log(10) if self.log else 1
        heights = self._curves(axes, lambda fitted: fitted.pdf(self.grid) * per_decade)
        # A pole must not flatten the rest.
        axes.set_ylim(0, 1.25 * min(heights.max(initial=bars.max()), 2 * bars.max()))
        self._time_axis(axes, "probability per decade" if self.log else "density")
        bars_are = "the Kaplan-Meier probabilities" if self.censored else "a histogram"
        return f"Fitted densities over {bars_are}."

    def share_failed(self, axes: Axes) -> str:
        times, failed = self.estimate.times[self.kept], 1 - self.estimate.survival[self.kept]
        steps = [self.first, *times, self.last], [0, *failed, failed[-1]]
        axes.step(*steps, where="post", label=self.source, color=style.DATA_COLOUR, linewidth=1)
        self._curves(axes, lambda fitted: fitted.cdf(self.grid))
        self._time_axis(axes, "share failed")
        steps_are = "the Kaplan-Meier estimate" if self.censored else "the sample's own"
        return f"Fitted cdfs; the steps are {steps_are}."

    def _against_diagonal(self, axes: Axes, pairs: list[tuple[Floats, Floats]]) -> None:
        for index, (x, y) in enumerate(pairs):
            axes.plot(x, y, label=self.fits[index][0], **style.point_style(index))
        observed = pairs[0][1]
        axes.plot(observed[[0, -1]], observed[[0, -1]], **GUIDE)

    def probabilities(self, axes: Axes) -> str:
        times, positions = self.estimate.times[self.kept], self.estimate.positions[self.kept]
        self._against_diagonal(axes, [(fitted.cdf(times), positions) for _, fitted in self.fits])
        observed = "Kaplan-Meier" if self.censored else "observed"
        axes.set(xlabel="fitted probability", ylabel=f"{observed} probability")
        return "A good fit follows the diagonal. This plot shows misfit in the middle best."

    def quantiles(self, axes: Axes) -> str:
        times, positions = self.estimate.times[self.kept], self.estimate.positions[self.kept]
        self._against_diagonal(axes, [(fitted.ppf(positions), times) for _, fitted in self.fits])
        axes.set(xlabel="fitted quantile", ylabel="observed time")
        if self.log:
            style.use_log_scale(axes, "x")
            style.use_log_scale(axes, "y")
        return "A good fit follows the diagonal. This plot shows misfit in the tails best."

    def hazard(self, axes: Axes) -> str:
        times = self.estimate.times
        cuts = np.linspace(0, len(times) - 1, min(self.bins, 20) + 1).round().astype(np.intp)
        edges = np.unique([self.first, *times[cuts[1:-1]], self.last])
        rates = failure_rates(self.data, edges)
        axes.stairs(rates, edges, baseline=None, label="data", **GUIDE)
        heights = self._curves(axes, lambda fitted: fitted.hazard(self.grid))
        self._time_axis(axes, "hazard")
        if self.log and rates.any():
            axes.set_ylim(rates[rates > 0].min() / 10, rates.max() * 10)
            style.use_log_scale(axes, "y")
        elif top := max(rates.max(), min(heights.max(initial=0), 3 * (rates.max() or math.inf))):
            axes.set_ylim(0, 1.25 * top)
        return "Fitted hazards; the steps are failures divided by the time at risk."

    def plots(self) -> Iterator[Plot]:
        panels = {"Density": self.density, "Distribution": self.share_failed}
        if self.fits:
            panels |= {"P-P plot": self.probabilities, "Q-Q plot": self.quantiles}
        panels["Hazard"] = self.hazard
        for index, (title, draw) in enumerate(panels.items()):
            with style.styled(), np.errstate(all="ignore"):
                figure, (axes,) = style.new_figure()
                axes.ticklabel_format(useOffset=True)  # for times such as 1000001 to 1000004
                caption = draw(axes)
                style.add_legend(axes)
                svg = style.inline_svg(figure, f"plot{index}", f"{title}. {caption}")
            yield Plot(title, caption, svg)
