"""What a chromatographic method is given besides the peaks."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import chain
from typing import Any, cast

from analysis.intermediate_precision import IntermediatePrecision
from analysis.methods.gc import Evidence
from analysis.methods.registry import get_gc_method
from analysis.properties.natural_gas import GasPropertySettings
from lims.calibrations.evidence import pins_of, proof, sound_injections
from lims.calibrations.models import Calibration
from lims.calibrations.selectors import calibration_at, conditions_at, facts_of, uses_calibration
from lims.methods.models import Setup
from lims.qc.precision import intermediate_precision
from lims.qc.selectors import mismatched_injections
from lims.results import properties
from lims.results.models import Result
from lims.results.pins import Pins
from lims.runs.models import Injection, Integration
from lims.samples.models import Sample

# ASTM D2163, 9.3 asks for a standard before each set of samples, and does not say how long a set may last.
ONE_SET = timedelta(days=1)
_LOOKED_BACK = timedelta(days=366)


def _product(sample: Sample | None) -> Any:
    kind = sample.product.kind if sample and sample.product else ""
    return kind if kind in ("propane", "butane", "mixture") else ""


def _last_standard(setup: Setup, moment: datetime, calibration: Calibration | None) -> Injection | None:
    """One that did not match its certificate verifies nothing, unless the calibration has since been made from it."""
    standards = sound_injections(setup, moment)
    if (last := next(standards, None)) is None:
        return None
    own = calibration.pins.get("injections", {}) if calibration else {}
    mismatched = {pk for pk in mismatched_injections(setup, moment - _LOOKED_BACK) if str(pk) not in own}
    return next((each for each in chain([last], standards) if each.pk not in mismatched), None)


def complete(result: Result, integrations: Sequence[Integration]) -> None:
    """Give an unsaved result its calibration, its `inputs` and the pins of both, as of its injection."""
    setup, moment, sample = integrations[0].setup, result.injected_at, result.test.sample if result.test else None
    assert result.method_version is not None
    method, settings = get_gc_method(result.method), result.method_version.settings
    calibration = result.calibration = calibration_at(setup, moment)
    facts = facts_of(sample)
    evidence = Evidence(
        standards=calibration.standards if calibration else (),
        sample_pressure_kpa=sample.received_pressure_kpa if sample else None,
        sample_vapour_pressure_kpa=facts.stated.vapour_pressure_kpa,
        conditions=facts.stated.over(conditions_at(setup, moment)),
        hydrocarbons_only=facts.stated.hydrocarbons_only,
        product=_product(sample),
    )
    proved, last = None, None
    day_to_day: tuple[IntermediatePrecision, ...] = ()
    # A check standard's or QC material's own result is judged on its chart, and not by the standards before it.
    if sample:
        last = _last_standard(setup, moment, calibration)
        day_to_day = intermediate_precision(setup.pk, moment, settings.basis.unit, calibration="result__calibration")
        if method.check_calibration:
            proved = proof(setup, moment, calibration if uses_calibration(settings) else None)
        evidence = replace(evidence, check_standard=proved.evidence(setup, settings) if proved else None)
    if last:
        age = moment - last.injected_at
        evidence = replace(evidence, days_since_standard=age / timedelta(days=1), standard_run_with_set=age <= ONE_SET)
    fit = calibration.fit if calibration else None
    own: dict[str, Any] = {"elsewhere": facts.measured.components} if method.takes_elsewhere else {}
    if method.takes_c6_split and isinstance(of_properties := properties.settings_for(result), GasPropertySettings):
        own["c6_split"] = of_properties.substitutes.c6_split
    result.inputs = method.input_type(
        tuple(each.peaks for each in integrations), fit, evidence, intermediate_precision=day_to_day, **own
    )
    pins = pins_of([proved] if proved else [], calibration.pins if calibration else None)
    if last:  # So that a recall of the standard that vouched for it finds it.
        pins["standards"] = sorted({*pins["standards"], last.material_id})
        pins["standards_run_at"][str(last.material_id)] = last.injected_at.isoformat()
    pins["check_integrations"] = [integration.pk for integration in proved.integrations] if proved else []
    pins["sample_facts"] = facts.pk
    result.pins |= cast(Pins, {name: pin for name, pin in pins.items() if pin})
