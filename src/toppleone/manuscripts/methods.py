"""The words for estimators, priors, losses and censoring, in headers and in prose."""

import re
from contextlib import suppress
from typing import Any

from toppleone.bayes.losses import Loss
from toppleone.bayes.priors import Prior
from toppleone.manuscripts.numbers import NUMBER
from toppleone.papers.captions import Captions

#: Near these words a figure may be something else than its header says.
OUT_OF_REACH = re.compile(
    r"(?i)\bbayes(?:ian)?\b(?! information)|"
    r"posterior|credible|censor\w*|bootstrap\w*|regression|covariate|ranked.set|record values|"
    r"bias.(?:correct|reduc)\w*|penali[sz]ed|(?:method of|L-) ?moments|contaminat\w+|truncated data"
)
_ESTIMATORS = {
    "mle": r"(?i:maximum.likelihood)|\bML(?:Es?)?\b",
    "mps": r"(?i:product.(?:of.)?spacing)|\bMPSE?s?\b",
    "wls": r"(?i:weighted.least.square)|\bWLSE?s?\b",
    "ls": r"(?i:(?<!weighted.)least.square)|\bO?LSEs?\b|\bOLS\b",
    "cvm": r"(?i:cram.r.von.mises.(?:estimat|method))|\bC[Vv]MEs?\b",
    "rad": r"(?i:right.tail(?:ed)?.anderson)|\bRT?ADE?s?\b",
    "ad": r"(?i:(?<!tail.)(?<!tailed.)anderson.darling.(?:estimat|method))|\bADEs?\b",
    "percentile": r"(?i:percentile.(?:estimat|method))|\bPCEs?\b",
    "bayes": r"(?i:\bbayes(?:ian)?.(?:estimat|method))",
}
_FAMILY = r"jeff\w+(?:['’]s?)?|(?:inver(?:se|ted).)?gamma|uniform|exponential|flat"
_ARGUMENTS = rf"\( ?{NUMBER}(?: ?, ?{NUMBER})? ?\)"
_LOSS = re.compile(r"(?i)((?:[\w-]+ ){1,3})loss|\b(SELF)\b")
_HEADERS = Captions((), {}, "simulation")


def estimators_in(prose: str) -> list[str]:
    return [name for name, pattern in _ESTIMATORS.items() if re.search(pattern, prose)]


def header_inputs(text: str) -> dict[str, Any]:
    """What a folder reads in these words, and what it leaves to the prose.

    `prior` is as printed, and may be only a family, a number or an initial.

    >>> header_inputs("MPSE"), header_inputs("JSELF")
    ({'estimator': 'mps'}, {'estimator': 'bayes', 'prior': 'J', 'loss': 'squared'})
    """
    if found := re.fullmatch(r"(?i)(.{1,30}) prior|prior[ -]?(\w{1,3})", text):
        return {"estimator": "bayes", "prior": found[1] or found[0]}
    if re.fullmatch(r"BEs?", text):
        return {"estimator": "bayes"}
    if inputs := _HEADERS.meaning(text):
        given = inputs.model_fields_set
        named: dict[str, Any] = {"quantity": inputs.quantity} if "quantity" in given else {}
        if inputs.loss:
            return named | {"estimator": "bayes", "loss": str(inputs.loss)}
        return named | ({"estimator": inputs.estimator or "mle"} if "estimator" in given else {})
    if re.fullmatch(r"[A-Z]{2,4}LF", text) and (loss := _loss(text[1:])):
        return {"estimator": "bayes", "prior": text[0], "loss": loss}
    return {}


def _loss(text: str) -> str | None:
    with suppress(ValueError):
        return str(Loss.parse(text))
    return None


def losses_in(prose: str) -> set[str]:
    """A loss whose constant is not given counts as an empty name.

    >>> losses_in("under the squared error loss")
    {'squared'}
    """
    phrases = [(long or short).split() for long, short in _LOSS.findall(prose)]
    readings = [[_loss(" ".join(words[at:])) for at in range(len(words))] for words in phrases]
    return {next(filter(None, each), "") for each in readings}


def priors_in(prose: str) -> dict[str, str]:
    """Each family that the text names as a prior, in full if its constants are given once.

    >>> priors_in("Jeffreys' prior is used. So is a gamma prior with a = 2 and b = 3.")
    {'jeffreys': 'jeffreys', 'gamma': 'gamma(2, 3)'}
    """
    laws: dict[str, set[str]] = {}
    for sentence in re.split(r"\.\s(?=[A-Z])", prose):
        if not re.search(r"(?i)\bprior|hyper-?param", sentence):
            continue
        constants = re.findall(rf"\b([a-d])(?:_?\d)? ?= ?({NUMBER})", sentence.rstrip("."))
        stated = f"({', '.join(value for _, value in constants)})" * bool(constants)
        pattern = rf"(?i)\b({_FAMILY})(?: ?({_ARGUMENTS})|(?= (?:[\w-]+ )?prior))"
        for word, arguments in re.findall(pattern, sentence):
            family = family_of(word)
            bare = family in ("jeffreys", "flat")
            law = prior_named(family + ("" if bare else arguments or stated))
            laws.setdefault(family, set()).update(filter(None, [law]))
    return {family: min(found) if len(found) == 1 else "" for family, found in laws.items()}


def family_of(word: str) -> str:
    return "jeffreys" if word.lower().startswith("jeff") else word.lower()


def prior_named(text: str) -> str | None:
    if re.fullmatch(rf"(?i)(?:{_FAMILY}) ?(?:{_ARGUMENTS})?", text):
        with suppress(ValueError):
            return str(Prior.parse(family_of(text)))
    return None


def censoring_in(prose: str) -> set[str]:
    """The kinds that the text names; an empty name for one that cannot be simulated.

    >>> censoring_in("progressively Type-II censored"), censoring_in("type I hybrid censoring")
    ({'progressive'}, {''})
    """
    kinds = set()
    for found in re.finditer(r"(?i)censor", prose):
        before = prose[max(found.start() - 40, 0) : found.start()].lower()
        kind = re.search(r"type[ –-]*(ii|2|i|1)\b(?:[ -]right)?[ -]$", before)
        first = kind is not None and kind[1] in ("i", "1")
        if re.search(r"hybrid|adaptive|first.failure|interval|random|left|doubl|joint", before):
            kinds.add("")
        elif "progressive" in before:
            kinds.add("" if first else "progressive")
        elif kind:
            kinds.add("type-1" if first else "type-2")
    return kinds
