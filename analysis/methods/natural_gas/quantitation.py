"""From a natural gas's areas to normalised mol %."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from analysis.calibration.calibration import Calibration, calibrate
from analysis.determination import Basis, Step
from analysis.errors import InputError
from analysis.methods.amounts import Amounts, Areas, by_calibration, mean
from analysis.methods.estimates import Borrowed, by_neighbour, factors_of, traces
from analysis.methods.natural_gas.settings import NaturalGasSettings


def in_moles(calibration: Calibration | None) -> Calibration:
    """A gas sample loop holds moles, so a calibration on another basis is made again in mol %."""
    if calibration is None:
        raise InputError("Natural gas needs a calibration. Give a standard's injections and its certificate.")
    if calibration.basis == Basis.MOL:
        return calibration
    return calibrate(calibration.standards, calibration.model, weighting=calibration.weighting, basis=Basis.MOL)


def quantitate(
    settings: NaturalGasSettings, areas: Areas, calibration: Calibration, detectors: Sequence[Collection[str]] = ()
) -> tuple[Amounts, Borrowed]:
    """Give the amounts, and the factors that were borrowed for them.

    With several signals, `detectors` are the components on each: a trace borrows only from its own signal.
    """
    found, factors = mean(areas), calibration.response_factors
    chosen = {entry.component: (entry.lender, entry.ratio) for entry in settings.borrowed if entry.lender in factors}
    rough: Borrowed = {}
    for seen in reversed(detectors or [{*found, *factors}]):
        lacking = [c for c in found if c in seen and c not in (*factors, *chosen)]
        rough |= by_neighbour(lacking, [c for c in factors if c in seen], Basis.MOL)
    under = settings.estimate_below_pct, Basis.MOL
    estimated = traces(rough, found, factors | factors_of(chosen, factors), Basis.MOL, under)
    step = Step("Calculate the amounts", "Each area is read from its calibration, and each injection is normalised.")
    amounts = by_calibration(areas, calibration, normalised=True, borrowed=chosen | estimated, step=step)
    return replace(amounts, estimated=tuple(estimated)), chosen | estimated
