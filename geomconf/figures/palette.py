"""The colours of the roles, and of the layers that have one colour each."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, TypeAlias

from matplotlib.colors import to_rgba

from geomconf.figures.layers import Layer
from geomconf.figures.styles import Role

Rgba: TypeAlias = tuple[float, float, float, float]

# Okabe and Ito's colours survive colour blindness. Dashes and hatching carry a grey print.
ROLES: dict[Role, Any] = {
    "ink": "#000000",
    "main": "#0072B2",
    "accent": "#D55E00",
    "muted": "#777777",
    "faint": "#B0B0B0",
    "paper": "#FFFFFF",
}
# Theirs again, less the yellow that white paper hides, and then four of Tol's.
CYCLE = "#0072B2 #D55E00 #009E73 #CC79A7 #E69F00 #56B4E9 #332288 #882255 #999933 #117733".split()


def colours_of(layer: Layer, roles: Mapping[Role, Any]) -> dict[Role, Rgba]:
    """Lines of reference are the same for every group, so they stay grey."""
    colours = {role: to_rgba(colour) for role, colour in roles.items()}
    if layer.colour is not None:
        own = to_rgba(layer.colour)
        # A crowd is a tint, or it would hide the line of its own colour.
        red, green, blue = (
            0.4 * a + 0.6 * b for a, b in zip(own[:3], colours["paper"][:3], strict=True)
        )
        colours.update({"ink": own, "main": own, "accent": own, "faint": (red, green, blue, 0.5)})
    return colours


def hand_out(
    layers: Iterable[Layer], cycle: list[Any], take: Callable[[], Any], taken: Collection[Rgba]
) -> set[Rgba]:
    """Give each layer that wants one the next colour from `take` that is free, while any is.

    Returns all that are now taken. A result in its roles' colours takes the cycle's first two.
    """
    layers, used = list(layers), set(taken)
    for layer in layers:
        if layer.colour is not None:
            used.add(to_rgba(layer.colour))
        elif layer.is_result and not layer.is_group:
            used.update(map(to_rgba, cycle[:2]))
    for layer in (layer for layer in layers if layer.is_group and layer.colour is None):
        if used.issuperset(map(to_rgba, cycle)):
            layer.colour = take()
        else:
            offers = (take() for _ in cycle)
            layer.colour = next((each for each in offers if to_rgba(each) not in used), cycle[0])
        used.add(to_rgba(layer.colour))
    return used
