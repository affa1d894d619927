"""Drawing cases: a family's data, with options that suit them."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count, islice
from typing import Any

from geomconf.exact.arguments import NumberLike
from geomconf.exact.errors import InputError, one_of, quote, to_tuple
from geomconf.exact.rational import integer_text, to_integer
from geomconf.verification.cases.case import Case
from geomconf.verification.cases.dice import Dice
from geomconf.verification.cases.families import DECIMAL_FAMILIES, STEP
from geomconf.verification.checks.given import is_list
from geomconf.verification.methods.entry import CaseRecipe, Draw, Options
from geomconf.verification.methods.table import recipe_for

MOST_CASES = 1_000_000  # A case takes some hundredths of a second, so these take hours.
MOST_POINTS = 100_000
_TRIES = 40  # A family that gives no case in so many draws cannot meet the user's wishes.


@dataclass(frozen=True)
class Wishes:
    """How the user has shaped the cases."""

    options: Options = field(default_factory=dict)
    even_x: bool = False
    sizes: tuple[int, int] | None = None


_NO_WISHES = Wishes()


def to_wishes(method: str, options: object, x: object, sizes: object) -> Wishes:
    even_x = x is not None and one_of("x", x, ("even",)) == "even"
    if even_x and not recipe_for(method).has_points:
        raise InputError(f'The cases of {method} are polygons, so x="even" does not apply.')
    return Wishes(_to_options(method, options), even_x, _to_sizes(sizes))


def _to_options(method: str, options: object) -> Options:
    if options is None:
        return {}
    if not isinstance(options, Mapping):
        raise InputError(f"options must be a mapping of names to values, not {quote(options)}.")
    names = recipe_for(method).all_option_names
    for name in options:
        if name not in names:
            listed = f"Its options are {', '.join(names)}." if names else "It has none."
            raise InputError(f"The cases of {method} have no option {quote(name)}. {listed}")
    try:
        plain: Options = json.loads(json.dumps(dict(options), default=lambda each: each.tolist()))
    except (AttributeError, ValueError):
        raise InputError("A case is JSON, so give each option as a float, int or text.") from None
    return plain


def _to_sizes(sizes: Any) -> tuple[int, int] | None:
    if sizes is None:
        return None
    wanted = "sizes must be a number of points, or the least and the greatest"
    ends = to_tuple(sizes, 2, wanted) if is_list(sizes) else (sizes, sizes)
    least, most = (to_integer(end, "A size", least=3) for end in ends)
    if not least <= most <= MOST_POINTS:
        raise InputError(f"{wanted}, up to {MOST_POINTS:,}; not {quote(sizes)}.")
    return least, most


@dataclass(frozen=True)
class Run:
    """The cases of a run, made on demand. The families take turns."""

    method: str
    cases: int
    seed: int
    families: list[str]
    wishes: Wishes
    notes: list[str]

    def __iter__(self) -> Iterator[Case]:
        for i in range(self.cases):
            number, turn = divmod(i, len(self.families))
            yield make_case(self.method, self.families[turn], self.seed, number, self.wishes)


def generate(
    method: str,
    cases: NumberLike,
    seed: NumberLike,
    families: str | Iterable[str] | None,
    wishes: Wishes = _NO_WISHES,
) -> Run:
    """The arguments are checked at once."""
    recipe, start = recipe_for(method), to_integer(seed, "seed")
    if (total := to_integer(cases, "cases", least=1)) > MOST_CASES:
        raise InputError(
            f"cases must be at most {MOST_CASES:,}, not {quote(cases)}. For more, use other seeds."
        )
    named = _named_families(recipe, families)
    # An implementation need not know the options of "rounded", so it runs only by name.
    usual = [name for name in recipe.families if name != "rounded"]
    if wishes == _NO_WISHES:
        names = named or list(recipe.default_families) or usual
        later = ", ".join(name for name in usual if name not in names)
        notes = [f"These families run only if you name them: {later}."] if later else []
        return Run(method, total, start, names, wishes, [] if named else notes)

    refusals = {name: _refusal(method, name, start, wishes) for name in named or usual}
    names = [name for name, refusal in refusals.items() if refusal is None]
    refused = [name for name in refusals if name not in names]
    if not refused:
        return Run(method, total, start, names, wishes, [])
    cause = refusals[refused[0]]
    if named or not names:
        raise InputError(f"The family {refused[0]} has no case as you ask for it. {cause}")
    note = f"These families have no case as you ask for it: {', '.join(refused)}. {cause}"
    return Run(method, total, start, names, wishes, [note])


def _named_families(recipe: CaseRecipe, families: object) -> list[str]:
    if families is None:
        return []
    if not isinstance(families, Iterable):
        raise InputError(f"families must be a name or a list of names, not {quote(families)}.")
    given = [families] if isinstance(families, str) else families
    return list(dict.fromkeys(one_of("A family", name, recipe.families) for name in given))


def _refusal(method: str, family: str, seed: int, wishes: Wishes) -> InputError | None:
    """Why the method takes none of a family's first draws; None if it takes one."""
    for case in islice(_draws(method, family, seed, 0, wishes), _TRIES):
        try:
            case.solve()
        except InputError as error:
            refusal = error
        else:
            return None
    return refusal


def make_case(
    method: str, family: str, seed: int, number: int, wishes: Wishes = _NO_WISHES
) -> Case:
    """The `number`-th case of a family. It does not depend on which others are made."""
    accepts, draws = recipe_for(method).accepts, _draws(method, family, seed, number, wishes)
    for tried in count():  # Each draw has a fair chance to be taken, so this ends after a few.
        case = next(draws)
        try:
            solved = case.solve()
        except InputError:  # One distinct x, pivots that coincide, or data that do not rise.
            continue
        # The user's wishes may rule out the cases that the recipe prefers.
        if accepts(family, solved) or (wishes != _NO_WISHES and tried >= _TRIES):
            break
    return case


def _draws(method: str, family: str, seed: int, number: int, wishes: Wishes) -> Iterator[Case]:
    """Without end."""
    recipe, dice = recipe_for(method), Dice(f"{method} {family} {integer_text(seed)} {number}")
    least, most = wishes.sizes or recipe.sizes(wishes.options)
    if most > MOST_POINTS:
        raise InputError(f"These options need cases of more than {MOST_POINTS:,} points.")
    floats = "decimal" if family in DECIMAL_FAMILIES else "binary"
    while True:
        x, y = recipe.families[family](dice, dice.whole(least, most))
        if len(x) < least:  # A family that comes in pairs has fallen one short.
            x, y = [*x, x[0]], [*y, y[0]]
        if wishes.even_x:
            y = [y[row] for row in sorted(range(len(x)), key=x.__getitem__)]
            x = list(map(float, range(len(y))))
        draw = Draw(dice, family, x, y, dice.pick((1 / 32, 1 / 16, 1 / 8)), wishes.options)
        options = _options(recipe, draw)
        yield Case(method, family, tuple(x), tuple(y), options, floats, wishes.even_x)


def _options(recipe: CaseRecipe, draw: Draw) -> Options:
    options = recipe.draw_options(draw)
    if draw.family == "rounded":
        options |= dict.fromkeys(recipe.step_names, STEP)
    for name, value in draw.given.items():
        options[name] = recipe.further[name](draw, value) if name in recipe.further else value
    return options
