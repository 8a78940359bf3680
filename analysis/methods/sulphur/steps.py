"""The arithmetic, as a reviewer would redo it by hand."""

from math import isinf, sqrt

from analysis.bases import convert, mass_per_unit
from analysis.components import label
from analysis.composition import Composition
from analysis.determination import Basis, State, Step
from analysis.methods.sulphur.calibration import Curve, injected_mg
from analysis.methods.sulphur.checks import k_scatter_pct
from analysis.methods.sulphur.input import SulphurInput
from analysis.methods.sulphur.matrix import Carrier, figure_name
from analysis.methods.sulphur.measurement import DETECTION, QUANTITATION, Measurement
from analysis.methods.sulphur.sequence import Phase
from analysis.methods.sulphur.settings import SulphurSettings
from analysis.rounding import figure, significant


def _injections(found: Measurement) -> Step:
    sample, blank = found.sample, found.curve.blank_response
    text = f"The mean of {len(sample.responses)} is {figure(sample.mean)}"
    if found.curve.kind != "analyser":
        text += f"; less the blank's {figure(blank)}, A = {figure(sample.mean - blank)} counts"
    if found.scatter_pct is not None:
        text += f", with a standard deviation of {found.scatter_pct:.2f} %"
    rows = tuple(
        (str(number), figure(entry.response), figure(entry.response - blank), entry.excluded)
        for number, entry in zip(sample.numbers, sample.entries, strict=True)
    )
    return Step("Injections", f"{text}.", ("Injection", "Response", "Net", "Excluded because"), rows)


def _calibration(curve: Curve, phase: Phase, settings: SulphurSettings) -> Step:
    if curve.fit is None:
        return Step("Calibration", "The responses are the analyser's own readings G, in mg/kg.")
    if curve.kind == "one-point":
        level, mass, pct = curve.levels[0], injected_mg(curve.reference, phase, settings), k_scatter_pct(curve)
        loop = "" if curve.reference.volume else f" (for a loop of 1 {'µL' if phase == Phase.LIQUID else 'mL'})"
        text = (
            f"K = Ac / (Mc × Scg) = {figure(level.replicates.mean - curve.blank_response)} / ({figure(mass)} mg × "
            f"{figure(level.g_mg_kg)} mg/kg) = {figure(curve.k)} counts per ng{loop}"
            + ("." if pct is None else f", with a standard deviation of {pct:.2f} %.")
        )
    else:
        powers = zip(curve.fit.coefficients, ("", " × G", " × G²"), strict=False)
        equation = " + ".join(f"{figure(round(b, 9))}{power}" for b, power in powers).replace("+ -", "− ")
        text = f"A = {equation}, with r² = {curve.fit.r_squared:.5f} and weighting {settings.weighting}."
    rows = tuple(
        (str(p.number), p.name, figure(p.g_mg_kg), figure(p.response), figure(round(p.residual, 9), 3), p.excluded)
        for p in curve.points
    )
    columns = ("Injection", "Name", "G, mg/kg", "Net response", "Residual", "Excluded because")
    return Step(f"Calibration: {curve.name}", text, columns, rows)


def _composition(composition: Composition, phase: Phase, carrier: Carrier) -> Step:
    basis, column = (Basis.VOL, "Relative density") if phase == Phase.LIQUID else (Basis.MOL, "Molar mass")
    rows = tuple(
        (label(component), f"{share:.3f}", figure(mass_per_unit(component, basis)))
        for component, share in convert(composition.amounts, composition.basis, basis).items()
        if share
    )
    text = f"Σ {basis.unit} × {column.lower()} / 100 = {figure(carrier.value, 5)}."
    return Step(f"The sample's {figure_name(phase)}", text, ("Component", basis.unit, column), rows)


def _carrier_row(name: str, carrier: Carrier) -> tuple[str, ...]:
    return name, figure(carrier.value, 5), figure(carrier.temperature_c), carrier.source


def _result(found: Measurement, phase: Phase, reported: str) -> Step:
    material, reference, what = found.sample.material, found.curve.reference, figure_name(phase)
    divisors = {
        f"{what} of sample": found.carrier.value if found.carrier else None,
        "Fg": material.dilution_g_g if found.carrier else None,
        "Fv": material.dilution_g_ml,
        "(V of sample / V of standard)": None if found.volume_ratio == 1 else found.volume_ratio,
    }
    used = {name: figure(value, 5) for name, value in divisors.items() if value}
    origin = {"curve": "from the curve", "one-point": "as A / (Mc × K)", "analyser": "as read"}[found.curve.kind]
    text = (
        f"G = {figure(found.g_mg_kg, 5)} mg/kg, {origin}. S = G × {what} of standard / {' / '.join(used)} = "
        f"{figure(found.g_mg_kg, 5)} × {figure(reference.carrier.value, 5)} / {' / '.join(used.values())} = "
        f"{figure(found.mg_kg, 5)} mg/kg, reported as {reported}."
    )
    if found.state != State.MEASURED:
        text = f"The response is at most {figure(found.mg_kg, 2)} mg/kg above the blank's, reported as {reported}."
    rows = [_carrier_row(reference.name, reference.carrier)]
    rows += [_carrier_row(material.name, found.carrier)] if found.carrier else []
    return Step("Matrix correction and result", text, ("Material", what.capitalize(), "At, °C", "Source"), tuple(rows))


def _limits(found: Measurement) -> Step:
    text = "The blanks show no scatter to set limits by."
    if found.detection_limit:
        text = (
            f"{DETECTION} and {QUANTITATION} standard deviations of the blank give a detection limit of "
            f"{figure(found.detection_limit, 2)} and a quantitation limit of {figure(found.quantitation_limit, 2)} "
            "mg/kg in this sample."
        )
    return Step("Limits", f'{text} Under {figure(found.limit)} mg/kg a result is reported as "less than".')


def _uncertainty(found: Measurement) -> Step:
    budget, text = list(found.budget), f"U = {found.coverage:.2f} × √Σu² = {significant(found.same_day_u95, 2)} mg/kg"
    if found.drift is None:
        text += ", at 95 %. Sampling and variation from day to day are not included."
    else:
        chart = found.drift.source
        budget.append(("From day to day", sqrt(found.drift.variance), chart.points - 1))
        text += (
            f" within one day. The QC chart{f' {chart.chart}' if chart.chart else ''} has a standard deviation of "
            f"{figure(chart.standard_deviation, 2)} at {figure(chart.level, 3)} mg/kg over {chart.points} points. "
            "Scaled to this result, and less the scatter that is counted already, it gives the last row, which is "
            f"expanded by its own t and added in quadrature: U = {significant(found.u95, 2)} mg/kg, at 95 %. "
            "Sampling is not included."
        )
    rows = tuple((name, figure(round(u, 12), 2), "∞" if isinf(n) else f"{n:g}") for name, u, n in budget)
    return Step("Uncertainty", text, ("Source", "u, mg/kg", "Degrees of freedom"), rows)


def all_steps(settings: SulphurSettings, run: SulphurInput, found: Measurement, reported: str) -> tuple[Step, ...]:
    steps = [_calibration(found.curve, run.injection, settings), _injections(found)]
    if found.carrier and found.carrier.composition:
        steps.append(_composition(found.carrier.composition, run.injection, found.carrier))
    steps += [_result(found, run.injection, reported), _limits(found)]
    return (*steps, _uncertainty(found)) if found.state == State.MEASURED else tuple(steps)
