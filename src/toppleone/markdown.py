"""Markdown in which text stays text."""

import re
from collections.abc import Iterable, Sequence

_SPECIAL = re.compile(r"([\\`*_\[\]|#$~!])")


def escaped(text: object) -> str:
    r"""
    >>> print(escaped("A* <b> [x](y)"))
    A\* &lt;b&gt; \[x\](y)
    """
    plain = " ".join(str(text).split()).replace("&", "&amp;")
    return _SPECIAL.sub(r"\\\1", plain.replace("<", "&lt;").replace(">", "&gt;"))


def code(text: str) -> str:
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    padding = " " * (len(fence) > 1)
    return f"{fence}{padding}{' '.join(text.split())}{padding}{fence}"


def table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [list(headers), ["---"] * len(headers), *(list(map(escaped, row)) for row in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
