"""How a cause is declared: by `@cause(...)` on its reading, whose docstring is its line of docs."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from toppleone.audit.numbers import Judge
from toppleone.audit.readings.case import Case, Trial
from toppleone.audit.records import Key

Subject = TypeVar("Subject")
Facts = Mapping[str, object]  # cells, values and ids; `telling` makes English of them
Plant = Callable[[Any], object]  # spoils the correct, invented paper of tests/synthetic.py


@dataclass
class Proposal:
    """What a reading makes of one subject."""

    trial: Trial
    facts: Facts = field(default_factory=dict)
    amended: Judge | None = None  # the paper so read; later readings build on it
    tried: float = 1  # this is the best of so many
    proven: bool = False  # by an argument of its own, so that no evidence is counted
    cosmetic: bool = False
    inherited: bool = False  # the cells also carry an error that another cause names
    also: list[Key] = field(default_factory=list)  # cells concerned that are not mismatches
    supplied: bool = False  # by the folder or the command line
    follows: Key | None = None  # the wrong formula that it carries into the cells
    alike: list[tuple["Cause", Facts]] = field(default_factory=list)  # rivals that fit as well


Proposals = Iterable[Proposal]
Reading = Callable[[Case, Subject], Proposals]


@dataclass(frozen=True)
class Scope(Generic[Subject]):
    """What causes apply to. Those of one scope compete for each subject; low ranks go first."""

    rank: int
    words: str
    subjects: Callable[[Case], Iterable[Subject]]
    redefines: bool = True  # its cells turn out to be something else than their inputs say


@dataclass(frozen=True, eq=False)
class Cause:
    id: str
    scope: Scope[Any]
    reading: Reading[Any]
    title: str  # a template over the facts, as is each line of `evidence`
    evidence: tuple[str, ...]  # a line is left out if one of its facts is missing
    cost: float  # in digits of evidence, for the freedom that the reading has
    plant: Plant | None  # None only where another stage shows the cause, and tests it
    picture: str

    def __post_init__(self) -> None:
        DECLARED.append(self)


DECLARED: list[Cause] = []


def cause(
    name: str,
    scope: Scope[Subject],
    title: str,
    *evidence: str,
    plant: Plant | None,
    cost: float = 0.0,
    picture: str = "",
) -> Callable[[Reading[Subject]], Reading[Subject]]:
    return lambda reading: (
        Cause(name, scope, reading, title, evidence or ("{shown}",), cost, plant, picture).reading
    )
