"""`geomconf papers`."""

import sys
from typing import Annotated

from geomconf.cli import flags
from geomconf.cli.flags import flag
from geomconf.cli.terminal import progress
from geomconf.cli.workers import workers


def papers(
    figures: Annotated[
        str,
        flag("--figures", metavar="DIR", help="Where the figures go; geomconf-papers by default."),
    ] = "geomconf-papers",
    repeats: flags.Repeats = 5000,
    seed: flags.Seed = 0,
    jobs: flags.Jobs = 1,
) -> None:
    """Reproduce the three papers, as Markdown with figures."""
    from geomconf.simulation.papers import STUDIES, reproduce

    with progress("Simulating", STUDIES * repeats) as advance, workers(jobs) as executor:
        text = reproduce(figures, repeats=repeats, seed=seed, executor=executor, progress=advance)
    sys.stdout.write(text)
