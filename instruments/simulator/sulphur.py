"""A simulated ultraviolet fluorescence analyser, whose counts follow the nanograms of sulphur in its loop."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from analysis.methods.sulphur.input import Product
from analysis.methods.sulphur.reporting import injection_scatter
from analysis.methods.sulphur.sequence import Entry, Kind, Phase


@dataclass(frozen=True)
class Material:
    """What is in a cylinder. The matrix is n-butane unless stated.

    `mg_kg` is the truth, and a standard's certificate states that too unless it has a `certified_mg_kg`.
    """

    name: str
    kind: Kind
    mg_kg: float = 0.0
    density: float = 0.5842
    molar_mass: float = 58.12
    injections: int = 3
    certified_mg_kg: float | None = None
    u95: float | None = None


def filled(standard: Material, random: np.random.Generator, u95_pct: float = 2.0) -> Material:
    """A real cylinder: it is certified at the standard's sulphur, and the truth is off as that U says."""
    true_mg_kg = standard.mg_kg * random.normal(1, u95_pct / 200)
    return replace(standard, mg_kg=true_mg_kg, certified_mg_kg=standard.mg_kg, u95=standard.mg_kg * u95_pct / 100)


@dataclass(frozen=True)
class Analyser:
    """`scatter` is that of single injections, relative. By default results scatter as much as D6667's r says: that
    for `product`, or else for LPG if the injection is liquid and for gas if it is gas.

    `carry_over` is the share of the last injection's sulphur that burns with the next.
    `saturation_ng` is the sulphur at which the detector gives half the counts that it should.
    """

    counts_per_ng: float = 120.0
    blank_counts: float = 400.0
    noise_counts: float = 15.0
    scatter: float | None = None
    product: Product | None = None
    carry_over: float = 0.0
    saturation_ng: float | None = None
    liquid_ul: float = 15.0
    gas_ml: float = 15.0
    litres_per_mole: float = 29.39  # At 85 °C and one atmosphere.


# Several times more precise than the method asks, for figures that must come out near the truth.
STEADY = Analyser(scatter=0.008)


def simulate_sequence(
    materials: Sequence[Material], phase: Phase = Phase.LIQUID, *, analyser: Analyser | None = None, seed: int = 0
) -> tuple[Entry, ...]:
    """Inject each material in turn. Only the standards' rows tell their sulphur."""
    analyser, random = analyser or Analyser(), np.random.default_rng(seed)
    liquid, entries, last_ng = phase == Phase.LIQUID, [], 0.0
    for material in materials:
        gas_mg = analyser.gas_ml / analyser.litres_per_mole * material.molar_mass
        loop_mg = analyser.liquid_ul * material.density if liquid else gas_mg
        by_r = injection_scatter(material.mg_kg, analyser.product or ("lpg" if liquid else "gas"))
        scatter = by_r if analyser.scatter is None else analyser.scatter
        certified = material.certified_mg_kg or material.mg_kg
        for _ in range(material.injections):
            ng = material.mg_kg * loop_mg * random.normal(1, scatter) + analyser.carry_over * last_ng
            last_ng = ng
            seen_ng = ng / (1 + ng / analyser.saturation_ng) if analyser.saturation_ng else ng
            counts = analyser.counts_per_ng * seen_ng + random.normal(analyser.blank_counts, analyser.noise_counts)
            entries.append(
                Entry(
                    material.name,
                    material.kind,
                    round(float(counts), 2),
                    sulphur_mg_kg=certified if material.kind == Kind.STANDARD else None,
                    u95=material.u95,
                    density=material.density if liquid and material.kind != Kind.BLANK else None,
                    molar_mass=material.molar_mass if not liquid and material.kind != Kind.BLANK else None,
                )
            )
    return tuple(entries)
