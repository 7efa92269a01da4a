import re
import subprocess
import sys

import matplotlib as mpl
import numpy as np
import pytest
from invented_audit import HOSTILE
from scipy import stats

from toppleone.errors import InputError
from toppleone.figures import panels, style
from toppleone.figures.draw import draw_figures
from toppleone.figures.svg import embeddable
from toppleone.files import read_json
from toppleone.papers.figures import FigureSet, Panel, load_figures
from toppleone.papers.models import ModelSpec, build_model

MODELS = {
    "TLE": build_model("TLE", ModelSpec(id="tle")),
    "E": build_model("E", ModelSpec(id="exponential", symbols={"θ": "1/lambda"})),
    "TL": build_model("TL", ModelSpec(id="tl")),
}
SAMPLE = np.array([3.0, 1.0, 0.5, 2.0, 7.0])
GOOD = """\
format: 1
figures:
  - item: figure-1
    caption: Curves and fits.
    chosen: the values of α
    panels:
      - {plot: pdf, model: TLE, params: {λ: 1}, curves: [{alpha: 0.5}, {alpha: 2}]}
      - {plot: histogram, dataset: lamps, models: [E, TLE, TL]}
"""
FITS = {
    ("lamps", "E"): {"status": "converged", "params": {"lambda": 0.37}, "limit": ""},
    ("lamps", "TLE"): {"status": "boundary", "params": {}, "limit": "alpha grows"},
    ("lamps", "TL"): {"status": "failed", "params": {}, "limit": ""},
}


def load(folder, text):
    (folder / "figures.yaml").write_text(text, encoding="utf-8")
    return load_figures(folder, MODELS, ["lamps"])


def drawn(laws=None, sample=SAMPLE, **keys):
    panel = Panel(**keys)
    with style.styled():
        _, (axes,) = style.new_figure()
        if panel.shows_data:
            panels.draw_data(axes, panel, sample, laws or {})
        else:
            panels.draw_curves(axes, panel, MODELS[panel.model])
    return axes


def test_a_file_is_loaded_and_survives_json(tmp_path):
    figures = load(tmp_path, GOOD)
    assert figures.items == ["figure-1"]
    assert figures.fits_needed == list(FITS)
    assert FigureSet.model_validate_json(figures.model_dump_json()) == figures


def test_no_file_means_no_figures(tmp_path):
    draw_figures(load_figures(tmp_path, MODELS, []), MODELS, {}, {}, tmp_path)
    assert read_json(tmp_path / "figures.json") == {"figures": []}


def test_all_mistakes_are_reported_with_their_lines(tmp_path):
    text = """\
format: 1
figures:
  - {item: figure-1, caption: c, panels: [{plot: pie}]}
  - item: figure-2
    caption: c
    panels:
      - {plot: pdf, model: TLF}
      - {plot: pdf, model: TLE, params: {alpha: 1}}
      - {plot: pdf, model: TLE, params: {alpha: -1, lambda: 1}}
      - {plot: cdf, model: E, params: {lambda: 1}}
      - {plot: ecdf, dataset: lamp}
      - {plot: ecdf, dataset: lamps, bins: 3}
      - {plot: ecdf, dataset: lamps, x: [2, 1]}
      - {plot: pp, dataset: lamps}
  - {item: figure-2, caption: c, panels: [{plot: ecdf, dataset: lamps}]}
  - {item: audit, caption: c, panels: [{plot: ecdf, dataset: lamps}]}
"""
    with pytest.raises(InputError) as caught:
        load(tmp_path, text)
    expected = {
        3: "`plot` should be",
        7: "unknown model 'TLF'",
        8: "no value for lambda",
        9: "above 0",
        10: "no parameter 'lambda'",
        11: "did you mean 'lamps'",
        12: "`bins` does not go with",
        13: "[lowest, highest]",
        14: "`models` is required",
        15: "given twice",
        16: "must start with 'figure-'",
    }
    assert [problem.line for problem in caught.value.problems] == list(expected)
    for problem in caught.value.problems:
        assert expected[problem.line] in problem.message


@pytest.mark.parametrize(
    ("plot", "reference"),
    [
        ("pdf", stats.expon(scale=4).pdf),
        ("cdf", stats.expon(scale=4).cdf),
        ("survival", stats.expon(scale=4).sf),
        ("hazard", lambda x: 0.25),
    ],
)
def test_curves_are_drawn_under_the_papers_symbols(plot, reference):
    x, y = drawn(plot=plot, model="E", params={"θ": 4}).lines[0].get_data()
    np.testing.assert_allclose(y, reference(x), rtol=1e-10)


def test_the_hazard_quantile_function():
    u, y = drawn(plot="hazard-quantile", model="TL", params={"theta": 1}).lines[0].get_data()
    np.testing.assert_allclose(y, 2 / np.sqrt(1 - u), rtol=1e-6)  # S(x) = (1 - x)²


def test_the_mode_is_marked():
    axes = drawn(plot="pdf", model="TLE", params={"alpha": 3, "lambda": 1}, mark_mode=True)
    assert axes.lines[1].get_xdata()[0] == pytest.approx(np.log(3) / 2, rel=1e-6)


def test_a_pole_does_not_flatten_the_other_curves():
    axes = drawn(
        plot="pdf", model="TLE", params={"lambda": 1}, curves=[{"alpha": 0.2}, {"alpha": 3}]
    )
    pole, hump = (max(line.get_ydata()) for line in axes.lines)
    assert hump < axes.get_ylim()[1] < 4 * hump < pole / 100


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
def test_the_histogram_holds_every_value(unit):
    bars = drawn(sample=SAMPLE * unit, plot="histogram").patches[0].get_data()
    counts = bars.values * np.diff(bars.edges) * len(SAMPLE)
    np.testing.assert_allclose(counts, counts.round(), atol=1e-9)
    assert counts.sum() == pytest.approx(len(SAMPLE))


def test_the_empirical_cdf_and_the_pp_plot():
    x, y = drawn(plot="ecdf").lines[0].get_data()
    np.testing.assert_allclose(y[1:-1], stats.ecdf(SAMPLE).cdf.evaluate(x[1:-1]))
    x, y = drawn({"E": MODELS["E"].model(0.5)}, plot="pp").lines[1].get_data()
    np.testing.assert_allclose(x, [0.1, 0.3, 0.5, 0.7, 0.9])
    np.testing.assert_allclose(y, stats.expon(scale=2).cdf(np.sort(SAMPLE)))


def test_files_ignore_the_users_settings_and_captions_own_up(tmp_path):
    figures = load(tmp_path, GOOD)
    draw_figures(figures, MODELS, {"lamps": SAMPLE}, FITS, tmp_path / "a")
    with mpl.rc_context({"lines.linewidth": 9, "axes.grid": True, "text.usetex": True}):
        draw_figures(figures, MODELS, {"lamps": SAMPLE}, FITS, tmp_path / "b")
    for name in ("figure-1.svg", "figure-1.pdf"):
        content = (tmp_path / "a" / name).read_bytes()
        assert content == (tmp_path / "b" / name).read_bytes()
        assert not re.search(rb"CreationDate|dc:date|/Type3", content)
    assert "TLE: no maximum" in (tmp_path / "a" / "figure-1.svg").read_text()
    (entry,) = read_json(tmp_path / "a" / "figures.json")["figures"]
    for words in ("Chosen here", "values of α", "no maximum (alpha grows)", "the fit failed"):
        assert words in entry["caption"]


def test_hostile_labels_stay_text_and_embedded_ids_stay_apart(tmp_path):
    panel = {"plot": "ecdf", "dataset": "d", "title": HOSTILE[-30:], "x_label": "--> <b> $x^$"}
    figures = FigureSet(format=1, figures=[{"item": "figure-1", "caption": "", "panels": [panel]}])
    draw_figures(figures, MODELS, {"d": SAMPLE}, {}, tmp_path)
    svg = embeddable((tmp_path / "figure-1.svg").read_text(encoding="utf-8"), "mine", HOSTILE)
    ids = re.findall(r' id="([^"]+)"', svg)
    assert all(name.startswith("mine-") for name in ids)
    assert sorted(ids) == sorted(set(re.findall(r"#(mine-\d+)", svg))) != []
    assert set(re.findall(r"<(\w+)", svg)) <= {
        "svg",
        "g",
        "defs",
        "path",
        "use",
        "clipPath",
        "rect",
    }


def test_loading_imports_no_matplotlib_and_drawing_no_pyplot():
    code = (
        "import sys, toppleone.papers.figures; assert 'matplotlib' not in sys.modules;"
        "import toppleone.figures.draw; assert 'matplotlib.pyplot' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
