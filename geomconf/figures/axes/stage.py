"""What one call leaves on an Axes for its artists, and for later calls, to find."""

from collections.abc import Iterable
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import PathCollection

from geomconf.exact.columns.integers import Array
from geomconf.figures.captions import Placed, arrange
from geomconf.figures.layers import Layer
from geomconf.figures.palette import Rgba
from geomconf.figures.scene import Locate
from geomconf.figures.tracing.frame import Bend, Frame, Ruler
from geomconf.figures.tracing.placement import Placement
from geomconf.figures.typeface import Typeface
from geomconf.figures.views.parameter_plane import Plane


class Stage(PathCollection):
    """An artist that draws nothing. Being one, it is cleared and pickled with its Axes.

    Its offsets are the points that automatic limits must hold. `face` is that of the captions.
    """

    def __init__(
        self, ax: Axes, placements: tuple[Placement, Placement], layers: list[Layer], face: Typeface
    ) -> None:
        super().__init__([], offsets=np.empty((0, 2)), offset_transform=ax.transData, visible=False)
        self.ax, self.placements, self.layers, self.face = ax, placements, layers, face
        self.bars = [bar for layer in layers for scene in layer.scenes for bar in scene.bars]
        self.colours: set[Rgba] = set()
        self.heights: list[float] = []  # the positions that the bars must stay under
        self.plane: Plane | None = None
        self._zoom = mpl.rcParams["lines.linewidth"]
        self._last: tuple[Any, Frame] | None = None
        self._settled: Frame | None = None
        self._arranged: tuple[Any, dict[Locate, Placed]] | None = None

    def settle(self, frame: Frame) -> None:
        """A finished page has a frame of its own, which never changes."""
        self._settled = frame

    def captions(self) -> dict[Locate, Placed]:
        """Those in view, placed anew when the frame or its printed size has changed."""
        frame, size = self.frame(), printed_size(self.ax)
        state = frame, size, [bar.row for bar in self.bars]
        if self._arranged is None or self._arranged[0] != state:
            scenes = [scene for layer in self.layers for scene in layer.scenes]
            found = {each: shown for scene in scenes for each, shown in scene.in_view(frame)}
            marks = [mark for scene in scenes for mark in scene.marks]
            placed = arrange(list(found.values()), marks, frame, size, self.face, self._zoom)
            self._arranged = state, dict(zip(found, placed, strict=True))
        return self._arranged[1]

    def frame(self) -> Frame:
        """The same object for as long as the limits, the scales and the bars' rows stay."""
        if self._settled is not None:
            return self._settled
        axes = self.ax.xaxis, self.ax.yaxis
        limits = self.ax.get_xlim(), self.ax.get_ylim()
        state = limits, [axis.get_transform() for axis in axes], [bar.row for bar in self.bars]
        if self._last is None or self._last[0] != state:
            self._last = state, Frame(*map(ruler, axes, self.placements, limits))
        return self._last[1]


def ruler(axis: Axis, placement: Placement, limits: tuple[float, float]) -> Ruler:
    scale, (start, stop) = axis.get_transform(), map(float, limits)
    bend = None if scale.is_affine else Bend(_Flat(scale), _Flat(scale.inverted()))
    return Ruler(placement, min(start, stop), max(start, stop), start > stop, bend)


class _Flat:
    """A scale's transform, for flat arrays."""

    def __init__(self, transform: Any) -> None:
        self._transform = transform

    def __call__(self, values: Array) -> Array:
        with np.errstate(all="ignore"):
            return np.ravel(self._transform.transform(values.reshape(-1, 1)))


def axis_of(ax: Axes, index: int) -> Axis:
    """Its x axis (0) or its y axis (1)."""
    return ax.yaxis if index else ax.xaxis


def printed_size(ax: Axes) -> tuple[float, float]:
    """That of the frame, in points."""
    scale = 72 / ax.figure.dpi
    return round(ax.bbox.width * scale, 3), round(ax.bbox.height * scale, 3)


def stages_on(axes: Iterable[Axes]) -> list[Stage]:
    return [each for ax in axes for each in ax.collections if isinstance(each, Stage)]


def sharing(ax: Axes, index: int) -> list[Axes]:
    """The Axes that share its x axis (0) or its y axis (1), itself included."""
    shared = ax.get_shared_y_axes() if index else ax.get_shared_x_axes()
    return list(shared.get_siblings(ax))


def twins(ax: Axes) -> list[Axes]:
    """The Axes that show in the same frame, itself included, in the figure's order."""
    place, linked = ax.get_position(original=True).bounds, {*sharing(ax, 0), *sharing(ax, 1)}
    others = (other for other in ax.figure.axes if other in linked)
    found = [other for other in others if other.get_position(original=True).bounds == place]
    return found or [ax]
