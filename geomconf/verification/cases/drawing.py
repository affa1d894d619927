"""Drawing cases: a family's data, with options that suit them."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from geomconf.exact.arguments import NumberLike
from geomconf.exact.errors import InputError, one_of, quote
from geomconf.exact.rational import integer_text, to_integer
from geomconf.verification.cases.case import Case
from geomconf.verification.cases.dice import Dice
from geomconf.verification.cases.families import FAMILIES, STEP
from geomconf.verification.methods.entry import Draw
from geomconf.verification.methods.table import recipe_for

MOST_CASES = 1_000_000  # A case takes some hundredths of a second, so these take hours.


def generate(
    method: str, cases: NumberLike, seed: NumberLike, families: str | Iterable[str] | None
) -> Iterator[Case]:
    """The families take turns. The arguments are checked at once, and the cases made on demand."""
    recipe = recipe_for(method)
    if not isinstance(families, Iterable | None):
        raise InputError(f"families must be a name or a list of names, not {quote(families)}.")
    given = [families] if isinstance(families, str) else [] if families is None else list(families)
    names = list(dict.fromkeys(one_of("A family", name, FAMILIES) for name in given))
    names, start = names or list(recipe.default_families), to_integer(seed, "seed")
    if (count := to_integer(cases, "cases", least=1)) > MOST_CASES:
        raise InputError(
            f"cases must be at most {MOST_CASES:,}, not {quote(cases)}. For more, use other seeds."
        )
    return (make_case(method, names[i % len(names)], start, i // len(names)) for i in range(count))


def make_case(method: str, family: str, seed: int, number: int) -> Case:
    """The `number`-th case of a family. It does not depend on which others are made."""
    recipe, dice = recipe_for(method), Dice(f"{method} {family} {integer_text(seed)} {number}")
    while True:  # Each draw has a fair chance to be taken, so this ends after a few.
        x, y = FAMILIES[family](dice, dice.whole(8, 30))
        alpha = dice.pick((1 / 32, 1 / 16, 1 / 8))
        options = recipe.draw_options(Draw(dice, family, x, y, alpha))
        if family == "rounded":
            options |= dict.fromkeys(recipe.step_names, STEP)
        case = Case(method, family, tuple(x), tuple(y), options)
        # A method refuses one distinct x, pivots that coincide, or data that do not rise.
        with suppress(InputError):
            if recipe.accepts(family, case.solve()):
                return case
