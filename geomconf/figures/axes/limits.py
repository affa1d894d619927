"""The limits of the user's Axes: automatic ones widen for a picture, and a window fixes them."""

import math
from fractions import Fraction

import numpy as np
from matplotlib.axis import Axis

from geomconf.figures.axes.stage import Stage, axis_of, ruler, stages_on, twins
from geomconf.figures.composition import Picture
from geomconf.figures.scene import AxisNeeds
from geomconf.figures.tracing import bars
from geomconf.figures.tracing.placement import MARGIN, Placement, Range


def fix(stage: Stage, window: tuple[Range, Range]) -> None:
    """An axis that runs backwards keeps doing so."""
    for index, name in enumerate(("xlim", "ylim")):
        is_inverted = bool(axis_of(stage.ax, index).get_inverted())
        ends = map(stage.placements[index].place, window[index])
        stage.ax.set(**{name: sorted(ends, reverse=is_inverted)})


def hold(stage: Stage, picture: Picture, margin: Fraction) -> None:
    """Have automatic limits hold the picture, with room under it for the bars."""
    ax, (across, up) = stage.ax, stage.placements
    extra = float(max(margin - MARGIN, Fraction(0)))  # beyond matplotlib's own margin
    xs = _positions(ax.xaxis, across, picture.x, extra)
    stage.heights = _positions(ax.yaxis, up, picture.y, extra)
    ys = stage.heights + _room_for_bars(stage)
    stage.sticky_edges.x.extend(map(across.place, picture.x.stops))
    stage.sticky_edges.y.extend(map(up.place, picture.y.stops))

    ax.update_datalim(np.column_stack([xs, xs]), updatey=False)
    ax.update_datalim(np.column_stack([ys, ys]), updatex=False)
    if xs and ys:  # As the stage's own points, they are found again by the owner's `relim`.
        count = max(len(xs), len(ys))
        stage.set_offsets(np.column_stack([np.resize(xs, count), np.resize(ys, count)]))
    ax.add_collection(stage, autolim=bool(xs and ys))
    ax.autoscale(None)  # type: ignore[arg-type]  # None leaves fixed limits fixed.


def _positions(axis: Axis, placement: Placement, needs: AxisNeeds, extra: float) -> list[float]:
    positions = [at for at in map(placement.place, needs.values) if math.isfinite(at)]
    positive = {at for at in positions if at > 0}
    if len(positive) == 1 and min(positions) <= 0:
        positions.append(max(positive) / 100)  # A log scale needs somewhere to start.
    return positions + _widened(axis, positions, extra, extra)


def _room_for_bars(stage: Stage) -> list[float]:
    """Give a row to every bar in the frame, earlier ones too. Returns the y that make the room."""
    ax = stage.ax
    stages = [*stages_on(twins(ax)), stage]
    rows = [bar for each in stages for bar in each.bars]
    ours = [y for each in stages if each.ax is ax for y in each.heights]
    heights = ours or [y for y in ax.dataLim.intervaly if math.isfinite(y)]
    if not heights:
        bars.stack(rows, 1)
        return []
    room = bars.room(len(rows))
    bars.stack(rows, room)
    return _widened(ax.yaxis, heights, room / (1 - room), 0)


def _widened(axis: Axis, positions: list[float], below: float, above: float) -> list[float]:
    """The ends of their range, moved out by these shares of it as it lies on the paper."""
    on_scale = {at for at in positions if axis.limit_range_for_scale(at, at) == (at, at)}
    if len(on_scale) < 2 or not (below or above):
        return []
    span = ruler(axis, Placement(), (min(on_scale), max(on_scale)))
    ends = span.positions(np.array([-below, 1 + above]))
    return [end for end in ends.tolist() if math.isfinite(end)]
