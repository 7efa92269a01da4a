"""Greek letters and their spelled-out names, which the language treats as the same."""

import re

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega"
)
_SMALL = dict(zip(_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))

LETTERS = _SMALL | {word.capitalize(): letter.upper() for word, letter in _SMALL.items()}
_VARIANTS = {"µ": "mu", "ϑ": "theta", "ϕ": "phi", "ϵ": "epsilon", "∞": "inf", "′": "'"}
_SPELLING = str.maketrans({letter: word for word, letter in LETTERS.items()} | _VARIANTS)


def spell(text: str) -> str:
    """
    >>> spell("λ_0"), spell("Γ")
    ('lambda_0', 'Gamma')
    """
    return text.translate(_SPELLING)


def lettered(text: str) -> str:
    """
    >>> lettered("lambda_0 + inf"), lettered("theta2 and meta")
    ('λ_0 + ∞', 'θ2 and meta')
    """
    return re.sub("[A-Za-z]+", lambda word: (LETTERS | {"inf": "∞"}).get(word[0], word[0]), text)
