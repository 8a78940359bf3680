"""From blanks and standards to curves (10.5).

Every kind of calibration gives G: the sulphur, in mg/kg, that a loop of the reference standard's matrix would need for
a response. A standard in another matrix or loop is put on that scale, and the sample is taken off it once.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import sqrt
from typing import Literal

from analysis.calibration.regression import PolynomialFit, fit_polynomial
from analysis.errors import InputError
from analysis.methods.sulphur.input import SulphurInput
from analysis.methods.sulphur.matrix import Carrier, find_carrier, molar_volume_l, require_carrier
from analysis.methods.sulphur.sequence import Entry, Kind, Phase, Replicates, blanks, standards
from analysis.methods.sulphur.settings import SulphurSettings

NOMINAL = 0.2  # How far a certified value may be from a range's nominal end, as a fraction.
NO_DENSITY = Carrier(1.0, "not needed for a standard in mg/L")


@dataclass(frozen=True)
class Reference:
    """The standard whose matrix G is expressed in. `volume` is None where none is recorded, and then cancels."""

    name: str
    carrier: Carrier
    volume: float | None


@dataclass(frozen=True)
class Level:
    """A standard, with its sulphur on the scale of G and its certificate's U as a fraction, if it has one.

    `content` is the sulphur in its own matrix: in mg/kg, or in mg/L where it has no density.
    """

    replicates: Replicates
    content: float
    g_mg_kg: float
    relative_u95: float | None


@dataclass(frozen=True)
class CurvePoint:
    """An injection for display. `response` is net of the blank, and `residual` is that less the curve."""

    number: int
    name: str
    g_mg_kg: float
    response: float
    residual: float
    excluded: str


@dataclass(frozen=True)
class Curve:
    """`fit` gives the net response from G; the analyser's own calibration has none. `levels` rise.

    `k` is a one-point calibration's, in counts per ng of sulphur (for a loop of 1 µL or 1 mL if none is recorded).
    """

    name: str
    kind: Literal["curve", "one-point", "analyser"]
    reference: Reference
    blank: Replicates | None
    levels: tuple[Level, ...]
    fit: PolynomialFit | None = None
    points: tuple[CurvePoint, ...] = ()
    k: float | None = None
    label: str = ""

    @property
    def blank_response(self) -> float:
        """What is subtracted. An analyser has taken its own blank off."""
        return self.blank.mean if self.blank and self.kind != "analyser" else 0.0

    def read(self, response: float) -> float | None:
        """G for a gross response, or None beyond the turning point of a quadratic."""
        return self.fit.invert(response - self.blank_response) if self.fit else response

    def slope(self, g_mg_kg: float) -> float:
        return self.fit.slope(g_mg_kg) if self.fit else 1.0

    def line(self, count: int = 50) -> list[tuple[float, float]]:
        """(G, net response) from zero to the highest standard, to draw."""
        if self.fit is None:
            return []
        places = (self.levels[-1].g_mg_kg * step / (count - 1) for step in range(count))
        return [(g, self.fit.predict(g)) for g in places]


def volume_of(material: Entry, phase: Phase, settings: SulphurSettings) -> float | None:
    return material.volume or (settings.liquid_volume_ul if phase == Phase.LIQUID else settings.gas_volume_ml)


def volume_ratio(material: Entry, reference: Reference, phase: Phase, settings: SulphurSettings) -> float:
    """The material's volume over the reference standard's."""
    volume = volume_of(material, phase, settings)
    if volume and reference.volume:
        return volume / reference.volume
    if volume or reference.volume:
        stated, missing = (material.name, reference.name) if volume else (reference.name, material.name)
        raise InputError(f'"{stated}" has an injection volume and "{missing}" has none. Give it for all or for none.')
    return 1.0


def injected_mg(reference: Reference, phase: Phase, settings: SulphurSettings) -> float:
    """M = V × density, or m = V × molar mass / molar volume."""
    mass = (reference.volume or 1.0) * reference.carrier.value
    return mass if phase == Phase.LIQUID else mass / molar_volume_l(settings.loop_temperature_c)


def _carrier(material: Entry, run: SulphurInput) -> Carrier:
    if material.sulphur_mg_l and run.injection == Phase.GAS:
        raise InputError(f'The standard "{material.name}" is in mg/L, which is for liquid injection. Give mg/kg.')
    if own := find_carrier(run.injection, material):
        return own
    if material.sulphur_mg_l and not run.standard_matrix:
        return NO_DENSITY
    return require_carrier(run.injection, material, run.standard_matrix)


def _reference(material: Entry, run: SulphurInput, settings: SulphurSettings) -> Reference:
    return Reference(material.name, _carrier(material, run), volume_of(material, run.injection, settings))


def _level(standard: Replicates, reference: Reference, run: SulphurInput, settings: SulphurSettings) -> Level:
    material = standard.material
    carrier = _carrier(material, run)
    certified = material.sulphur_mg_l or material.sulphur_mg_kg or 0.0
    per_volume = certified if material.sulphur_mg_l else certified * carrier.value
    g = per_volume / reference.carrier.value * volume_ratio(material, reference, run.injection, settings)
    content = certified / carrier.value if material.sulphur_mg_l else certified
    return Level(standard, content, g, None if material.u95 is None else material.u95 / certified)


def _distinct(levels: Sequence[Level]) -> int:
    return len({level.replicates.material.sulphur_mg_kg or level.g_mg_kg for level in levels if _is_used(level)})


def _is_used(level: Level) -> bool:
    return bool(level.replicates.responses)


def _require_rising(curve: Curve, fit: PolynomialFit) -> None:
    low, high = curve.levels[0], curve.levels[-1]
    rise = fit.predict(high.g_mg_kg) - fit.predict(0)
    noise = max(fit.uncertainty(high.g_mg_kg) or 0.0, 1e-9 * abs(high.replicates.mean))
    if curve.blank and curve.blank.deviation:
        noise = max(noise, curve.blank.deviation)
    # Standards that all read alike still give a rising line when the blank is under them.
    expected = fit.predict(high.g_mg_kg) - fit.predict(low.g_mg_kg)
    alike = high.g_mg_kg > 1.5 * low.g_mg_kg and high.replicates.mean - low.replicates.mean < expected / 4
    if rise <= 3 * noise or alike or min(fit.slope(0), fit.slope(high.g_mg_kg)) <= 0:
        raise InputError(
            f"The calibration curve ({curve.name}) is flat or falling: the response does not rise with the standards' "
            "sulphur. Check the standards' values, the lamp and the sampling valve, and calibrate again."
        )


def weight(g_mg_kg: float, lowest: Level, settings: SulphurSettings) -> float:
    """Of one injection in the fit. The blank counts as the lowest standard does."""
    return float(max(g_mg_kg, lowest.g_mg_kg) ** -{"none": 0, "1/x": 1, "1/x2": 2}[settings.weighting])


def _fit(bare: Curve, phase: Phase, settings: SulphurSettings) -> Curve:
    """Fit the injections of `bare`'s levels. A line through the origin at one level has the mean K as its slope."""
    one_point, used = bare.kind == "one-point", tuple(filter(_is_used, bare.levels))
    sets = [(0.0, bare.blank)] if bare.blank else []
    sets += [(level.g_mg_kg, level.replicates) for level in bare.levels]
    points = [
        CurvePoint(number, entry.name, g, entry.response - bare.blank_response, 0.0, entry.excluded)
        for g, each in sets
        for number, entry in zip(each.numbers, each.entries, strict=True)
    ]
    fitted = [point for point in points if not point.excluded and (point.g_mg_kg or not one_point)]
    degree = 2 if settings.shape == "quadratic" and len({point.g_mg_kg for point in fitted}) > 3 else 1
    fit = fit_polynomial(
        [point.g_mg_kg for point in fitted],
        [point.response for point in fitted],
        degree,
        weights=[weight(point.g_mg_kg, used[0], settings) for point in fitted],
        through_origin=one_point,
    )
    curve = replace(
        bare,
        levels=used,
        fit=fit,
        points=tuple(replace(point, residual=point.response - fit.predict(point.g_mg_kg)) for point in points),
        k=fit.slope(0) / injected_mg(bare.reference, phase, settings) if one_point else None,
    )
    _require_rising(curve, fit)
    return curve


def _ranges(levels: list[Level], settings: SulphurSettings) -> dict[str, list[Level]]:
    """A curve for each range whose ends were run, and one through all standards if that leaves any unused."""

    def nominal(level: Level) -> float:
        return level.replicates.material.sulphur_mg_kg or level.g_mg_kg

    found = {}
    for each in settings.ranges:
        low, high = each.low_mg_kg, each.high_mg_kg
        inside = [level for level in levels if low * (1 - NOMINAL) <= nominal(level) <= high * (1 + NOMINAL)]
        run = [nominal(level) for level in inside if _is_used(level)]
        if len(set(run)) > 1 and min(run) <= low * (1 + NOMINAL) and max(run) >= high * (1 - NOMINAL):
            found[each.name] = inside
    if not all(any(level in inside for inside in found.values()) for level in levels if _is_used(level)):
        found["all standards"] = levels
    return found


def _curves(label: str, sets: list[Replicates], run: SulphurInput, settings: SulphurSettings) -> list[Curve]:
    own = settings.calibration == "analyser"
    first = next((each.material for each in sets if each.responses), Entry("of the analyser", Kind.STANDARD, 0.0))
    reference = _reference(first, run, settings)
    levels = sorted((_level(each, reference, run, settings) for each in sets), key=lambda level: level.g_mg_kg)
    blank, used = blanks(run.entries, label), tuple(filter(_is_used, levels))
    if own:
        return [Curve(label or "the analyser's own", "analyser", reference, blank, used, label=label)]
    if settings.calibration == "curve" and _distinct(levels) < 2:
        raise InputError("A curve needs standards at two levels or more. Add one, or use one-point calibration.")
    if settings.calibration == "one-point" or _distinct(levels) < 2:
        bare, zero = [], blanks(run.entries, label, needed=1)
        for standard in (level.replicates for level in used):
            itself = _reference(standard.material, run, settings)
            only = (_level(standard, itself, run, settings),)
            bare.append(Curve(standard.name, "one-point", itself, zero, only, label=label))
    else:
        groups = {label: levels} if label else _ranges(levels, settings)
        bare = [Curve(name, "curve", reference, blank, tuple(group), label=label) for name, group in groups.items()]
    return [_fit(curve, run.injection, settings) for curve in bare]


def calibrate(settings: SulphurSettings, run: SulphurInput) -> tuple[Curve, ...]:
    """Every curve that the sequence's standards make. Standards with a `curve` of their own are kept apart."""
    sets = standards(run.entries)
    labels = list(dict.fromkeys(each.material.curve for each in sets if each.responses))
    if not labels and settings.calibration != "analyser":
        raise InputError(
            f"The sequence has no standard{' that is not excluded' if sets else ''}, so there is no calibration. "
            "Add a standard's injections or, if the responses are the analyser's own mg/kg, choose that calibration."
        )
    return tuple(
        curve
        for label in labels or [""]
        for curve in _curves(label, [each for each in sets if each.material.curve == label], run, settings)
    )


def choose(
    curves: Sequence[Curve], sample: Replicates, content_of: Callable[[Curve, float], float]
) -> tuple[Curve, float]:
    """The sample's curve and its G: the narrowest that reaches it, or the nearest single standard.

    `content_of` gives the sulphur in the injected material from a curve's G. That counts before the response.
    """
    wanted = sample.material.curve
    named = [curve for curve in curves if wanted.casefold() == curve.name.casefold() or wanted == curve.label]
    if wanted and not named and curves[0].kind != "analyser":
        raise InputError(f'"{sample.name}" was run on the curve "{wanted}", for which there are no standards.')
    readings = [(curve, g) for curve in named or curves if (g := curve.read(sample.mean)) is not None]
    if not readings:
        raise InputError(f'The response of "{sample.name}" is beyond the reach of the curve. Dilute the sample.')

    def rank(reading: tuple[Curve, float]) -> tuple[float, ...]:
        curve, g = reading
        if not curve.levels:
            return ()
        content, richest = content_of(curve, g), max(level.content for level in curve.levels)
        top = curve.levels[-1].g_mg_kg
        if curve.kind == "one-point":
            return round(abs(content / richest - 1), 9), abs(g / top - 1)
        misses = (content > richest, g > top)
        return *misses, -top if any(misses) else top

    return min(readings, key=rank)


def curve_uncertainty(curve: Curve, g_mg_kg: float) -> list[tuple[str, float, float]]:
    """(source, standard uncertainty of G, degrees of freedom) from the calibration's own scatter."""
    terms: list[tuple[str, float, float]] = []
    if curve.fit and (response := curve.fit.uncertainty(g_mg_kg)) is not None:
        source = "K" if curve.kind == "one-point" else "The curve's fit"
        terms.append((source, response / curve.slope(g_mg_kg), curve.fit.dof))
    if curve.kind == "one-point" and curve.blank and curve.blank.deviation:
        count, lever = len(curve.blank.responses), abs(1 - g_mg_kg / curve.levels[0].g_mg_kg)
        terms.append(("The blank", lever * curve.blank.deviation / sqrt(count) / curve.slope(0), count - 1))
    return terms
