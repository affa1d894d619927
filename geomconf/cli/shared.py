"""The flags of every method's command."""

from dataclasses import dataclass

from geomconf.cli import flags
from geomconf.cli.reading import Reading


@dataclass(kw_only=True)
class Shared(Reading):
    file: flags.File
    by: flags.By = None
    log: flags.Log = None
    digits: flags.Digits = None
    csv: flags.Csv = False
    json: flags.Json = False
    save: flags.Save = None
    plot: flags.Plot = None
    width: flags.Width = "single"
    window: flags.Window = None
    xlabel: flags.Xlabel = None
    ylabel: flags.Ylabel = None
    math: flags.Math = False


with_shared = flags.gathering(Shared)
