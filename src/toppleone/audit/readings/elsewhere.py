"""Causes that the stage which judges formulas shows, and that are only gathered here."""

from toppleone.audit.readings.cause import Scope, cause

FORMULAS: Scope[None] = Scope(100, "a formula", lambda _: ())


def _declare(name: str, title: str, summary: str) -> None:
    cause(name, FORMULAS, title, plant=None)(lambda *_: ()).__doc__ = summary


_declare("formula-slip", "{formula} needs a correction", "a [formula](formulas.md) corrected")
_declare("divergent-series", "{formula} holds a series that diverges", "a series that diverges †")
