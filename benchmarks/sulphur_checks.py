"""How often D6667's checks object to sound work, and how often they catch a planted fault.

The analyser scatters as much as the method's r says, or is a steady one (0.8 %). Standards are off as their
certificates say (U = 2 %). Samples lie from the lowest standard to 85 % of the highest, or within 10 % of a single one.
"""

from collections import Counter
from dataclasses import replace
from math import ceil
from statistics import fmean, stdev

import numpy as np

from analysis.intermediate_precision import IntermediatePrecision
from analysis.methods.sulphur.evidence import Evidence
from analysis.methods.sulphur.input import SulphurInput
from analysis.methods.sulphur.method import calculate, proves_k, review
from analysis.methods.sulphur.sequence import Kind, Phase
from analysis.methods.sulphur.settings import SulphurSettings
from instruments.simulator.sulphur import STEADY, Analyser, Material, filled, simulate_sequence

SETTINGS = SulphurSettings()
DESIGNS = [
    *((phase, levels) for phase in Phase for levels in ((5, 10), (10, 50, 100), (5,), (20,), (80,))),
    (Phase.LIQUID, (50, 100, 200)),
]
# Each with the standards that it is planted among, and the check that must object.
FAULTS = {
    "the middle standard has lost 30 %": ((10, 50, 100), "curve-accuracy"),
    "the detector gives 30 % too little at the top": ((10, 50, 100), "curve-accuracy"),
    "the sample is 30 % above the standards": ((10, 50, 100), "bracketing"),
    "the sample is 50 % above the single standard": ((20,), "bracketing"),
    "a bubble takes half of a standard's injection": ((20,), "k-scatter"),
    "a bubble takes half of a sample's injection": ((10, 50, 100), "injection-scatter"),
    "10 % is carried over from the top standard": ((10, 50, 100), "carry-over"),
    "the response has fallen 25 % since K was found": ((20,), "daily-k"),
}


def _true_mg_kg(levels, fault, random):
    if "above" in fault:
        return levels[-1] * (1.3 if len(levels) > 1 else 1.5)
    if "carried" in fault:
        return 20.0
    return random.uniform(levels[0], 0.85 * levels[-1]) if len(levels) > 1 else levels[0] * random.uniform(0.9, 1.1)


def _proof(run, standard, analyser, seed):
    """K is proved on a later day by injecting its standard again."""
    entries = simulate_sequence([standard], analyser=analyser, seed=seed)
    again = [replace(entry, name="Proof", kind=Kind.QC) for entry in entries]
    proved = proves_k(SETTINGS, replace(run, entries=(*run.entries, *again), sample="Proof"))
    return Evidence(calibration_age_days=1, k_proved_today=proved)


def play(phase, levels, analyser, random, fault=""):
    """One sequence with propane as its sample: the determination, and the truth."""
    standards = [filled(Material(f"S{x}", Kind.STANDARD, x), random) for x in levels]
    if "lost" in fault:
        standards[1] = replace(standards[1], mg_kg=0.7 * standards[1].mg_kg)
    if "detector" in fault:
        analyser = replace(analyser, saturation_ng=levels[-1] * 15 * 0.5842 * 0.7 / 0.3)
    if "carried" in fault:
        analyser = replace(analyser, carry_over=0.1)
    truth = _true_mg_kg(levels, fault, random)
    blank = Material("Blank", Kind.BLANK, injections=3 if len(levels) > 1 else 1)
    materials = [blank, *standards, Material("Cargo", Kind.SAMPLE, truth, density=0.5074, molar_mass=44.10)]
    entries = list(simulate_sequence(materials, phase, analyser=analyser, seed=random.integers(2**32)))
    if "bubble" in fault:
        place = 2 if "standard" in fault else -2
        entries[place] = replace(entries[place], response=entries[place].response / 2)
    run = SulphurInput(phase, tuple(entries))
    if len(levels) == 1 and phase == Phase.LIQUID:
        later = replace(analyser, counts_per_ng=0.75 * analyser.counts_per_ng) if "fallen" in fault else analyser
        run = replace(run, evidence=_proof(run, standards[0], later, random.integers(2**32)))
    return calculate(SETTINGS, run), truth


def sound_work(phase, levels, analyser, trials, seed=0):
    """Per cent of results by (check, status), with "any" for all checks together, and of intervals that cover."""
    random, counts = np.random.default_rng(seed), Counter()
    for _ in range(trials):
        result, truth = play(phase, levels, analyser, random)
        objections = {(check.id, str(check.status)) for check in result.checks if check.status in ("warn", "fail")}
        counts.update(objections | {("any", status) for _, status in objections})
        sulphur = result.components["sulphur"]
        counts["interval", "covers"] += abs(sulphur.value - truth) <= sulphur.u95
    return Counter({key: 100 * count / trials for key, count in counts.items()})


def caught(fault, analyser, trials, seed=0):
    """Per cent of results in which the fault's check fails or warns."""
    random, (levels, id) = np.random.default_rng(seed), FAULTS[fault]
    results = (play(Phase.LIQUID, levels, analyser, random, fault)[0] for _ in range(trials))
    return 100 * np.mean([any(c.id == id and c.status in ("warn", "fail") for c in r.checks) for r in results])


def coverage_with_drift(levels, analyser, days_per_calibration, labs, seed=0):
    """Per cent of intervals that cover the truth with a chart of 20 days, and without.

    The detector's gain differs from day to day, with a standard deviation of 3 %.
    """
    random, hits = np.random.default_rng(seed), []

    def inject(*materials):
        today = replace(analyser, counts_per_ng=analyser.counts_per_ng * random.normal(1, 0.03))
        return simulate_sequence(materials, analyser=today, seed=random.integers(2**32))

    def sulphur(run, *charts):
        return review(SETTINGS, replace(run, intermediate_precision=charts))

    for _ in range(labs):
        standards = [
            Material("Blank", Kind.BLANK),
            *(filled(Material(f"S{x}", Kind.STANDARD, x), random) for x in levels),
        ]
        qc, points = Material("QC", Kind.QC, 30), []
        for day in range(20):
            if day % days_per_calibration == 0:
                calibration = inject(*standards)
            points.append(sulphur(SulphurInput(Phase.LIQUID, calibration + inject(qc))).mg_kg)
        calibrations = ceil(20 / days_per_calibration)
        chart = IntermediatePrecision("sulphur", stdev(points), fmean(points), 20, 3, calibrations=calibrations)
        for _ in range(5):
            cargo = Material("Cargo", Kind.SAMPLE, _true_mg_kg(levels, "", random), density=0.5074)
            run = SulphurInput(Phase.LIQUID, inject(*standards) + inject(cargo))
            hits.append([abs(found.mg_kg - cargo.mg_kg) <= found.u95 for found in (sulphur(run, chart), sulphur(run))])
    return 100 * np.mean(hits, axis=0)


if __name__ == "__main__":
    for name, analyser in (("Scattering as r says", Analyser()), ("Steady", STEADY)):
        print(f"\n{name}: per cent of 1,000 sound results")
        for seed, (phase, levels) in enumerate(DESIGNS):
            rates = sound_work(phase, levels, analyser, 1000, seed)
            print(phase, levels, "; ".join(f"{id} {what} {pct:.1f}" for (id, what), pct in sorted(rates.items())))
        print(f"{name}: per cent of 300 planted faults that are caught")
        for fault, (_, id) in FAULTS.items():
            print(f"{caught(fault, analyser, 300):5.1f} {id}: {fault}")
        print(f"{name}: per cent of 1,000 intervals that cover the truth under drift, with a QC chart (without)")
        for levels in ((10, 50, 100), (30,)):
            for days in (5, 20):
                charted, bare = coverage_with_drift(levels, analyser, days, labs=200)
                print(f"{charted:5.1f} ({bare:.1f}) {levels}, calibrated every {days} days")
