"""The model that a label is taken for, and how paper.yaml says so."""

from dataclasses import dataclass, field
from typing import Any

from toppleone.expressions.greek import lettered
from toppleone.manuscripts.candidates import Candidate
from toppleone.manuscripts.evidence import Symbols

SOLE = ""  # the symbol of a model's only estimate, where the table gives it none


@dataclass
class Choice:
    candidate: Candidate
    confirmed: bool = False
    symbols: Symbols = field(default_factory=dict)
    sure: set[str] = field(default_factory=set)  # symbols whose meaning is beyond doubt
    known: dict[str, float] = field(default_factory=dict)
    point_unknown: bool = False  # the printed estimates do not tell where the authors stopped

    @property
    def named(self) -> Symbols:
        """Each parameter under the symbol that the folder has for it."""
        printed = {s or name: (name, power) for s, (name, power) in self.symbols.items()}
        return printed or {name: (name, 1) for name in self.candidate.model.names}

    def meaning(self, symbol: str) -> str:
        """In the parameters that the model has without the manuscript's symbols."""
        name, power = self.named[symbol]
        if (formula := self.candidate.spec.get("symbols", {}).get(name, name)) != name:
            return f"1/({formula})" if power < 0 else str(formula)
        return f"{'1/' * (power < 0)}{name}"

    def spec(self, label: str) -> Any:
        spec = dict(self.candidate.spec)
        symbols = {symbol: self.meaning(symbol) for symbol in self.named}
        known = dict(self.known)
        for name, value in spec.pop("known", {}).items():
            symbol = f"{name}_0" if name in symbols else name
            symbols[symbol], known[symbol] = name, value
        spec["symbols"] = {s: name for s, name in symbols.items() if s != name or "symbols" in spec}
        spec["known"] = known
        if not self.confirmed:
            listed = ", ".join(map(lettered, self.named))
            spec["guess"] = f"that {label} is {self.candidate.words}, in the symbols {listed}"
        spec = {key: value for key, value in spec.items() if value}
        return spec["id"] if list(spec) == ["id"] else spec


def unidentified(label: str) -> str:
    return f"{label} was not identified: add its id or cdf under `models`"
