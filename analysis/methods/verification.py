"""A certified standard, quantified as a sample is with the factors in force, against its certificate."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from itertools import combinations
from math import fsum, hypot, inf, sqrt

import numpy as np

from analysis.bases import Overrides, convert
from analysis.calibration.calibration import Calibration, StandardRun
from analysis.calibration.scatter import ASSUMED_RSD
from analysis.checks import Check, Status
from analysis.components import COMPONENTS, label, names
from analysis.determination import Basis, Step
from analysis.errors import InputError
from analysis.methods.amounts import Amounts, Areas, percent
from analysis.methods.external_standard import CERTIFICATES
from analysis.methods.gc import GcSettings, grouped
from analysis.methods.outcome import Outcome
from analysis.uncertainty import PRECISION_FACTOR, K, critical_deviations, normalise

ID = "standard-verification"
_FAR = 0.1  # Of the certified amount.
_AIR = ("nitrogen", "oxygen", "air", "air+methane")


@dataclass(frozen=True)
class Tolerance:
    """What a method allows one component at one level, in per cent of the mixture.

    `limit` is for a lasting error, and `r` the repeatability. Together they count for at most `ceiling`, which is R.
    R alone would hide the loss of a third of a small component.
    """

    limit: float
    r: float = 0.0
    ceiling: float | None = None


@dataclass(frozen=True)
class Reading:
    """One component, in per cent. It matches if `found` is within `allowed` of `certified`."""

    component: str
    certified: float
    found: float
    allowed: float

    @property
    def difference(self) -> float:
        return self.found - self.certified

    @property
    def matches(self) -> bool:
        return abs(self.difference) <= self.allowed


@dataclass(frozen=True)
class StandardCheck(Check):
    """A check with its working: `rows` are on `basis`, and empty if nothing could be compared."""

    basis: Basis | None = None
    rows: tuple[Reading, ...] = ()

    @property
    def step(self) -> Step:
        columns = ("Component", "Certified", "Found", "Difference", "Allowed", "Matches")
        cells = tuple(
            (
                label(row.component),
                *map(percent, (row.certified, row.found, row.difference, row.allowed)),
                "yes" if row.matches else "no",
            )
            for row in self.rows
        )
        return Step("Compare with the certificate", f"In {self.basis.unit}." if self.basis else "", columns, cells)

    def as_check(self, outcome: Outcome) -> Check:
        """The same finding under another check's id and clause, with no rows."""
        finding = {field.name: getattr(self, field.name) for field in fields(Check)}
        return Check(**finding | {"id": outcome.id, "clause": outcome.clause})


@dataclass(frozen=True)
class Verifier:
    """A method's part in judging a standard, with its settings and factors in force.

    `quantify` gives amounts on the basis of the method's precision. `tolerance` takes a component, its amount
    and whether its factor is an estimate, and gives None where the method has no limit. With `widens`, the limit is
    widened for the scatter of the runs and the uncertainty of the certificates.
    """

    outcome: Outcome
    settings: GcSettings
    calibration: Calibration | None
    quantify: Callable[[Areas], Amounts]
    tolerance: Callable[[str, float, bool], Tolerance | None]
    total_range: tuple[float, float] | None = None
    overrides: Overrides | None = None
    is_gas: bool = False
    widens: bool = True

    def judge(self, run: StandardRun) -> StandardCheck:
        """Fails on a mismatch, and on a run that gives no amounts. With no factors in force it is not assessed."""
        try:
            if self.calibration is None:
                self.quantify([{"propane": 1.0} | dict.fromkeys(run.certificate.amounts, 1.0)])
        except InputError as error:
            return _with_rows(self.outcome.no_evidence(str(error), needs="An accepted calibration."))
        try:
            amounts = self.quantify(self._areas(run))
            rows = self._rows(run, amounts)
        except InputError as error:
            return _with_rows(self.outcome(Status.FAIL, f"The run of {run.name} cannot be calculated. {error}"))
        if not rows:
            message = f"The method has no limit for any amount in {run.name}."
            return _with_rows(self.outcome.no_evidence(message, needs="A reproducibility in the method's settings."))
        return _with_rows(self._verdict(run, amounts, rows), amounts.basis, rows)

    def _areas(self, run: StandardRun) -> list[dict[str, float]]:
        areas = [grouped({id: area for id, area in each.items() if area > 0}, self.settings) for each in run.areas]
        if not areas or not all(areas):
            raise InputError("It has no named peak. Check that the standard was injected, and the retention times.")
        return areas

    def _rows(self, run: StandardRun, amounts: Amounts) -> tuple[Reading, ...]:
        """What gives no peak by its nature, such as a pressurising gas on an FID, is left out of the certificate."""
        calibrated = self.calibration.curves if self.calibration else {}
        stated = {
            id: x
            for id, x in grouped(run.certificate.amounts, self.settings).items()
            if x > 0 and id not in amounts.missing
            if id in amounts.values or id in calibrated or COMPONENTS[id].is_hydrocarbon
        }
        if not stated:
            raise InputError("It shows none of its certified components. Check that it is this standard's run.")
        share = 1.0 if amounts.normalised else fsum(stated.values()) / 100
        converted = convert(stated, run.certificate.basis, amounts.basis, self.overrides)
        certified = {id: share * x for id, x in converted.items()}
        variances = self._variances(run, amounts, stated, certified)
        reach = critical_deviations(len(certified)) if self.widens else 0.0
        rows = []
        for id, x in certified.items():
            if tolerance := self.tolerance(id, x, id in amounts.estimated):
                found = amounts.values.get(id, 0.0)
                own = tolerance.r / PRECISION_FACTOR / sqrt(len(run.areas))
                scatter = reach * hypot(own, max(x, found) * self._factor_rsd(id, amounts))
                # Sound runs must pass, so R gives way where scatter alone exceeds it, as after single injections.
                allowed = min(hypot(tolerance.limit, scatter), max(tolerance.ceiling or inf, scatter))
                rows.append(Reading(id, x, found, hypot(allowed, reach * sqrt(variances[id]))))
        return tuple(rows)

    def _factor_rsd(self, component: str, amounts: Amounts) -> float:
        """How far the calibration's own injections may have put a factor out, if they scattered as r says."""
        if not (self.calibration and amounts.parts and component in self.calibration.curves):
            return 0.0
        point = max(self.calibration.curves[component].points, key=lambda point: point.amount)
        tolerance = self.tolerance(component, point.amount, False)
        return tolerance.r / PRECISION_FACTOR / sqrt(point.injections) / point.amount if tolerance else 0.0

    def _variances(
        self, run: StandardRun, amounts: Amounts, stated: Mapping[str, float], certified: Mapping[str, float]
    ) -> dict[str, float]:
        """What the certificates add, and in an unnormalised result the size of the injections.

        A standard that is read with factors from itself alone has the same error on both sides, so that cancels.
        """
        standards = self.calibration.standards if self.calibration and amounts.parts else ()
        is_own = [standard.certificate for standard in standards] == [run.certificate]
        u95 = grouped(run.certificate.u95, self.settings)
        own = np.diag([(u95.get(id, 0.0) / K * x / stated[id]) ** 2 for id, x in certified.items()])
        own = normalise(list(certified.values()), own)[1] if amounts.normalised else own
        return {
            id: (0.0 if is_own else max(float(own[i, i]), 0.0) + amounts.variance(id, CERTIFICATES))
            + (0.0 if amounts.normalised else (ASSUMED_RSD * x) ** 2)
            for i, (id, x) in enumerate(certified.items())
        }

    def _verdict(self, run: StandardRun, amounts: Amounts, rows: Sequence[Reading]) -> Check:
        worst = max(rows, key=lambda row: abs(row.difference) / row.allowed)
        observed = f"{label(worst.component)} {worst.difference:+.3f} (allowed ± {worst.allowed:.3f})"
        if off := [row for row in rows if not row.matches]:
            listed = "; ".join(
                f"{names([row.component])} {row.found:.3f} against {row.certified:.3f} ± {row.allowed:.3f}"
                for row in off
            )
            message = f"{run.name} does not read as certified, in {amounts.basis.unit}: {listed}."
            return self.outcome(Status.FAIL, f"{message} {self._cause(rows, off, amounts)}", observed)
        remarks = []
        if amounts.missing:
            remarks.append(f"There is no factor for its {names(amounts.missing)}, so that was not compared.")
        if amounts.total and self.total_range and not self.total_range[0] <= amounts.total <= self.total_range[1]:
            remarks.append(
                f"Its unnormalised total is {amounts.total:.1f} %, so the amount injected or the detector's response "
                "has changed. Calibrate again."
            )
        message = " ".join([f"{run.name} reads as certified.", *remarks])
        return self.outcome(Status.WARN if remarks else Status.PASS, message, observed)

    def _cause(self, rows: Sequence[Reading], off: Sequence[Reading], amounts: Amounts) -> str:
        # A main component moves a little whenever another is wrong, so the largest relative error is the clue.
        worst = max(off, key=lambda row: abs(row.difference) / row.certified)
        facts, is_low = COMPONENTS[worst.component], worst.difference < 0
        far = [row for row in off if abs(row.difference) > abs(worst.difference) / worst.certified * row.certified / 3]
        certified = {row.component for row in rows}
        # One lost response moves the others a little, and all one way. Another mixture moves them far, both ways.
        moved = [row.difference > 0 for row in off if abs(row.difference) > _FAR * row.certified]
        is_scattered = len(moved) > max(2, len(rows) / 2) and len(set(moved)) == 2
        if is_scattered or (len(far) > max(2, len(rows) / 2) and abs(worst.difference) > worst.certified):
            return "Most of it is far off, so this may be another cylinder's run, or the certificate may be mistyped."
        if lost := [row.component for row in off if not row.found]:
            return f"There is no peak of {names(lost)}. Check the peaks' names, and whether the column adsorbs it."
        if (worst.component in _AIR and not is_low) or "oxygen" in {*amounts.values, *amounts.missing} - certified:
            return "Air has probably got in. Look for a leak in the sample line, purge it and inject again."
        if pair := _exchanged(far):
            return f"The peaks of {names(pair)} may be named or split wrongly, as one gains what the other loses."
        lightest = min(COMPONENTS[row.component].molar_mass for row in rows)
        if not self.is_gas and facts.is_hydrocarbon and (facts.carbon <= 2 or facts.molar_mass == lightest):
            if is_low:
                return (
                    "The light ends read low, so the standard has probably leaked or lost pressure. If it is sound, "
                    "suspect the sampling valve or the split."
                )
            return (
                "The light ends read high, so the standard behind the factors may have lost its own. Calibrate again."
            )
        if facts.carbon >= 5 and not is_low:
            return "Heavy components read high, which suggests carry-over. Run a blank, purge and inject again."
        if self.is_gas and facts.carbon >= 5:
            return "Heavy components read low, so they may have condensed. Warm the cylinder and the sample line."
        return (
            f"The response to {names([worst.component])} has probably {'fallen' if is_low else 'risen'}. Check the "
            "column, the split and the detector, then calibrate again."
        )


def _exchanged(off: Sequence[Reading]) -> list[str]:
    """Two components of one carbon number whose errors cancel."""
    for first, second in combinations(off, 2):
        alike = COMPONENTS[first.component].carbon == COMPONENTS[second.component].carbon > 0
        if alike and abs(first.difference + second.difference) < abs(first.difference) / 3:
            return [first.component, second.component]
    return []


def _with_rows(check: Check, basis: Basis | None = None, rows: tuple[Reading, ...] = ()) -> StandardCheck:
    return StandardCheck(**{field.name: getattr(check, field.name) for field in fields(Check)}, basis=basis, rows=rows)
