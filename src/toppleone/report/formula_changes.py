"""Mark where a corrected formula differs from the printed one, so that the eye need not hunt."""

import re
from difflib import SequenceMatcher

_SYMBOL = re.compile(r"<(mi|mn|mo|mtext)(?: [^>]*)?>([^<]*)</\1>")
_MOSTLY_ALIKE = 0.6  # below this share of common symbols, marks would be noise


def mark_changes(printed: str, corrected: str) -> tuple[str, str]:
    """Both pieces of MathML, with class="changed" on the symbols that the other lacks.

    >>> mark_changes("<mi>x</mi><mo>+</mo><mn>1</mn>", "<mi>x</mi><mo>−</mo><mn>1</mn>")[1]
    '<mi>x</mi><mo class="changed">−</mo><mn>1</mn>'
    """
    old, new = ([found[2] for found in _SYMBOL.finditer(text)] for text in (printed, corrected))
    matcher = SequenceMatcher(a=old, b=new, autojunk=False)
    if matcher.ratio() < _MOSTLY_ALIKE:
        return printed, corrected
    blocks = matcher.get_matching_blocks()
    kept_old = {block.a + offset for block in blocks for offset in range(block.size)}
    kept_new = {block.b + offset for block in blocks for offset in range(block.size)}
    return _marked(printed, kept_old), _marked(corrected, kept_new)


def _marked(mathml: str, kept: set[int]) -> str:
    for index, found in reversed(list(enumerate(_SYMBOL.finditer(mathml)))):
        if index not in kept:
            mathml = f'{mathml[: found.end(1)]} class="changed"{mathml[found.end(1) :]}'
    return mathml
