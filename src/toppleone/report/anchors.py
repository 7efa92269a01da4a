"""The page's ids. Each depends only on what it names, so a link outlives other changes."""

import hashlib
import json
import re

from toppleone.audit.records import Key


def section_anchor(paper: str, section: str) -> str:
    return f"{_safe(paper)}:{_safe(section)}"


def table_anchor(paper: str, item: str) -> str:
    return f"{_safe(paper)}/{_safe(item)}"


def finding_anchor(paper: str, finding: str) -> str:
    return f"{_safe(paper)}:finding:{_safe(finding)}"


def result_anchor(paper: str, key: Key) -> str:
    """Row and column labels can be any text, so they are hashed."""
    item, row, column = key
    return f"{table_anchor(paper, item)}/{_digest(row, column)}"


def _safe(name: str) -> str:
    """
    >>> _safe("table-2"), _safe("a b") == _safe("a/b")
    ('table-2', False)
    """
    plain = re.sub(r"[^A-Za-z0-9._-]+", "-", name)
    return name if plain == name else f"{plain}~{_digest(name)}"


def _digest(*parts: str) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:10]
