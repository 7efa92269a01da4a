"""Derivatives: of a cdf in x, and of a sum over a sample in all its parameters, twice."""

from collections import defaultdict
from collections.abc import Sequence

from toppleone.engine import elementary as f
from toppleone.engine.expr import ONE, ZERO, Expr, add, factors, in_order, multiply, total
from toppleone.engine.logs import factored, tidy

Pair = tuple[Expr, Expr]


class NoDerivativeError(Exception):
    """The formula holds something that the engine cannot differentiate."""


def _local(
    e: Expr, names: frozenset[str], twice: bool
) -> tuple[list[Pair], list[tuple[Pair, Expr]]]:
    """The first and second derivatives of one step in those of its operands that move."""
    if e.op == "+":
        return [(arg, ONE) for arg in e.args if arg.symbols & names], []
    if e.op in "*^":
        moving = [(base, p) for base, p in factors(e).items() if base.symbols & names]
        return [(base, p * e / base) for base, p in moving], [
            ((a, b), p * (q - (a is b)) * (e * a**-1 * b**-1))
            for i, (a, p) in enumerate(moving if twice else [])
            for b, q in moving[: i + 1]
        ]
    if e.detail.slopes is None:
        raise NoDerivativeError(e.detail.name)
    first, second = e.detail.slopes(e, *e.args)
    return [(a, slope) for a, slope in zip(e.args, first, strict=True) if a.symbols & names], [
        ((e.args[i], e.args[j]), bend * (2 if i != j and e.args[i] is e.args[j] else 1))
        for (i, j), bend in (second() if twice else {}).items()
        if e.args[i].symbols & names and e.args[j].symbols & names
    ]


def derivative(root: Expr, variable: Expr) -> Expr:
    """In the form of a product wherever that is possible."""
    slopes = {variable: ONE}
    for e in in_order(root):
        if e.args and variable.symbols <= e.symbols:
            first = _local(e, variable.symbols, twice=False)[0]
            # These two in the formula's own terms, so that common factors are seen.
            if e.calls(f.DEPTH):
                first = [(e.args[0], f.EXP(-e.args[0]) / f.EXPM1(-e.args[0]))]
            elif e.calls(f.LOG_EXPM1):
                first = [(e.args[0], f.EXP(e.args[0]) / f.EXPM1(e.args[0]))]
            terms = [slope * slopes[arg] for arg, slope in first]
            slopes[e] = terms[0] if len(terms) == 1 else factored(*terms)
    found = factors(slopes.get(root, ZERO))
    return multiply(*(tidy(base) ** power for base, power in found.items()))


class _Sweep:
    """Second-order reverse differentiation by edge pushing (Gower and Mello).

    A cdf is mostly a chain, so few pairs are live at a time, however many parameters there are.
    """

    def __init__(self, names: frozenset[str]) -> None:
        self.names = names
        self.adjoints: dict[Expr, list[Expr]] = defaultdict(list)
        self.edges: dict[Pair, list[Expr]] = defaultdict(list)

    def join(self, a: Expr, b: Expr, weight: Expr) -> None:
        self.edges[(a, b) if a.key <= b.key else (b, a)].append(weight)

    def push(self, e: Expr) -> None:
        pairs = [pair for pair in self.edges if e in pair]
        if not (e.args and (pairs or e in self.adjoints)):
            return
        first, second = _local(e, self.names, twice=True)
        for pair in pairs:
            weight, other = add(*self.edges.pop(pair)), pair[pair[0] is e]
            for i, (arg, slope) in enumerate(first):
                if other is not e:
                    self.join(arg, other, (2 if arg is other else 1) * slope * weight)
                    continue
                for j, (also, too) in enumerate(first[: i + 1]):
                    self.join(
                        arg, also, (2 if arg is also and i != j else 1) * slope * too * weight
                    )
        adjoint = add(*self.adjoints.pop(e, []))
        for pair, bend in second:
            self.join(*pair, adjoint * bend)
        for arg, slope in first:
            self.adjoints[arg].append(adjoint * slope)


def second_order(terms: Sequence[tuple[str, Expr]], variables: Sequence[Expr]) -> list[Expr]:
    """Of the sum of each part's term over its observations: gradient, then Hessian by i >= j."""
    names = frozenset().union(*(variable.symbols for variable in variables))
    outer = _Sweep(names)
    for part, term in terms:
        inner = _Sweep(names)
        inner.adjoints[term].append(ONE)
        for e in reversed(in_order(term)):
            if e.part:
                inner.push(e)
        for e, weights in inner.adjoints.items():
            outer.adjoints[e].append(total(add(*weights), part))
        for pair, weights in inner.edges.items():
            outer.edges[pair].append(total(add(*weights), part))
    for e in reversed(in_order(*(term for _, term in terms))):
        if not e.part:
            outer.push(e)
    return [add(*outer.adjoints[a]) for a in variables] + [
        add(*outer.edges[(a, b) if a.key <= b.key else (b, a)])
        for i, a in enumerate(variables)
        for b in variables[: i + 1]
    ]
