"""A picture on the user's Axes. What their owner has set stays, and what is automatic adapts."""

import math
from fractions import Fraction
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis

from geomconf.exact.errors import InputError, quote
from geomconf.figures import palette
from geomconf.figures.axes import artists, lettering, margins, ticks, times
from geomconf.figures.axes.stage import Stage, axis_of, ruler, sharing, stages_on, twins
from geomconf.figures.composition import Host, Picture
from geomconf.figures.page import natural_range
from geomconf.figures.scene import AxisNeeds, Role
from geomconf.figures.tracing import bars
from geomconf.figures.tracing.placement import MARGIN, Placement, Range
from geomconf.figures.tracing.ticks import fits_calendar
from geomconf.figures.words import Words


def host_of(ax: Axes) -> Host:
    if not isinstance(ax, Axes):
        raise InputError(f"ax must be one matplotlib Axes, not {quote(ax)}.")
    if ax.name == "3d" or not ax.transData.is_separable:
        raise InputError(f"ax must be flat Axes with an x and a y axis, not {quote(ax.name)} Axes.")
    stages = stages_on(twins(ax))
    planes = (stage.plane for stage in stages_on(sharing(ax, 0)) if stage.plane)
    return Host(
        any(stage.has_result for stage in stages), next(planes, None), (_held(ax, 0), _held(ax, 1))
    )


def _is_automatic(ax: Axes, index: int) -> bool:
    return ax.get_autoscaley_on() if index else ax.get_autoscalex_on()


def _placed(ax: Axes, index: int) -> Placement | None:
    """The placement that an earlier call gave this axis, which all later ones must keep."""
    return next((stage.placements[index] for stage in stages_on(sharing(ax, index))), None)


def _held(ax: Axes, index: int) -> Range | None:
    """The range that the owner fixed, or else that of what has been drawn."""
    if _is_automatic(ax, index):
        ends = [end for each in sharing(ax, index) for end in each.dataLim.get_points()[:, index]]
    else:
        ends = list(axis_of(ax, index).get_view_interval())
    values = [(_placed(ax, index) or Placement()).value_at(e) for e in ends if math.isfinite(e)]
    return (min(values), max(values)) if values else None


def draw(picture: Picture, ax: Axes, window: tuple[Range, Range] | None) -> None:
    both, was_empty = (picture.x, picture.y), not ax.has_data()
    unused = [_held(ax, index) is None for index in (0, 1)]
    ranges = window or [natural_range(needs, picture.margin) for needs in both]
    across, up = (_placement(ax, i, both[i], ranges[i]) for i in (0, 1))
    stage = Stage(ax, (across, up))
    stage.has_result, stage.plane = picture.has_result, picture.plane
    stage.bars = [bar for scene in picture.scenes for bar in scene.bars]
    stage.colours = _hand_out_colours(picture, ax)
    for index, needs in enumerate(both):
        _name_axis(stage, index, picture, may_name=was_empty or picture.has_result)
        if unused[index] or was_empty:
            ticks.choose(axis_of(ax, index), needs, stage.placements[index], ranges[index])
    # Beside what is there already, a shape needs no air around it.
    _hold(stage, picture, picture.margin if was_empty or picture.has_result else MARGIN)
    for index, ends in enumerate(window or ()):
        limits = sorted(map(stage.placements[index].place, ends))
        way = -1 if axis_of(ax, index).get_inverted() else 1
        ax.set(**{("xlim", "ylim")[index]: limits[::way]})
    if picture.square and was_empty:
        ax.set_aspect("equal")
    for layer in picture.layers:
        artists.add_layer(stage, layer, palette.colours_of(layer, _roles(ax)))
    margins.add_remarks(ax, picture.remarks)


def _placement(ax: Axes, index: int, needs: AxisNeeds, ends: Range) -> Placement:
    """True coordinates, unless the axis is ours alone and doubles cannot hold them."""
    earlier, drawn = _placed(ax, index), _held(ax, index)
    if earlier is not None and (earlier.note or not (needs.is_dates or needs.is_durations)):
        return earlier
    if needs.is_dates and (ax.xaxis.have_units() or fits_calendar(*ends)):
        return times.for_dates(ax, needs.is_zoned)
    if needs.is_durations and (found := times.for_durations(ax, index, ends, drawn)):
        return found
    return Placement.choose(ends, faithful=True) if drawn is None else Placement()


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
    ax, needs, title = stage.ax, (picture.x, picture.y)[index], picture.titles[index]
    axis, note = axis_of(ax, index), stage.placements[index].note
    if not axis.have_units() and (note or stage.placements[index].factor == 1):
        note = needs.unit_note + note
    # A name that we gave to the heights at one sample's mean is wrong once there are two.
    plane = picture.plane if index == 0 else None
    is_outdated = plane and axis.get_label_text() == plane.former_name
    if title is not None or (may_name and not axis.get_label_text()) or is_outdated:
        lettering.write(axis.label, (title or Words.plain(needs.name)).then(note))
    if note and not stages_on([ax]):
        ax.add_artist(margins.OffsetNote(axis, note))


def _hold(stage: Stage, picture: Picture, margin: Fraction) -> None:
    """Have automatic limits hold the picture, with room under it for the bars."""
    ax, extra = stage.ax, float(max(margin - MARGIN, Fraction(0)))
    held = []
    for index, needs in enumerate((picture.x, picture.y)):
        place = stage.placements[index].place
        positions = [at for at in map(place, needs.values) if math.isfinite(at)]
        if min(positions, default=0) <= 0 and len({at for at in positions if at > 0}) == 1:
            positions.append(max(positions) / 100)  # A log scale needs somewhere to start.
        held.append([*positions, *_widened(axis_of(ax, index), positions, extra, extra)])
        (stage.sticky_edges.y if index else stage.sticky_edges.x).extend(map(place, needs.stops))
    stage.heights = list(held[1])
    stages = [*stages_on(twins(ax)), stage]
    rows = [bar for each in stages for bar in each.bars]
    heights = [y for each in stages if each.ax is ax for y in each.heights]
    heights = heights or [y for y in ax.dataLim.intervaly if math.isfinite(y)]
    room = bars.room(len(rows)) if heights else 0
    bars.stack(rows, room or 1)
    if room:
        held[1] += _widened(ax.yaxis, heights, room / (1 - room), 0)
    for index, positions in enumerate(held):
        spots = np.column_stack([positions, positions])
        ax.update_datalim(spots, updatex=index == 0, updatey=index == 1)
    if all(held):  # so that `relim` finds them again
        count = max(map(len, held))
        stage.set_offsets(np.column_stack([np.resize(each, count) for each in held]))
    ax.add_collection(stage, autolim=all(held))
    ax.autoscale(None)  # type: ignore[arg-type]  # None leaves fixed limits fixed.


def _widened(axis: Axis, positions: list[float], below: float, above: float) -> list[float]:
    """The ends of their range, moved out by these shares of it as it lies on the paper."""
    lo, hi = min(positions, default=0), max(positions, default=0)
    valid = [at for at in positions if axis.limit_range_for_scale(at, at) == (at, at)]
    if lo == hi or len(set(valid)) < 2 or not (below or above):
        return []
    ends = ruler(axis, Placement(), (min(valid), max(valid))).positions(
        np.array([-below, 1 + above])
    )
    return [end for end in ends.tolist() if math.isfinite(end)]
