from dataclasses import replace

import pytest

from analysis.calibration.calibration import StandardRun, calibrate
from analysis.checks import Check, Status, does_not_apply
from analysis.composition import Composition
from analysis.determination import Basis
from analysis.methods.gc import Evidence, GcInjection, GcInput, SignalPeaks, StandardEvidence, run_checks
from analysis.methods.registry import gc_methods, get_method
from analysis.peaks.peak import Peak
from analysis.peaks.settings import SuitabilityLimits
from analysis.qc.batch import overlap
from analysis.qc.establish import establish
from analysis.qc.limits import known_limits
from analysis.qc.performance import bias, site_precision
from instruments.injection import Injection, Signal, VendorPeak
from instruments.preparation import find_peaks, name_peaks

PEAKS = (("ethane", 126, 2.0), ("propane", 162, 90.0), ("n-butane", 252, 8.0))
RUN = StandardRun("S", Composition(Basis.MOL, {id: x for id, _, x in PEAKS}), ({id: x for id, _, x in PEAKS},))


def checks(method, peaks=PEAKS, count=1, calibrated=False, evidence=None, **chosen):
    settings = replace(method.default_settings(), **chosen)
    injection = Injection((Signal("signal", vendor_peaks=tuple(VendorPeak(t, x, name=id) for id, t, x in peaks)),))
    named = name_peaks(injection, find_peaks(injection, settings), settings)
    calibration = calibrate([RUN]) if calibrated or method.needs_standard else None
    given = GcInput((named,) * count, calibration, evidence or Evidence())
    return {check.id: check for check in method.run(settings, given).checks}


@pytest.mark.parametrize("method", gc_methods().values(), ids=list(gc_methods()))
def test_every_check_that_lacks_evidence_says_what_it_needs(method):
    known = Evidence(check_standard=StandardEvidence(RUN), sample_pressure_kpa=2000)
    options = {"seldom_used": True, "air_free": True, "bands": (), "column": "other", "relative_retention": ()}
    unusual = {name: value for name, value in options.items() if hasattr(method.default_settings(), name)}
    for case in ({}, {"count": 2}, {"calibrated": True}, {"calibrated": True, "evidence": known}, unusual):
        found = checks(method, **case).values()
        assert any(check.lacks_evidence for check in found)
        assert [check.id for check in found if check.lacks_evidence != bool(check.needs)] == []
        assert all(check.status is Status.NOT_ASSESSED for check in found if not check.applies)


def test_a_limit_that_the_lab_has_emptied_does_not_apply():
    found = checks(get_method("d2163"), suitability=SuitabilityLimits(min_plates=None))
    assert (found["plate-number"].applies, found["peak-tailing"].lacks_evidence) == (False, True)


def test_checks_stored_with_no_needs_get_one_and_a_signal_that_passes_beats_one_that_does_not_apply():
    old, passed = Check("flat-top", "", Status.NOT_ASSESSED, "No trace."), Check("peak-resolution", "", Status.PASS, "")
    signals = SignalPeaks("A", (), (old, does_not_apply(passed.id, "", ""))), SignalPeaks("B", (), (passed,))
    flat_top, resolution = run_checks([GcInjection("run", signals)])
    assert ("trace" in flat_top.needs, resolution) == (True, passed)


def test_charts_say_what_their_checks_need():
    limits = known_limits(10, 1)
    found = (*establish([1, 2]).checks, *overlap(limits, [], [1]).checks, bias([1]).check, site_precision(limits).check)
    lacking = {check.id for check in found if check.lacks_evidence and check.needs}
    assert lacking == {"qc-days", "qc-outliers", "qc-normality", "qc-independence", "qc-overlap", "qc-count", "qc-bias"}
    assert not found[-1].applies


@pytest.mark.parametrize(
    ("key", "area", "status"),
    [("d2163", 0.008, "pass"), ("d2163", 0.02, "warn"), ("iso7941", 0.08, "pass"), ("iso7941", 0.2, "warn"),
     ("natural-gas", 0.0005, "pass"), ("natural-gas", 0.02, "warn")],
)  # fmt: skip
def test_an_unidentified_peak_warns_from_the_reporting_limit(key, area, status):
    found = checks(get_method(key), (*PEAKS, ("Mystery", 145, area)))["unidentified-area"]
    assert (found.status, "Mystery" in found.message) == (status, status == "warn")


@pytest.mark.parametrize(
    ("key", "times", "suspect"),
    [("d2163", {"ethane": 126, None: 145, "propane": 162}, "ethene."),
     ("d2163", {"propane": 162, "n-butane": 252, None: 274}, "propadiene"),
     ("natural-gas", {None: 50, "nitrogen": 55, "methane": 70, "ethane": 126}, "oxygen from air"),
     ("natural-gas", {"methane": 70, None: 100, "ethane": 126}, "carbon dioxide.")],
)  # fmt: skip
def test_the_warning_suggests_what_elutes_there(key, times, suspect):
    peaks = tuple(Peak(time, 50 if id else 0.3, component=id) for id, time in times.items())
    method, given = get_method(key), GcInput((GcInjection("run", (SignalPeaks("signal", peaks),)),), calibrate([RUN]))
    (found,) = (c for c in method.run(method.default_settings(), given).checks if c.id == "unidentified-area")
    assert f"may be {suspect}" in found.message
