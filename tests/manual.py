"""The tables of the manual that derive from declarations. Run this file to rewrite them."""

import re
from pathlib import Path

from toppleone.audit.readings import CAUSES
from toppleone.distributions import CATALOGUE
from toppleone.quantities import QUANTITIES

DOCS = Path(__file__).parents[1] / "docs"
BLOCK = re.compile(r"(<!-- from the declarations: ([\w ]+) -->\n).*?(?=<!-- end -->)", re.DOTALL)


def code(names):
    return ", ".join(f"`{name}`" for name in names)


def grouped(things, by):
    groups = {}
    for thing in things:
        groups.setdefault(by(thing), []).append(thing)
    return groups


def quantities(*families):
    own = (quantity for quantity in QUANTITIES.values() if quantity.family in families)
    yield "Quantities", "Need", "Meaning"
    for needs, group in grouped(own, lambda quantity: quantity.needs).items():
        for place, (meaning, alike) in enumerate(grouped(group, lambda q: q.meaning).items()):
            yield code(q.name for q in alike), "the same" if place else code(needs), meaning


def definitions():
    def choices(quantity):
        return tuple(quantity.definitions or getattr(quantity, "named", ()))

    yield "Quantities", "`definition`, the default first"
    for names, group in grouped(filter(choices, QUANTITIES.values()), choices).items():
        yield code(quantity.name for quantity in group), code(names)


def causes():
    yield "Cause", "Reading"
    for name, group in grouped(CAUSES, lambda cause: cause.id).items():
        readings = dict.fromkeys(cause.reading.__doc__ for cause in group)
        yield f"`{name.format(id='<id>')}`", ". ".join(r[0].upper() + r[1:] for r in readings)


def catalogue(*kinds):
    yield "Id", "Parameters", "Cdf"
    for entry in (entry for entry in CATALOGUE if entry.kind in kinds):
        yield f"`{entry.id}`", ", ".join(entry.parameters.split()), f"`{entry.cdf}`"


def table(words):
    name, *arguments = words.split()
    header, *rows = globals()[name](*arguments)
    lines = [f"| {' | '.join(row)} |" for row in (header, *rows)]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:], ""])


def current(text):
    return BLOCK.sub(lambda found: found[1] + table(found[2]), text)


if __name__ == "__main__":
    for page in DOCS.glob("*.md"):
        page.write_text(current(page.read_text()))
