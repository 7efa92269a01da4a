"""Check a formula's names against one model, and work out where each variable is tried."""

import graphlib
from collections.abc import Iterable, Iterator, Mapping

from toppleone.errors import InputError
from toppleone.expressions.algebra import constant
from toppleone.expressions.evaluate import Evaluator
from toppleone.expressions.names import Definitions, Usage, Vocabulary
from toppleone.expressions.tree import Node
from toppleone.papers.formula_schema import Domain
from toppleone.papers.models import PaperModel
from toppleone.properties.library import SAMPLE


class Context:
    """All that a formula may name when it is tried for `model`."""

    def __init__(
        self,
        model: PaperModel | None,
        defaults: Mapping[str, Domain],
        stated: Mapping[str, Domain],
        definitions: Definitions,
        meter: Iterator[int],
    ) -> None:
        self.model = model
        self.parameters = list(model.symbols) if model else []
        self.domains = {v: d for v, d in defaults.items() if (v, 0) not in definitions}
        self.domains |= dict.fromkeys(self.parameters, Domain("parameter")) | dict(stated)
        if model:
            self.parameters += model.known
            self.domains |= {s: Domain("fixed", (constant(v),)) for s, v in model.known.items()}
        functions = model.functions if model else ()
        self.vocabulary = Vocabulary(self.domains, functions, definitions, meter)

    def usage(self, *trees: Node) -> Usage:
        total = Usage()
        for tree in trees:
            total.add(self.vocabulary.usage(tree))
        return total

    def require_variable(self, variable: str) -> None:
        if variable not in self.domains:
            raise InputError(f"{variable} is not a variable; give it a range under `over`")

    def require_no_capture(self, used: Usage) -> None:
        """An index or argument named like a parameter would change it under the model's feet."""
        letters = used.arguments | {b.text for b in used.binders if b.kind in ("sum", "product")}
        if SAMPLE in used.calls:
            letters.add("n")
        if used.calls and (clash := letters & set(self.parameters)):
            raise InputError(
                f"{min(clash)} is both a parameter of the model and an index, an argument or the "
                "sample size; rename one of them, the parameter with the model's `symbols`"
            )

    def require_same_letters(self, claim: str, reference: Node, printed: Node) -> None:
        """A claim has its own letters. Reading a formula in others by them would wrong it."""
        example = f"say `is` as an expression in your letters, in place of {claim}"
        own, used = self.usage(reference).variables, self.usage(printed).variables
        if clash := own & set(self.parameters):
            raise InputError(f"{min(clash)} is a parameter of the model; {example}")
        if (unused := own - used) and (others := used - own - set(self.parameters)):
            raise InputError(f"the formula is in {min(others)}, not in {min(unused)}; {example}")

    def ordered(self, needed: Iterable[str], changes: Mapping[str, Domain]) -> dict[str, Domain]:
        """The parameters and `needed`, each after the variables that its range depends on."""
        domains = self.domains | dict(changes)
        needs: dict[str, list[str]] = {}
        pending = [*self.parameters, *sorted(needed)]
        for variable in pending:
            if variable not in needs:
                needs[variable] = self._needs(variable, domains[variable])
                pending += needs[variable]
        if stray := changes.keys() - needs:
            raise InputError(f"the formula has no variable {min(stray)}")
        try:
            return {v: domains[v] for v in graphlib.TopologicalSorter(needs).static_order()}
        except graphlib.CycleError as error:
            raise InputError(f"the range of {error.args[1][0]} depends on itself") from None

    def _needs(self, variable: str, domain: Domain) -> list[str]:
        used = self.usage(*domain.ends)
        if domain.kind == "support" and self.model is None:
            raise InputError(f"without a `model`, {variable} needs a range such as [0, 1]")
        if SAMPLE in used.calls:
            raise InputError(f"the range of {variable} cannot depend on the sample")
        if used.calls or domain.kind == "support":
            return [*sorted(used.variables), *self.parameters]
        if domain.ends and not used.variables and not used.binders:
            evaluate = Evaluator(self.vocabulary.definitions)
            self._check_ends(variable, [float(evaluate(end, {})) for end in domain.ends])
        return sorted(used.variables)

    def _check_ends(self, variable: str, ends: list[float]) -> None:
        if not -1e100 <= ends[0] <= ends[-1] <= 1e100:
            raise InputError(f"the range of {variable} must be finite and run from low to high")
        if self.model and variable in self.model.symbols:
            low, high = self.model.range_of(variable)
            if ends[0] < low or ends[-1] > high:
                label = self.model.label
                raise InputError(f"{variable} of {label} must lie between {low:g} and {high:g}")
