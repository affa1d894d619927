"""A picture on the user's Axes. What their owner has set stays, and what is automatic adapts."""

import math
from dataclasses import replace
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes

from geomconf.exact.errors import InputError, quote
from geomconf.figures import palette
from geomconf.figures.axes import artists, lettering, limits, margins, ticks, times
from geomconf.figures.axes.stage import Stage, axis_of, sharing, stages_on, twins
from geomconf.figures.composition import Host, Picture
from geomconf.figures.scene import AxisNeeds
from geomconf.figures.styles import Role
from geomconf.figures.tracing.placement import MARGIN, Placement, Range
from geomconf.figures.tracing.ticks import fits_calendar, fits_log_scale
from geomconf.figures.words import Words


def host_of(ax: Axes) -> Host:
    if not isinstance(ax, Axes):
        raise InputError(f"ax must be one matplotlib Axes, not {quote(ax)}.")
    if ax.name == "3d" or not ax.transData.is_separable:
        raise InputError(f"ax must be flat Axes with an x and a y axis, not {quote(ax.name)} Axes.")
    layers = [layer for stage in stages_on(twins(ax)) for layer in stage.layers]
    planes = (stage.plane for stage in stages_on(sharing(ax, 0)) if stage.plane)
    across, up = (_placed(ax, index) or Placement() for index in (0, 1))
    ranges = _held(ax, 0), _held(ax, 1)
    return Host(layers, next(planes, None), ranges, (across.is_logarithms, up.is_logarithms))


def _is_automatic(ax: Axes, index: int) -> bool:
    return ax.get_autoscaley_on() if index else ax.get_autoscalex_on()


def _placed(ax: Axes, index: int) -> Placement | None:
    """The placement that the last call gave this axis."""
    stages = stages_on(sharing(ax, index))
    return stages[-1].placements[index] if stages else None


def _held(ax: Axes, index: int) -> Range | None:
    """The range that the owner fixed, or else that of what has been drawn."""
    if _is_automatic(ax, index):
        ends = [end for each in sharing(ax, index) for end in each.dataLim.get_points()[:, index]]
    else:
        ends = list(axis_of(ax, index).get_view_interval())
    placement = replace(_placed(ax, index) or Placement(), is_logarithms=False)
    values = [placement.value_at(end) for end in ends if math.isfinite(end)]
    return (min(values), max(values)) if values else None


def draw(picture: Picture, ax: Axes) -> None:
    was_empty, window = not ax.has_data(), picture.window
    x_range, y_range = window or [needs.range(picture.margin) for needs in picture.axes]
    placements = _placement(ax, 0, picture.x, x_range), _placement(ax, 1, picture.y, y_range)
    stage = Stage(ax, placements, picture.layers, lettering.style_face("small"))
    stage.plane = picture.plane
    stage.colours = _hand_out_colours(picture, ax)
    for index, ends in enumerate((x_range, y_range)):
        _name_axis(stage, index, picture, may_name=was_empty or picture.has_result)
        if placements[index].is_logarithms:
            _take_log_scale(ax, index)
        elif was_empty or _held(ax, index) is None:
            ticks.choose(axis_of(ax, index), picture.axes[index], placements[index], ends)
    # Beside what is there already, a shape needs no air around it.
    limits.hold(stage, picture, picture.margin if was_empty or picture.has_result else MARGIN)
    if window is not None:
        limits.fix(stage, window)
    if picture.square and was_empty:
        ax.set_aspect("equal")
    for layer in picture.layers:
        artists.add_layer(stage, layer, palette.colours_of(layer, _roles(ax)))
    margins.write_remarks(ax)


def _placement(ax: Axes, index: int, needs: AxisNeeds, ends: Range) -> Placement:
    """True coordinates, unless the axis is ours alone and doubles cannot hold them."""
    earlier, drawn = _placed(ax, index), _held(ax, index)
    if earlier is not None and earlier.note:  # All later calls must keep an offset.
        return earlier
    if needs.is_logarithms and fits_log_scale(*ends):
        return Placement(is_logarithms=True)
    if earlier is not None and not (needs.is_dates or needs.is_durations):
        return replace(earlier, is_logarithms=False)
    if needs.is_dates and (ax.xaxis.have_units() or fits_calendar(*ends)):
        return times.for_dates(ax, needs.is_zoned)
    if needs.is_durations and (found := times.for_durations(ax, index, ends, drawn)):
        return found
    return Placement.choose(ends, faithful=True) if drawn is None else Placement()


def _take_log_scale(ax: Axes, index: int) -> None:
    """Unless the axis has a scale of its owner's, or already shows something on an even one."""
    axis, held = axis_of(ax, index), _held(ax, index)
    is_unused = not any(each.has_data() for each in sharing(ax, index))
    if axis.get_scale() == "linear" and is_unused and (held is None or held[0] > 0):
        ax.set(**{"yscale" if index else "xscale": "log"})
        ticks.name_numbers(axis)


def _roles(ax: Axes) -> dict[Role, Any]:
    """Our colours, unless the user's style has its own."""
    roles = palette.ROLES.copy()
    if mpl.rcParams["axes.prop_cycle"] != mpl.rcParamsDefault["axes.prop_cycle"]:
        roles.update({"main": "C0", "accent": "C1"})
    roles.update({"ink": mpl.rcParams["text.color"], "paper": ax.get_facecolor()})
    return roles


def _hand_out_colours(picture: Picture, ax: Axes) -> set[palette.Rgba]:
    def take() -> Any:
        (line,) = ax.plot([], [])  # The one public way to the Axes' next colour.
        line.remove()
        return line.get_color()

    cycle = mpl.rcParams["axes.prop_cycle"].by_key().get("color", ["black"])
    taken = {colour for stage in stages_on(twins(ax)) for colour in stage.colours}
    return palette.hand_out(picture.layers, cycle, take, taken)


def _name_axis(stage: Stage, index: int, picture: Picture, may_name: bool) -> None:
    ax, needs, title = stage.ax, picture.axes[index], picture.titles[index]
    axis, note = axis_of(ax, index), stage.placements[index].note
    placement = stage.placements[index]
    shows_values = not placement.is_logarithms and (note or placement.factor == 1)
    if shows_values and not axis.have_units():
        note = needs.unit_note + note
    # A name that we gave to the heights at one sample's mean is wrong once there are two.
    plane = picture.plane if index == 0 else None
    is_outdated = plane and axis.get_label_text() == plane.former_name
    if title is not None or (may_name and not axis.get_label_text()) or is_outdated:
        lettering.write(axis.label, (title or Words.plain(needs.name)).then(note))
    if (placement.note or needs.is_dates) and note and not stages_on([ax]):
        ax.add_artist(margins.OffsetNote(axis, note))
