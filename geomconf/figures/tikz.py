"""A scene as a pgfplots picture, in a document that pdflatex compiles as it stands."""

import math
import textwrap

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.figures.latex import escape
from geomconf.figures.scene import COLOURS, Axis, Mark, Scene

_MOST_DOTS = 2500  # TeX's memory holds only a few times this.
_MARKERS = {"dot": "*", "square": "square", "diamond": "diamond*"}
_TURNS = {"top": 0, "left": 90, "bottom": 180, "right": 270}
_OPENING = r"""% Compile this with pdflatex, or copy the tikzpicture and the preamble.
\documentclass{article}
\usepackage{pgfplots}
\pgfplotsset{compat=1.16}
\usetikzlibrary{patterns}
\begin{document}
\setbox0=\hbox{%
\begin{tikzpicture}[font=\footnotesize]"""
_CLOSING = r"""\end{tikzpicture}}
% Fit the page to the picture.
\hoffset=-1in \voffset=-1in \pdfpagewidth=\wd0 \pdfpageheight=\dimexpr\ht0+\dp0\relax \shipout\box0
\end{document}
"""


def to_tikz(scene: Scene, width: float, height: float) -> str:
    """`width` and `height` are of the whole figure, in inches."""
    inner = (height - 0.65,) * 2 if scene.square else (width - 0.7, height - 0.75)
    options = [
        f"scale only axis, width={inner[0]:.2f}in, height={inner[1]:.2f}in",
        *_axis("x", scene.x),
        *_axis("y", scene.y),
        "axis on top, clip=false, clip mode=individual",
        "scaled ticks=false, tick align=outside, tick pos=left",
        f"legend columns={scene.legend_columns(width - 0.5)}, legend cell align=left",
        "legend style={at={(0.5,1.02)}, anchor=south, draw=none, column sep=2pt}",
    ]
    lines = [_OPENING, *(rf"\definecolor{{{name}}}{{HTML}}{{{v}}}" for name, v in COLOURS.items())]
    lines += ["\\begin{axis}[", *(f"  {option}," for option in options), "]"]
    for mark in scene.marks:
        lines += _mark(scene, mark)
    for x, y, side, colour in scene.arrows:
        look = f"{colour}, mark=triangle*, mark options={{rotate={_TURNS[side]}}}, forget plot"
        lines.append(rf"\addplot[{look}] coordinates {{{_pair(scene, x, y)}}};")
    for label in scene.labels:
        anchor = f"{('north', '', 'south')[label.dy + 1]} {('east', '', 'west')[label.dx + 1]}"
        text = f"${label.text}$" if label.math else escape(label.text)
        place = _pair(scene, label.x, label.y)
        lines.append(
            rf"\node[anchor={anchor.strip() or 'center'}, font=\scriptsize] at {place} {{{text}}};"
        )
    lines.append(r"\end{axis}")
    if scene.remarks:
        text = r"\\ ".join(map(escape, scene.remarks))
        lines.append(rf"\node[below, align=left] at (current bounding box.south) {{{text}}};")
    return "\n".join([*lines, _CLOSING])


def _number(axis: Axis, value: float) -> str:
    """To a hundred-thousandth of the frame."""
    places = max(1, 5 - math.floor(math.log10(axis.hi - axis.lo)))
    return f"{value + 0.0:.{places}f}".rstrip("0").rstrip(".")


def _pair(scene: Scene, x: float, y: float) -> str:
    return f"({_number(scene.x, x)},{_number(scene.y, y)})"


def _axis(name: str, axis: Axis) -> list[str]:
    ends = f"{name}min={_number(axis, axis.lo)}, {name}max={_number(axis, axis.hi)}"
    options = [f"{ends}, {name}label={{{escape(axis.label)}}}"]
    if axis.ticks:
        options.append(f"{name}tick={{{','.join(_number(axis, at) for at, _ in axis.ticks)}}}")
        options.append(
            f"{name}ticklabels={{{','.join(f'{{{escape(t)}}}' for _, t in axis.ticks)}}}"
        )
    elif axis.ticks is not None:
        options.append(rf"{name}tick=\empty")
    return options


def _mark(scene: Scene, mark: Mark) -> list[str]:
    style, parts, lines = mark.style, mark.parts, []
    if mark.kind == "area":
        look = f"fill={style.colour}, fill opacity={style.opacity}"
        look = f"pattern=north east lines, pattern color={style.colour}" if style.hatched else look
        look += ", draw=none, area legend"
    elif mark.kind == "curve":
        look = f"{style.colour}, line width={style.width}pt, {style.dash}"
    else:
        spots = np.concatenate(parts)
        parts, size = [_thinned(scene, spots)], style.width
        if len(parts[0]) < len(spots):
            lines.append(f"% Of {len(spots)} points, one stands for all that nearly coincide.")
            size = max(size, 0.7)
        look = f"{style.colour}, only marks, mark={_MARKERS[style.marker]}, mark size={size}pt"
    for index, part in enumerate(parts):
        named = mark.label is not None and index == 0
        pairs = " ".join(_pair(scene, x, y) for x, y in part.tolist())
        lines.append(rf"\addplot[{look}{'' if named else ', forget plot'}] coordinates {{")
        wrapped = textwrap.wrap(pairs, 96, break_on_hyphens=False)
        lines += [f"  {line}" for line in wrapped]
        lines[-1] += "} -- cycle;" if mark.kind == "area" else "};"
        if named:
            lines.append(rf"\addlegendentry{{{escape(mark.label or '')}}}")
    return lines


def _thinned(scene: Scene, spots: Array) -> Array:
    """One point for each cell of the finest grid that leaves few enough."""
    low = np.array([scene.x.lo, scene.y.lo])
    shares, kept, cells = (spots - low) / (np.array([scene.x.hi, scene.y.hi]) - low), spots, 400
    while len(kept) > _MOST_DOTS:
        keys = np.floor(shares * cells) @ [1, 1000]
        kept, cells = spots[np.sort(np.unique(keys, return_index=True)[1])], cells * 4 // 5
    return kept
