"""A plate as a pgfplots picture: bare, for \\input, or in a document that compiles as it stands."""

import math
import textwrap
from collections.abc import Iterator

import numpy as np
from matplotlib.colors import to_hex

from geomconf.exact.columns.integers import Array
from geomconf.figures import captions, palette
from geomconf.figures.layers import Layer
from geomconf.figures.page import Listed, PageAxis
from geomconf.figures.plate import INCH, SWATCH, TICK, LegendBox, Panel, Plate
from geomconf.figures.scene import Mark
from geomconf.figures.styles import GLYPHS, HATCHES, Role, Style, pattern_of
from geomconf.figures.tracing.frame import Frame, Ruler
from geomconf.figures.typeface import Typeface
from geomconf.figures.words import Words

# The document chooses the font. We leave room for Computer Modern, which runs wide.
FACE = Typeface.tex(8)
_MOST_DOTS = 2500  # in the whole picture. TeX's memory holds only a few times this.
_WIDER = {"D": 1.45, "^": 1.15, "v": 1.15, "x": 1.3}  # TikZ draws these smaller than matplotlib.
_PREAMBLE = [r"\usepackage{pgfplots}", r"\pgfplotsset{compat=1.16}", r"\usetikzlibrary{patterns}"]
_SHIP = r"""\end{lrbox}
% Fit the page to the picture.
\hoffset=-1in \voffset=-1in \pdfpagewidth=\wd0 \pdfpageheight=\dimexpr\ht0+\dp0\relax \shipout\box0
\end{document}
"""


def bare(plate: Plate) -> str:
    header = ["% \\input this picture. Its document's preamble needs:"]
    return "\n".join([*header, *(f"%   {line}" for line in _PREAMBLE), _picture(plate) + "%\n"])


def document(plate: Plate) -> str:
    opening = [
        "% Compile this with pdflatex, or copy the tikzpicture and the preamble.",
        r"\documentclass{article}",
        *_PREAMBLE,
        r"\begin{document}",
        r"\begin{lrbox}{0}",
    ]
    return "\n".join([*opening, _picture(plate), _SHIP])


class _Colours:
    """Names for the colours in use. They are defined inside the picture, and so are its own."""

    def __init__(self) -> None:
        self._names: dict[str, str] = {}

    def of(self, layer: Layer, role: Role) -> tuple[str, float]:
        """The name, and the opacity."""
        colour = palette.colours_of(layer, palette.ROLES)[role]
        code = to_hex(colour)[1:].upper()
        return self._names.setdefault(code, f"tint{len(self._names)}"), colour[3]

    def definitions(self) -> list[str]:
        return [rf"\definecolor{{{name}}}{{HTML}}{{{code}}}" for code, name in self._names.items()]


def _picture(plate: Plate) -> str:
    """Its origin is the plate's upper left corner."""
    colours = _Colours()
    body = [line for panel in plate.panels for line in _panel(panel, plate, colours)]
    for words, left, baseline, is_bold in plate.inscriptions:
        text = rf"\textbf{{{words.to_latex()}}}" if is_bold else words.to_latex()
        body.append(rf"\node[anchor=base west, inner sep=0] at {_at(left, baseline)} {{{text}}};")
    opening = [
        rf"\begin{{tikzpicture}}[font={_font(plate.face)}]",
        *colours.definitions(),
        # Rounded down, so that it fits a column of the width that was asked for.
        rf"\useasboundingbox (0,0) rectangle {_at(plate.width - 0.1, plate.height)};",
    ]
    return "\n".join([*opening, *body, r"\end{tikzpicture}"])


def _font(face: Typeface) -> str:
    return rf"\fontsize{{{face.size:g}}}{{{face.line:g}}}\selectfont"


def _inches(points: float) -> str:
    return f"{points / INCH:.3f}in"


def _at(left: float, top: float) -> str:
    return f"({_inches(left)},{_inches(-top)})"


def _lines(lines: list[Words]) -> str:
    return r"\\".join(words.to_latex() for words in lines)


def _panel(panel: Panel, plate: Plate, colours: _Colours) -> Iterator[str]:
    page = panel.page
    yield r"\begin{axis}["
    yield from (f"  {option}," for option in _options(panel))
    yield "]"
    traced = [
        (layer, mark, mark.trace(page.frame))
        for layer in page.picture.layers
        for mark, _ in layer.marks()
    ]
    dots = sum(len(part) for _, mark, parts in traced if mark.kind == "dots" for part in parts)
    kept_share = _MOST_DOTS / len(plate.panels) / max(dots, 1)
    # Areas go under all lines and dots, and a crowd of points under those.
    for layer, mark, parts in sorted(traced, key=lambda each: each[1].depth):
        look = _look(mark.kind, mark.style, layer, colours)
        if mark.kind == "area":
            yield from _area(page.frame, parts, look)
        else:
            yield from _plots(page.frame, mark, parts, look, kept_share)
    yield from _captions(panel, plate.caption_face, colours)
    if panel.legend is not None:
        for listed, lines in zip(panel.legend.entries, panel.legend.texts, strict=True):
            yield rf"\addlegendimage{{legend image code/.code={{{_swatch(listed, colours)}}}}}"
            yield rf"\addlegendentry{{{_lines(lines)}}}"
    yield r"\end{axis}"


def _options(panel: Panel) -> list[str]:
    box = panel.box
    title = "align=center, inner sep=0"
    options = [
        f"at={{{_at(box.left, box.top)}}}, anchor=north west",
        f"scale only axis, width={_inches(box.width)}, height={_inches(box.height)}",
        *_axis("x", panel.page.x, panel.x_title),
        f"every axis x label/.style={{at={{(0.5,0)}}, yshift=-{panel.x_gap:.1f}pt, "
        f"anchor=north, {title}}}",
        *_axis("y", panel.page.y, panel.y_title),
        f"every axis y label/.style={{at={{(0,0.5)}}, xshift=-{panel.y_gap:.1f}pt, rotate=90, "
        f"anchor=south, {title}}}",
        "axis on top, clip=false, clip mode=individual",
        "scaled ticks=false, tick align=outside, tick pos=left, tick style={black}",
        f"major tick length={TICK}pt, minor tick length={TICK / 2}pt",
        f"tick label style={{inner sep={TICK - 0.5}pt}}",
    ]
    return options if panel.legend is None else [*options, *_legend_options(panel, panel.legend)]


def _legend_options(panel: Panel, legend: LegendBox) -> list[str]:
    box = panel.box
    across, up = (legend.middle - box.left) / box.width, 1 + (box.top - legend.bottom) / box.height
    return [
        f"legend columns={legend.columns}, legend cell align=left",
        f"legend style={{at={{({across:.3f},{up:.3f})}}, anchor=south, draw=none, fill=none",
        "  inner sep=0, nodes={inner xsep=2pt, inner ysep=1pt, align=left}",
        "  /tikz/every even column/.append style={column sep=3pt}}",
    ]


def _number(ruler: Ruler, value: float) -> str:
    """To a hundred-thousandth of the frame."""
    places = max(1, 5 - math.floor(math.log10(ruler.hi - ruler.lo)))
    return f"{value + 0.0:.{places}f}".rstrip("0").rstrip(".")


def _pair(frame: Frame, x: float, y: float) -> str:
    return f"({_number(frame.x, x)},{_number(frame.y, y)})"


def _axis(name: str, axis: PageAxis, title: list[Words]) -> list[str]:
    ruler = axis.ruler
    ends = f"{name}min={_number(ruler, ruler.lo)}, {name}max={_number(ruler, ruler.hi)}"
    options = [f"{ends}, {name}label={{{_lines(title)}}}"]
    if not axis.ticks:
        return [*options, rf"{name}tick=\empty"]
    texts = ",".join(f"{{{words.to_latex()}}}" for _, words in axis.ticks)
    places = ",".join(_number(ruler, at) for at, _ in axis.ticks)
    options += [f"{name}tick={{{places}}}", f"{name}ticklabels={{{texts}}}"]
    if axis.minor_ticks:
        minor = ",".join(_number(ruler, at) for at in axis.minor_ticks)
        options.append(f"minor {name}tick={{{minor}}}")
    return options


def _look(kind: str, style: Style, layer: Layer, colours: _Colours) -> str:
    colour, opacity = colours.of(layer, style.colour)
    if kind == "area" and style.hatched:
        return f"pattern={HATCHES[style.hatch]}, pattern color={colour}, draw=none"
    if kind == "area":
        return f"fill={colour}, fill opacity={style.opacity * opacity:.3g}, draw=none"
    if opacity < 1:
        colour += f", opacity={opacity:.3g}"
    if kind == "curve":
        return f"{colour}, line width={style.width}pt, {_dashes(style)}"
    glyph = GLYPHS[style.marker]
    options = [f"rotate={glyph.rotation}"] if glyph.rotation else []
    if glyph.inside == "paper":
        options.append("fill=white")
    size = max(style.width * glyph.size * _WIDER.get(glyph.matplotlib, 1), 0.7)
    return (
        f"{colour}, only marks, mark={glyph.tikz}, mark size={size:.3g}pt, "
        f"mark options={{{', '.join(options)}}}"
    )


def _dashes(style: Style) -> str:
    lengths = pattern_of(style)
    if not lengths:
        return "solid"
    steps = zip(lengths[::2], lengths[1::2], strict=True)
    return "dash pattern=" + " ".join(f"on {ink:.3g}pt off {gap:.3g}pt" for ink, gap in steps)


def _swatch(listed: Listed, colours: _Colours) -> str:
    """The sample that stands before an entry of the legend."""
    layer, mark, entry = listed
    block, line = f"(0pt,-3pt) rectangle ({SWATCH}pt,3pt)", f"(0pt,0pt) -- ({SWATCH}pt,0pt)"
    dot = f"plot coordinates {{({SWATCH / 2:g}pt,0pt)}}"
    path = {"area": block, "curve": line, "dots": dot}[mark.kind]
    drawn = [(mark.kind, mark.style, path)]
    if entry.edge is not None:
        drawn.append(("curve", entry.edge, block))
    if entry.marker is not None and mark.kind != "dots":
        drawn.append(("dots", entry.marker, dot))
    code = (rf"\draw[{_look(kind, style, layer, colours)}] {path};" for kind, style, path in drawn)
    return " ".join([rf"\path[draw=none] {line};", *code])


def _coordinates(frame: Frame, part: Array) -> list[str]:
    pairs = " ".join(_pair(frame, x, y) for x, y in part.tolist())
    return [f"  {line}" for line in textwrap.wrap(pairs, 96, break_on_hyphens=False)]


def _area(frame: Frame, rings: list[Array], look: str) -> Iterator[str]:
    """As one path, so that rings which abut show no seam. A blank line lifts the pen."""
    if rings:
        yield rf"\addplot[{look}, empty line=jump, forget plot] coordinates {{"
        yield "\n\n".join("\n".join(_coordinates(frame, ring)) for ring in rings) + "};"


def _plots(
    frame: Frame, mark: Mark, parts: list[Array], look: str, kept_share: float
) -> Iterator[str]:
    for part in parts:
        if mark.kind == "dots" and len(part) > (most := max(kept_share * len(part), 50)):
            yield f"% Of {len(part)} points, one stands for all that nearly coincide."
            part = _thinned(frame, part, most)
        yield rf"\addplot[{look}, forget plot] coordinates {{"
        yield "\n".join(_coordinates(frame, part)) + "};"


def _thinned(frame: Frame, spots: Array, most: float) -> Array:
    """One point for each cell of the finest grid that leaves few enough."""
    cells = 400
    while len(spots) > most:  # The grid gets coarser, and one cell leaves at most four points.
        keys = np.floor(frame.shares(spots) * cells) @ [1, 1000]
        spots, cells = spots[np.sort(np.unique(keys, return_index=True)[1])], cells * 4 // 5
    return spots


def _captions(panel: Panel, face: Typeface, colours: _Colours) -> Iterator[str]:
    frame, layers = panel.page.frame, panel.page.picture.layers
    owned = [(layer, caption) for layer in layers for caption in layer.captions(frame)]
    marks = [mark for layer in layers for mark in layer.own_marks]
    size = panel.box.width, panel.box.height
    placed = captions.arrange([caption for _, caption in owned], marks, frame, size, face)
    for (layer, _), (caption, (dx, dy), has_leader) in zip(owned, placed, strict=True):
        ink, _ = colours.of(layer, "ink")
        point = "(axis cs:" + _pair(frame, *frame.place([caption.point])[0]).removeprefix("(")
        look = f"text={ink}, font={_font(face)}, inner sep=0.5pt, shift={{({dx:.1f}pt,{dy:.1f}pt)}}"
        if caption.is_backed:
            look += ", fill=white"
        yield rf"\node[{look}] (caption) at {point} {{{caption.words.to_latex()}}};"
        if has_leader:
            yield rf"\draw[{ink}, line width=0.3pt] (caption) -- {point};"
