"""`geomconf calibrate`."""

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any

from geomconf.cli import flags
from geomconf.cli.analysis import Analysis, Shared, analyse, with_shared
from geomconf.cli.commands.levelset import Weights
from geomconf.cli.flags import flag
from geomconf.cli.terminal import tell
from geomconf.exact.errors import InputError

if TYPE_CHECKING:
    from geomconf.regions.normal.calibration import Calibration
    from geomconf.regions.normal.detection import DetectionLimits


@with_shared
def calibrate(
    shared: Shared,
    signal: Annotated[
        list[str] | None,
        flag(
            "--signal",
            metavar="Y",
            help="An unknown sample's reading, or the mean of its readings. Repeat it for further "
            "samples.",
        ),
    ] = None,
    samples: Annotated[
        str | None,
        flag(
            "--samples",
            metavar="FILE",
            help="A table of readings, each with its sample's label. Those of one label are "
            "replicates.",
        ),
    ] = None,
    replicates: Annotated[
        str,
        flag(
            "--replicates",
            metavar="R",
            help="How many readings a --signal is; 1 by default, and inf for standard addition.",
        ),
    ] = "1",
    weights: Weights = None,
    weight: Annotated[
        str | None,
        flag("--weight", metavar="W", help="A new reading's weight, beside a column of weights."),
    ] = None,
    limits: Annotated[
        bool, flag("--limits", help="Give the limits of decision, detection and quantitation.")
    ] = False,
    alpha: flags.Alpha = None,
    view: Annotated[
        str | None, flag("--view", metavar="VIEW", help="The figure: data or residuals.")
    ] = None,
) -> None:
    """The x of unknown samples from their signals, and the limits of detection."""
    if signal and samples is not None:
        raise InputError("Give the unknown samples with either --signal or --samples, not both.")
    options = flags.given(replicates=replicates, weights=weights, weight=weight, alpha=alpha)
    if not signal and samples is None:
        if not limits:
            raise InputError(
                "Give an unknown sample with --signal Y or --samples FILE, or --limits."
            )
        analyse(shared, Analysis("limits", options, view=view))
        return
    if samples is not None and replicates != "1" and not limits:
        raise InputError("--samples counts each sample's readings itself. Leave out --replicates.")

    analysis = Analysis("calibrate", options, view=view)
    if signal and len(signal) == 1:
        analysis.options = options | {"signal": signal[0]}
    else:
        from geomconf.cli.commands.unknowns import Unknowns

        unknowns = Unknowns(shared, signal or [], samples, weights)
        inputs = [] if samples is None else [samples]
        analysis = replace(
            analysis, compute=unknowns.calibrate, groups=unknowns.parts, inputs=inputs
        )
    if limits:
        _with_limits(shared, analysis, flags.given(replicates=replicates, weight=weight))
    else:
        analyse(shared, analysis)


def _with_limits(shared: Shared, analysis: Analysis, options: dict[str, Any]) -> None:
    """The limits are further cells of each flat row, and are printed once for each line."""
    from geomconf.regions.layout import entry
    from geomconf.regions.normal.calibration_report import limit_entries
    from geomconf.regions.normal.detection import NAMES
    from geomconf.regions.summary import group_text

    by_line: dict[str, DetectionLimits] = {}
    own_notes: dict[str, list[str]] = {}

    def limits_of(found: "Calibration") -> "DetectionLimits":
        labels = list((found.group or {}).items())[: len(shared.by or ())]
        line = group_text(dict(labels))
        if line not in by_line:
            by_line[line] = found.fit.detection_limits(alpha=found.alpha, **options)
            own_notes[line] = [note for note in by_line[line].notes if note not in found.notes]
        return by_line[line]

    def rows(found: "Calibration") -> list[dict[str, Any]]:
        limits = limits_of(found).to_dict()
        return [found.to_dict() | {name: limits[name] for name in NAMES}]

    def answers(found: "Calibration", digits: int) -> list[str]:
        limits_of(found)  # What has no limits is refused before anything is printed.
        return []

    analyse(shared, replace(analysis, rows=rows, answers=answers))
    say = tell if shared.json or shared.csv else print
    for line, limits in by_line.items():
        heading = ["", *entry("Line", line)] if line else []
        for text in (*heading, *limit_entries(limits, shared.digits or 4)):
            say(text)
        for note in own_notes[line]:
            tell(f"Note: {note}")
    if shared.json or shared.save is not None:
        tell("Note: The record holds the samples alone. For one of the limits, give only --limits.")
