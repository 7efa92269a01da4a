"""Expressions in one normal form, so that equal parts are one object and are computed once."""

from __future__ import annotations

import math
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any
from weakref import WeakValueDictionary

import numpy as np

Range = tuple[float, float]
Slopes = tuple[list["Expr"], Callable[[], dict[tuple[int, int], "Expr"]]]
LINE: Range = (-math.inf, math.inf)


@dataclass(frozen=True, eq=False)
class Function:
    """`slopes(value, *args)` gives the first derivatives, and a way to the second by i >= j."""

    name: str
    compute: Callable[..., Any] | None = None
    slopes: Callable[..., Slopes] | None = None
    #: In place of `compute`: the same value from other functions, whose steps are then shared.
    expansion: Callable[..., Expr] | None = None
    range: Range | None = LINE  # None if the function rises, so that its ends give the range

    def __call__(self, *args: Expr | float) -> Expr:
        given = tuple(map(lift, args))
        if self.compute and all(arg.op == "number" for arg in given):
            with np.errstate(all="ignore"):
                return number(float(self.compute(*(np.float64(arg.detail) for arg in given))))
        return _make("call", self, given)


class Expr:
    """A number, a symbol, a sum, a product, a whole power, a call, or a total over observations.

    `part` names the observations over which it varies, and is empty if it has one value a sample.
    """

    __slots__ = ("__weakref__", "args", "detail", "high", "key", "low", "op", "part", "symbols")
    op: str
    detail: Any
    args: tuple[Expr, ...]
    key: int  # from the structure alone, so the order of operations is the same in every process
    part: str
    symbols: frozenset[str]
    low: float
    high: float

    def __add__(self, other: Expr | float) -> Expr:
        return add(self, lift(other))

    def __sub__(self, other: Expr | float) -> Expr:
        return add(self, -lift(other))

    def __rsub__(self, other: float) -> Expr:
        return add(lift(other), -self)

    def __neg__(self) -> Expr:
        return multiply(MINUS_ONE, self)

    def __mul__(self, other: Expr | float) -> Expr:
        return multiply(self, lift(other))

    def __truediv__(self, other: Expr | float) -> Expr:
        return multiply(self, lift(other) ** -1)

    def __rtruediv__(self, other: float) -> Expr:
        return multiply(lift(other), self**-1)

    def __pow__(self, power: int) -> Expr:
        return product({base: own * power for base, own in factors(self).items()})

    __radd__, __rmul__ = __add__, __mul__

    def calls(self, function: Function) -> bool:
        return self.detail is function

    def __repr__(self) -> str:
        if not self.args:
            return f"{self.detail:g}" if self.op == "number" else str(self.detail[0])
        if self.op in "+*":
            return "(" + f" {self.op} ".join(map(repr, self.args)) + ")"
        name = getattr(self.detail, "name", self.op)
        inner = ", ".join(map(repr, self.args))
        return f"{inner}^{self.detail}" if self.op == "^" else f"{name}({inner})"


_KNOWN: WeakValueDictionary[tuple[Any, ...], Expr] = WeakValueDictionary()


def _make(op: str, detail: Any, args: tuple[Expr, ...]) -> Expr:
    identity = (op, detail, *map(id, args))
    if (made := _KNOWN.get(identity)) is None:
        made = _KNOWN[identity] = Expr()
        made.op, made.detail, made.args = op, detail, args
        label = zlib.crc32(f"{op}{getattr(detail, 'name', detail)}".encode())
        made.key = hash((label, *(arg.key for arg in args)))
        made.part = "" if op == "total" else max((arg.part for arg in args), default="")
        made.symbols = frozenset().union(*(arg.symbols for arg in args))
        if op == "symbol":
            made.symbols, made.part = frozenset(detail[:1]), detail[1]
        low, high = _range(made)
        made.low, made.high = low if low == low else -math.inf, high if high == high else math.inf
    return made


def _range(e: Expr) -> Range:
    match e.op:
        case "number":
            return e.detail, e.detail
        case "symbol":
            return e.detail[2], e.detail[3]
        case "+":
            return sum(arg.low for arg in e.args), sum(arg.high for arg in e.args)
        case "*":
            low = high = 1.0
            for arg in e.args:
                ends = [a * b if a and b else 0.0 for a in (low, high) for b in (arg.low, arg.high)]
                low, high = min(ends), max(ends)
            return low, high
        case "call" if e.detail.range:
            return e.detail.range[0], e.detail.range[1]
        case "total":
            return LINE
    low, high = e.args[0].low, e.args[0].high
    if e.op == "^" and low < 0 < high:
        return LINE if e.detail % 2 else (0.0, math.inf)
    with np.errstate(all="ignore"):
        span = np.array([low or 0.0, high or -0.0])
        reached = span ** float(e.detail) if e.op == "^" else e.detail.compute(span)
    low, high = sorted(reached.tolist()) if e.op == "^" else reached.tolist()
    return low, high


def number(value: float) -> Expr:
    return _make("number", float(value) + 0.0, ())


def symbol(name: str, part: str = "", range: Range = LINE) -> Expr:
    return _make("symbol", (name, part, *map(float, range)), ())


def lift(value: Expr | float) -> Expr:
    return value if isinstance(value, Expr) else number(value)


ZERO, ONE, MINUS_ONE = number(0), number(1), number(-1)


def _ordered(parts: Iterable[Expr]) -> tuple[Expr, ...]:
    return tuple(sorted(parts, key=lambda e: (e.op != "number", e.key)))


def summands(e: Expr) -> tuple[Expr, ...]:
    return e.args if e.op == "+" else (e,)


def factors(e: Expr) -> dict[Expr, int]:
    """Each base with its power."""
    each = e.args if e.op == "*" else () if e is ONE else (e,)
    return dict((f.args[0], f.detail) if f.op == "^" else (f, 1) for f in each)


def scaled(e: Expr) -> tuple[float, Expr]:
    """A number and the rest, whose product is `e`."""
    if e.op == "number":
        return e.detail, ONE
    if e.op == "*" and e.args[0].op == "number":
        return e.args[0].detail, e.args[1] if len(e.args) == 2 else _make("*", None, e.args[1:])
    return 1.0, e


def add(*terms: Expr) -> Expr:
    weights: dict[Expr, float] = defaultdict(float)
    for term in terms:
        for each in summands(term):
            weight, core = scaled(each)
            weights[core] += weight
    kept = [multiply(number(weight), core) for core, weight in weights.items() if weight]
    return _make("+", None, _ordered(kept)) if len(kept) > 1 else kept[0] if kept else ZERO


def multiply(*parts: Expr) -> Expr:
    powers: dict[Expr, int] = defaultdict(int)
    for part in parts:
        for base, power in factors(part).items():
            powers[base] += power
    return product(powers)


def product(powers: dict[Expr, int]) -> Expr:
    weight, kept = 1.0, []
    for base, power in powers.items():
        if base.op == "number":
            with np.errstate(all="ignore"):
                weight *= base.detail if power == 1 else float(np.float64(base.detail) ** power)
        elif power:
            kept.append(base if power == 1 else _make("^", power, (base,)))
    if not (weight and kept):
        return number(weight)
    if weight != 1:
        if len(kept) == 1 and kept[0].op == "+":
            return add(*(multiply(number(weight), term) for term in kept[0].args))
        kept.append(number(weight))
    return _make("*", None, _ordered(kept)) if len(kept) > 1 else kept[0]


def split(e: Expr) -> tuple[Expr, Expr]:
    """The factor that is the same for every observation, and the one that is not."""
    each = factors(e).items()
    return (
        product({base: power for base, power in each if not base.part}),
        product({base: power for base, power in each if base.part}),
    )


def total(e: Expr, part: str) -> Expr:
    """The sum over the observations of `part`, with all that can be taken outside it."""
    if e.op == "+" and e.part:
        return add(*(total(term, part) for term in e.args))
    weight, core = split(e)
    if core is ONE:
        return weight * symbol(f"width {part}", range=(0, math.inf))
    others = [(base, power) for base, power in factors(core).items() if base.op != "symbol"]
    if len(others) == 1 and others[0][0].op == "+" and others[0][1] == 1:
        inner = others[0][0]  # times a count, at most
        return weight * add(*(total(core / inner * term, part) for term in inner.args))
    return weight * _make("total", None, (core,))


def in_order(*roots: Expr) -> list[Expr]:
    """Every part of the roots, each after its own parts."""
    seen: dict[Expr, None] = {}

    def visit(e: Expr) -> None:
        if e not in seen:
            for arg in e.args:
                visit(arg)
            seen[e] = None

    for root in roots:
        visit(root)
    return list(seen)


def rewritten(roots: Iterable[Expr], rule: Callable[[Expr], Expr]) -> list[Expr]:
    """The roots with `rule` applied to each part, from the inside out."""
    roots, done = list(roots), dict[Expr, Expr]()
    for e in in_order(*roots):
        args = tuple(done[arg] for arg in e.args)
        if args == e.args:
            new = e
        elif e.op in "+*":
            new = add(*args) if e.op == "+" else multiply(*args)
        elif e.op == "total":
            new = total(args[0], e.args[0].part)
        else:
            new = args[0] ** e.detail if e.op == "^" else e.detail(*args)
        done[e] = rule(new)
    return [done[root] for root in roots]
