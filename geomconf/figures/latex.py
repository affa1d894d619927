"""Any text as LaTeX that prints that text, with plain pdflatex and no further package."""

import unicodedata

from geomconf.exact.printing import printable

_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma "
    "sigma tau upsilon phi chi psi omega"
)
_MATH = {"−": "-", "<": "<", ">": ">", "|": "|", "²": "^2", "³": "^3", "°": r"^\circ", "µ": r"\mu"}
_MATH |= {"×": r"\times", "±": r"\pm", "≤": r"\le", "≥": r"\ge", "≈": r"\approx", "·": r"\cdot"}
_MATH |= {"∞": r"\infty", "\\": r"\backslash", "Δ": r"\Delta", "Σ": r"\Sigma", "Ω": r"\Omega"}
_MATH |= {chr(0x3B1 + i): rf"\{name}" for i, name in enumerate(_GREEK.split()) if name != "-"}
_MATH |= {"$": r"\$", "{": r"\{", "}": r"\}"}
_SPELLED = {char: rf"\ensuremath{{{code}}}" for char, code in _MATH.items()}
_SPELLED |= {char: f"\\{char}" for char in "#%&_"} | {"^": r"\^{}", "~": r"\~{}"}
_SPELLED |= {"ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}", "Ł": r"\L{}", "æ": r"\ae{}"}
# Braces stop ligatures, and keep a bracket or a star from being read as an option.
_SPELLED |= {char: f"{{{char}}}" for char in "[]*`-"} | {'"': r"\texttt{\char34}", "–": "--"}


def escape(text: str) -> str:
    """A character that pdflatex has no glyph for is shown by its code, as [U+4E2D]."""
    return "".join(map(_character, printable(unicodedata.normalize("NFC", text))))


def _character(char: str) -> str:
    if char in _SPELLED or char.isascii():
        return _SPELLED.get(char, char)
    base, *marks = list(unicodedata.normalize("NFD", char))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"{{[}}U+{ord(char):04X}{{]}}"
