"""A page as a pgfplots picture: bare, for \\input, or in a document that compiles as it stands."""

import math
import textwrap

import numpy as np
from matplotlib.colors import to_hex

from geomconf.exact.columns.integers import Array
from geomconf.figures import palette
from geomconf.figures.page import Page, PageAxis, legend_columns
from geomconf.figures.palette import Rgba
from geomconf.figures.scene import Mark
from geomconf.figures.tracing.frame import Frame, Ruler
from geomconf.figures.words import Words

_MOST_DOTS = 2500  # in the whole picture. TeX's memory holds only a few times this.
_MARKERS = {
    "dot": "mark=*",
    "square": "mark=square",
    "diamond": "mark=diamond*",
    "ring": "mark=*, mark options={fill=white}",
    **{
        side: f"mark=triangle*, mark options={{rotate={90 * turns}}}"
        for turns, side in enumerate(("top", "left", "bottom", "right"))
    },
}
_PREAMBLE = [r"\usepackage{pgfplots}", r"\pgfplotsset{compat=1.16}", r"\usetikzlibrary{patterns}"]
_SHIP = r"""\end{lrbox}
% Fit the page to the picture.
\hoffset=-1in \voffset=-1in \pdfpagewidth=\wd0 \pdfpageheight=\dimexpr\ht0+\dp0\relax \shipout\box0
\end{document}
"""


def bare(page: Page, size: tuple[float, float]) -> str:
    header = ["% \\input this picture. Its document's preamble needs:"]
    return "\n".join(
        [*header, *(f"%   {line}" for line in _PREAMBLE), _picture(page, size) + "%\n"]
    )


def document(page: Page, size: tuple[float, float]) -> str:
    opening = [
        "% Compile this with pdflatex, or copy the tikzpicture and the preamble.",
        r"\documentclass{article}",
        *_PREAMBLE,
        r"\begin{document}",
        r"\begin{lrbox}{0}",
    ]
    return "\n".join([*opening, _picture(page, size), _SHIP])


def _picture(page: Page, size: tuple[float, float]) -> str:
    """`size` is that of the whole figure, in inches."""
    frame, colours, plots = page.frame, _Colours(), []
    entries: list[tuple[str, Words]] = []
    traced = [
        (layer, mark, entry, mark.trace(frame))
        for layer in page.picture.layers
        for mark, entry in layer.marks()
    ]
    counts = [len(parts[0]) for _, mark, _, parts in traced if parts and mark.kind == "dots"]
    kept_share = _MOST_DOTS / max(sum(counts), 1)
    # Areas go under all lines and dots, and a crowd of points under those.
    for layer, mark, _, parts in sorted(traced, key=lambda each: each[1].depth):
        colour = palette.colours_of(layer, palette.ROLES)[mark.style.colour]
        plots += _plots(
            frame, mark, parts, _look(mark, colours.name(colour), colour[3]), kept_share
        )
    for layer, mark, entry, parts in traced:
        if page.has_legend and entry is not None and (parts or layer.label is not None):
            colour = palette.colours_of(layer, palette.ROLES)[mark.style.colour]
            entries.append((_look(mark, colours.name(colour), colour[3]), entry))
    for layer in page.picture.layers:
        ink = colours.name(palette.colours_of(layer, palette.ROLES)["ink"])
        for point, words, dx, dy, is_backed in layer.captions(frame):
            anchor = f"{('north', '', 'south')[dy + 1]} {('east', '', 'west')[dx + 1]}".strip()
            look = rf"text={ink}, anchor={anchor or 'center'}, font=\scriptsize"
            if is_backed:
                look += ", fill=white, inner sep=0.5pt, outer sep=2.5pt"
            place = _pair(frame, *frame.place([point])[0])
            plots.append(rf"\node[{look}] at (axis cs:{place[1:]} {{{words.to_latex()}}};")
    lines = [r"\begin{tikzpicture}[font=\footnotesize]", *colours.definitions(), r"\begin{axis}["]
    lines += (f"  {option}," for option in _options(page, size, [words for _, words in entries]))
    lines += ["]", *plots]
    for look, words in entries:
        lines.append(rf"\addlegendimage{{{look}}} \addlegendentry{{{words.to_latex()}}}")
    lines.append(r"\end{axis}")
    if page.remarks:
        text = r"\\ ".join(remark.to_latex() for remark in page.remarks)
        look = f"below right, align=flush left, text width={size[0] - 0.2:.2f}in"
        lines.append(rf"\node[{look}] at (current bounding box.south west) {{{text}}};")
    return "\n".join([*lines, r"\end{tikzpicture}"])


class _Colours:
    """Names for the colours in use. They are defined inside the picture, and so are its own."""

    def __init__(self) -> None:
        self._names: dict[str, str] = {}

    def name(self, colour: Rgba) -> str:
        return self._names.setdefault(to_hex(colour)[1:].upper(), f"tint{len(self._names)}")

    def definitions(self) -> list[str]:
        return [rf"\definecolor{{{name}}}{{HTML}}{{{code}}}" for code, name in self._names.items()]


def _options(page: Page, size: tuple[float, float], entries: list[Words]) -> list[str]:
    wide, tall = size
    inner = (tall - 0.65,) * 2 if page.picture.square else (wide - 0.75, tall - 0.75)
    return [
        f"scale only axis, width={inner[0]:.2f}in, height={inner[1]:.2f}in",
        *_axis("x", page.x),
        *_axis("y", page.y),
        "axis on top, clip=false, clip mode=individual",
        "scaled ticks=false, tick align=outside, tick pos=left",
        f"legend columns={legend_columns(entries, wide - 0.7)}, legend cell align=left",
        "legend style={at={(0.5,1.02)}, anchor=south, draw=none, column sep=2pt}",
    ]


def _number(ruler: Ruler, value: float) -> str:
    """To a hundred-thousandth of the frame."""
    places = max(1, 5 - math.floor(math.log10(ruler.hi - ruler.lo)))
    return f"{value + 0.0:.{places}f}".rstrip("0").rstrip(".")


def _pair(frame: Frame, x: float, y: float) -> str:
    return f"({_number(frame.x, x)},{_number(frame.y, y)})"


def _axis(name: str, axis: PageAxis) -> list[str]:
    ruler = axis.ruler
    ends = f"{name}min={_number(ruler, ruler.lo)}, {name}max={_number(ruler, ruler.hi)}"
    options = [f"{ends}, {name}label={{{axis.title.to_latex()}}}"]
    if not axis.ticks:
        return [*options, rf"{name}tick=\empty"]
    texts = ",".join(f"{{{words.to_latex()}}}" for _, words in axis.ticks)
    places = ",".join(_number(ruler, at) for at, _ in axis.ticks)
    return [*options, f"{name}tick={{{places}}}", f"{name}ticklabels={{{texts}}}"]


def _look(mark: Mark, colour: str, opacity: float) -> str:
    style = mark.style
    if mark.kind == "area":
        fill = f"fill={colour}, fill opacity={style.opacity * opacity:.3g}"
        hatch = f"pattern=north east lines, pattern color={colour}"
        return f"area legend, {hatch if style.hatched else fill}, draw=none"
    if opacity < 1:
        colour += f", opacity={opacity:.3g}"
    if mark.kind == "curve":
        return f"{colour}, line width={style.width}pt, {style.dash}"
    return f"{colour}, only marks, {_MARKERS[style.marker]}, mark size={max(style.width, 0.7)}pt"


def _plots(frame: Frame, mark: Mark, parts: list[Array], look: str, kept_share: float) -> list[str]:
    lines = []
    for part in parts:
        if mark.kind == "dots" and len(part) > (most := max(kept_share * len(part), 50)):
            lines.append(f"% Of {len(part)} points, one stands for all that nearly coincide.")
            part = _thinned(frame, part, most)
        pairs = " ".join(_pair(frame, x, y) for x, y in part.tolist())
        lines.append(rf"\addplot[{look}, forget plot] coordinates {{")
        lines += (f"  {line}" for line in textwrap.wrap(pairs, 96, break_on_hyphens=False))
        lines[-1] += "} -- cycle;" if mark.kind == "area" else "};"
    return lines


def _thinned(frame: Frame, spots: Array, most: float) -> Array:
    """One point for each cell of the finest grid that leaves few enough."""
    cells = 400
    while len(spots) > most:  # The grid gets coarser, and one cell leaves at most four points.
        keys = np.floor(frame.shares(spots) * cells) @ [1, 1000]
        spots, cells = spots[np.sort(np.unique(keys, return_index=True)[1])], cells * 4 // 5
    return spots
