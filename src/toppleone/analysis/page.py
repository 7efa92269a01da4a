"""The self-contained page of `toppleone fit --html`."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from toppleone.analysis.plots import Diagnostics
from toppleone.analysis.summary import Analysis
from toppleone.analysis.tables import describe_sample, tables
from toppleone.figures.style import plain_label
from toppleone.files import write_text
from toppleone.shipped import ROOT

MODELS_PLOTTED = 4


def write_page(analysis: Analysis, path: Path) -> None:
    templates = Environment(
        loader=FileSystemLoader(ROOT / "report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    peaks = [each for each in analysis.candidates if each.local_maximum][:1]
    shown = analysis.ranked[: MODELS_PLOTTED - len(peaks)] + peaks
    page = templates.get_template("fit.html.j2").render(
        file=plain_label(Path(analysis.file).name, 200),
        sample=describe_sample(analysis),
        notes=analysis.notes(),
        shown=shown,
        method=analysis.method.words,
        warnings=analysis.warnings,
        plots=list(Diagnostics(analysis.data, shown).plots()),
        tables=tables(analysis),
    )
    write_text(path, page)
