"""Words as matplotlib text, with or without TeX, in a font that has their characters."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cache

import matplotlib as mpl
from matplotlib import font_manager
from matplotlib.mathtext import MathTextParser
from matplotlib.text import Text

from geomconf.exact.errors import InputError, quote
from geomconf.figures.typeface import Typeface
from geomconf.figures.words import Words


def spelled(words: Words) -> str:
    """What a new Text must hold to show these words, under the present settings."""
    return _spelled(words, mpl.rcParams["text.usetex"], mpl.rcParams["text.parse_math"])


def _spelled(words: Words, usetex: bool, parse_math: bool) -> str:
    if usetex:
        return words.to_latex()
    return words.to_mathtext() if parse_math or words.has_formula else words.pieces[0]


def stacked(lines: list[Words]) -> Words:
    return Words.joined("\n", lines)


def style_face(size: str | float) -> Typeface:
    """The user's font at a size such as "small". It is taken to run as wide as matplotlib's own."""
    return Typeface(font_manager.FontProperties(size=size).get_size_in_points(), stretch=1.2)


def check(labels: Iterable[Words]) -> None:
    """Refuse a bad formula now, and not from deep inside some later drawing."""
    for words in labels:
        if not words.has_formula or mpl.rcParams["text.usetex"]:
            continue
        try:
            MathTextParser("path").parse("".join(f"${code}$ " for code in words.pieces[1::2]))
        except ValueError as error:
            raise InputError(
                f"matplotlib cannot typeset the label {quote(words.to_mathtext())}: "
                f"{str(error).strip().splitlines()[-1]}"
            ) from None


def write(text: Text, words: Words) -> None:
    """Names are escaped, not flagged as plain, since a flag would bind the owner's next text."""
    if words.has_formula:
        text.set_parse_math(True)
    elif text.get_usetex() and "{[}U+" in words.to_latex():  # pdflatex has no such glyph.
        text.set_usetex(False)
    text.set_text(_spelled(words, text.get_usetex(), text.get_parse_math()))
    families = list(text.get_fontfamily())
    foreign = {char for piece in words.pieces[::2] for char in piece if not char.isascii()}
    for family in families if foreign else ():
        foreign -= _covered(family, foreign)
    if foreign and not text.get_usetex():
        more = _families_for(frozenset(foreign))
        # Text around a formula is set in the first family alone.
        text.set_fontfamily([*more, *families] if words.has_formula else [*families, *more])


def _covered(family: str, chars: set[str] | frozenset[str]) -> set[str]:
    try:
        wanted = font_manager.FontProperties(family=[family])
        path = font_manager.findfont(wanted, fallback_to_default=False)
    except ValueError:
        return set()
    font = font_manager.get_font(path)
    return {char for char in chars if font.get_char_index(ord(char))}


@cache
def _families_for(chars: frozenset[str]) -> list[str]:
    """Installed families that have these characters, as far as any does."""
    found, missing = _search(chars)
    if missing:
        _add_new_fonts()
        found, _ = _search(chars)
    return found


def _search(chars: frozenset[str]) -> tuple[list[str], set[str]]:
    """Families that between them cover all that they can, and the characters that are left."""
    found, missing, region = [], set(chars), _region(chars)
    names = {font.name for font in font_manager.fontManager.ttflist}
    usable = (name for name in names if not name.startswith("Last Resort"))
    for name in sorted(usable, key=lambda name: (not name.endswith(region), name)):
        if missing and (covered := _covered(name, missing)):
            found.append(name)
            missing -= covered
    return found, missing


def _region(chars: frozenset[str]) -> str:
    """Han characters differ by region, and hangul or kana tell which is meant."""
    if any("\uac00" <= char <= "\ud7a3" for char in chars):
        return "KR"
    return "JP" if any("\u3040" <= char <= "\u30ff" for char in chars) else "SC"


@cache
def _add_new_fonts() -> None:
    """matplotlib lists the fonts once, and so misses those that were installed since."""
    known = {font.fname for font in font_manager.fontManager.ttflist}
    for path in sorted(set(font_manager.findSystemFonts()) - known):
        with suppress(OSError, RuntimeError, ValueError):  # It cannot read bitmap fonts.
            font_manager.fontManager.addfont(path)
