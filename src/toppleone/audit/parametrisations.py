"""The other meanings that a paper's symbols may have had in its program."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, fields, replace
from itertools import combinations, permutations, product

import numpy as np

from toppleone.papers.models import PaperModel

Change = Callable[[float, float], float]  # of a value, and that of a second symbol
MOST_PERMUTED = 5  # with more symbols, only pairs are exchanged


@dataclass(frozen=True)
class Form:
    """What is printed in place of a parameter {0}; {1} is another one."""

    title: str
    printed: Change
    defined: Change


FORMS = (
    Form("{0}²", lambda v, _: v * v, lambda p, _: p**0.5),
    Form("√{0}", lambda v, _: v**0.5, lambda p, _: p * abs(p)),
    Form("ln {0}", lambda v, _: np.log(v), lambda p, _: np.exp(p)),
    Form("exp({0})", lambda v, _: np.exp(v), lambda p, _: np.log(p)),
    Form("2{0}", lambda v, _: 2 * v, lambda p, _: p / 2),
    Form("{0}/2", lambda v, _: v / 2, lambda p, _: 2 * p),
    Form("1 − {0}", lambda v, _: 1 - v, lambda p, _: 1 - p),
    Form("−{0}", lambda v, _: -v, lambda p, _: -p),
    Form("{0}^{1}", lambda v, t: v**t, lambda p, t: p ** (1 / t)),
    Form("{0}^(−{1})", lambda v, t: v**-t, lambda p, t: p ** (-1 / t)),
    Form("{0}^(1/{1})", lambda v, t: v ** (1 / t), lambda p, t: p**t),
    Form("{0}^(−1/{1})", lambda v, t: v ** (-1 / t), lambda p, t: p**-t),
    Form("{0}·{1}", lambda v, t: v * t, lambda p, t: p / t),
    Form("{0}/{1}", lambda v, t: v / t, lambda p, t: p * t),
)


@dataclass(frozen=True, kw_only=True)
class Reformed(PaperModel):
    form: Form
    of: tuple[str, str]

    def _changed(self, change: Change, values: Mapping[str, float]) -> dict[str, float]:
        with np.errstate(all="ignore"):
            return {**values, self.of[0]: float(change(*(np.float64(values[s]) for s in self.of)))}

    def to_library(self, values: Mapping[str, float]) -> dict[str, float]:
        return super().to_library(self._changed(self.form.defined, values))

    def to_paper(self, params: Mapping[str, float]) -> dict[str, float]:
        return self._changed(self.form.printed, super().to_paper(params))

    def errors_to_paper(
        self, params: Mapping[str, float], errors: Mapping[str, float]
    ) -> dict[str, float]:
        """Without the covariances, there is none for a form that mixes two symbols."""
        found, symbol = super().errors_to_paper(params, errors), self.of[0]
        values = super().to_paper(params)
        step = 1e-7 * (values[symbol] or 1)
        moved = self._changed(self.form.printed, values | {symbol: values[symbol] + step})
        slope = abs((moved[symbol] - self.to_paper(params)[symbol]) / step)
        return found | {symbol: slope * found[symbol] if self.of[1] == symbol else math.nan}


@dataclass(frozen=True)
class Relabelling:
    model: PaperModel
    holds: dict[str, str]  # the column of each key holds the parameter named by its value
    inverted: tuple[str, ...] = ()

    @property
    def steps(self) -> int:
        """How far it departs from the paper."""
        return (
            max(len(self.holds) - 1, 0) + len(self.inverted) + 2 * isinstance(self.model, Reformed)
        )


def _orders(symbols: list[str]) -> Iterator[dict[str, str]]:
    if len(symbols) <= MOST_PERMUTED:
        for order in permutations(symbols):
            yield {s: other for s, other in zip(symbols, order, strict=True) if s != other}
    else:
        yield {}
        yield from ({a: b, b: a} for a, b in combinations(symbols, 2))


def relabellings(model: PaperModel) -> list[Relabelling]:
    """The simplest first."""
    symbols, found = list(model.symbols), []
    inversions = [(), *combinations(symbols, 1), *combinations(symbols, 2)]
    for holds, inverted in product(_orders(symbols), inversions):
        if (holds or inverted) and (len(inverted) < 2 or not holds):
            meanings = {s: model.symbols[holds.get(s, s)] for s in symbols}
            meanings |= {s: (meanings[s][0], -meanings[s][1]) for s in inverted}
            found.append(Relabelling(replace(model, symbols=meanings), holds, inverted))
    plain = {field.name: getattr(model, field.name) for field in fields(PaperModel)}
    for form, pair in product(FORMS, product(symbols, symbols)):
        if ("{1}" in form.title) == (pair[0] != pair[1]):
            found.append(Relabelling(Reformed(**plain, form=form, of=pair), {}))
    return sorted(found, key=lambda reading: reading.steps)


def commonest(model: PaperModel) -> Iterator[Relabelling]:
    """Two symbols exchanged, or a rate read as a scale, or both."""
    scale = (model.model.scale_parameter or ("", 0))[0]
    for each in relabellings(model):
        on_scale = all(each.model.symbols[symbol][0] == scale for symbol in each.inverted)
        if len(each.holds) <= 2 and on_scale and not isinstance(each.model, Reformed):
            yield each
