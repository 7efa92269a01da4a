"""Draw the plot that proves a finding."""

from typing import Any

from matplotlib.axes import Axes

from toppleone.audit.records import Picture, Series
from toppleone.figures import style

_LEGEND_ROW_INCHES = 0.16


def picture_svg(picture: Picture, prefix: str) -> str:
    """An inline <svg>. The legend stands above the axes, where it can hide nothing."""
    labelled = sum(bool(series.label) for series in picture.series)
    with style.styled():
        figure, (axes,) = style.new_figure(headroom=_LEGEND_ROW_INCHES * labelled - 0.12)
        coloured = 0
        for series in picture.series:
            _plot(axes, series, coloured)
            coloured += series.style != "steps"
        if picture.log_x and any(x > 0 for series in picture.series for x in series.x):
            style.use_log_scale(axes, "x")
        if picture.log_y and any(y > 0 for series in picture.series for y in series.y):
            style.use_log_scale(axes, "y")
        if picture.diagonal:
            _add_diagonal(axes)
        axes.set_xlabel(style.plain_label(picture.x_label, 60))
        axes.set_ylabel(style.plain_label(picture.y_label, 42))
        style.add_legend(axes, loc="lower left", bbox_to_anchor=(-0.02, 1), frameon=False)
        return style.inline_svg(figure, prefix, f"{picture.y_label} against {picture.x_label}")


def _plot(axes: Axes, series: Series, index: int) -> None:
    label = style.plain_label(series.label, 60)
    look: dict[str, Any]
    if series.style == "steps":
        look = {"color": style.DATA_COLOUR, "linewidth": 0.9, "drawstyle": "steps-post"}
    elif series.style == "points":
        look = style.point_style(index)
        if len(series.x) <= 3:  # a marked estimate rather than a cloud
            look |= {"markersize": 6, "markerfacecolor": look["color"], "zorder": 3}
    else:
        look = style.line_style(index)
        if series.style == "dashed" and index == 0:
            look["linestyle"] = style.DASHES[1]
    axes.plot(series.x, series.y, label=label, **look)
    if series.error:
        lows = [y - half for y, half in zip(series.y, series.error, strict=True)]
        highs = [y + half for y, half in zip(series.y, series.error, strict=True)]
        axes.vlines(series.x, lows, highs, color=look["color"], linewidth=0.8)


def _add_diagonal(axes: Axes) -> None:
    ends = [*axes.get_xlim(), *axes.get_ylim()]
    if "log" in (axes.get_xscale(), axes.get_yscale()):
        ends = [end for end in ends if end > 0]
    span = min(ends), max(ends)
    axes.plot(span, span, color="#9aa1a9", linewidth=0.7, zorder=1)
    axes.set(xlim=span, ylim=span)
