"""Draw every figure of a paper as SVG and PDF, and write their captions."""

from collections.abc import Mapping
from pathlib import Path
from string import ascii_lowercase
from typing import Any

from toppleone.distributions import Distribution
from toppleone.distributions.logspace import Array
from toppleone.figures import panels, style
from toppleone.files import write_json
from toppleone.papers.figures import FigureSet, FigureSpec, Panel
from toppleone.papers.models import PaperModel

Fits = Mapping[tuple[str, str], Mapping[str, Any]]


def draw_figures(
    figures: FigureSet,
    models: dict[str, PaperModel],
    samples: dict[str, Array],
    fits: Fits,
    out: Path,
) -> None:
    """Write <item>.svg, <item>.pdf and figures.json into `out`.

    `fits` maps (data set, model label) to its "status", "params" (library names) and "limit".
    """
    with style.styled(journal=True):
        for spec in figures.figures:
            figure, all_axes = style.new_figure(len(spec.panels))
            for index, (axes, panel) in enumerate(zip(all_axes, spec.panels, strict=True)):
                if panel.shows_data:
                    name = str(panel.dataset)
                    laws = {m: _fitted(models[m], fits[name, m]) for m in panel.models}
                    panels.draw_data(axes, panel, samples[name], laws)
                else:
                    panels.draw_curves(axes, panel, models[str(panel.model)])
                letter = f"({ascii_lowercase[index]}) " if len(all_axes) > 1 else ""
                axes.set_title(style.plain_label(letter + _title(panel), 46))
            style.save_figure(figure, out, spec.item)
    captions = [{"item": spec.item, "caption": _caption(spec, fits)} for spec in figures.figures]
    write_json(out / "figures.json", {"figures": captions})


def _fitted(model: PaperModel, fit: Mapping[str, Any]) -> Distribution | str:
    if fit["status"] == "converged":
        return model.model(**fit["params"])
    return "no maximum" if fit["status"] == "boundary" else "fit failed"


def _title(panel: Panel) -> str:
    if panel.title or panel.shows_data:
        return panel.title
    shared = panels.parameter_words(panel.params) if panel.curves else ""
    return f"{panel.model} with {shared}" if shared else str(panel.model)


def _caption(spec: FigureSpec, fits: Fits) -> str:
    sentences = [spec.caption.strip()]
    if spec.chosen:
        sentences.append(f"Chosen here, as the paper's text does not give them: {spec.chosen}.")
    for panel in spec.panels:
        for label in panel.models:
            fit = fits[str(panel.dataset), label]
            subject = f"No {label} curve is drawn for the {panel.dataset} data"
            if fit["status"] == "boundary":
                limit = f" ({fit['limit']})" if fit.get("limit") else ""
                sentences.append(f"{subject}: its likelihood has no maximum{limit}.")
            elif fit["status"] != "converged":
                sentences.append(f"{subject}: the fit failed.")
    return " ".join(dict.fromkeys(sentences))
