"""Draw the plot that proves a finding."""

from collections.abc import Iterator
from itertools import cycle
from typing import Any

from matplotlib.axes import Axes

from toppleone.audit.records import Picture, Series
from toppleone.figures import style

_LEGEND_ROW_INCHES = 0.16
_TICK_LABEL_INCHES = 0.82  # log-likelihoods have long ones


def picture_svg(picture: Picture, prefix: str) -> str:
    """An inline <svg>. The legend stands above the axes, where it can hide nothing."""
    labelled = sum(bool(series.label) for series in picture.series)
    with style.styled():
        headroom = _LEGEND_ROW_INCHES * labelled - 0.08
        figure, (axes,) = style.new_figure(headroom=headroom, margin=_TICK_LABEL_INCHES)
        for series, look in zip(picture.series, _looks(picture.series), strict=True):
            _plot(axes, series, look)
        if picture.log_x and any(x > 0 for series in picture.series for x in series.x):
            style.use_log_scale(axes, "x")
        if picture.log_y and any(y > 0 for series in picture.series for y in series.y):
            style.use_log_scale(axes, "y")
        if picture.diagonal:
            _add_diagonal(axes)
        axes.set_xlabel(style.plain_label(picture.x_label, 60))
        axes.set_ylabel(style.plain_label(picture.y_label, 42))
        style.add_legend(axes, loc="lower left", bbox_to_anchor=(-0.015, 1.01), edgecolor="#c5cad1")
        return style.inline_svg(figure, prefix, f"{picture.y_label} against {picture.x_label}")


def _looks(all_series: list[Series]) -> Iterator[dict[str, Any]]:
    """Steps are the data, in grey. Of the curves, only the first "line" is solid."""
    dashes = cycle(style.DASHES[1:])
    solid = next((series for series in all_series if series.style == "line"), None)
    index = 0
    for series in all_series:
        if series.style == "steps":
            yield {"color": style.DATA_COLOUR, "linewidth": 0.9, "drawstyle": "steps-post"}
            continue
        if series.style != "points":
            yield style.line_style(index) | {"linestyle": "-" if series is solid else next(dashes)}
        elif len(series.x) > 3:
            yield style.point_style(index)
        else:  # a marked estimate rather than a cloud
            yield style.point_style(index) | {"markersize": 6, "markerfacecolor": None, "zorder": 3}
        index += 1


def _plot(axes: Axes, series: Series, look: dict[str, Any]) -> None:
    axes.plot(series.x, series.y, label=style.plain_label(series.label, 60), **look)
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
