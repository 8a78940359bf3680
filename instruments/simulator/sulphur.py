"""A simulated ultraviolet fluorescence analyser, whose counts follow the nanograms of sulphur in its loop."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analysis.methods.sulphur.sequence import Entry, Kind, Phase


@dataclass(frozen=True)
class Material:
    """What is in a cylinder. The matrix is n-butane unless stated."""

    name: str
    kind: Kind
    mg_kg: float = 0.0
    density: float = 0.5842
    molar_mass: float = 58.12
    injections: int = 3


@dataclass(frozen=True)
class Analyser:
    """`scatter` is relative. `carry_over` is the share of the last injection's sulphur that burns with the next.

    `saturation_ng` is the sulphur at which the detector gives half the counts that it should.
    """

    counts_per_ng: float = 120.0
    blank_counts: float = 400.0
    noise_counts: float = 15.0
    scatter: float = 0.008
    carry_over: float = 0.0
    saturation_ng: float | None = None
    liquid_ul: float = 15.0
    gas_ml: float = 15.0
    litres_per_mole: float = 29.39  # At 85 °C and one atmosphere.


def simulate_sequence(
    materials: Sequence[Material], phase: Phase = Phase.LIQUID, *, analyser: Analyser | None = None, seed: int = 0
) -> tuple[Entry, ...]:
    """Inject each material in turn. Only the standards' rows tell their sulphur."""
    analyser, random = analyser or Analyser(), np.random.default_rng(seed)
    liquid, entries, last_ng = phase == Phase.LIQUID, [], 0.0
    for material in materials:
        gas_mg = analyser.gas_ml / analyser.litres_per_mole * material.molar_mass
        loop_mg = analyser.liquid_ul * material.density if liquid else gas_mg
        for _ in range(material.injections):
            ng = material.mg_kg * loop_mg * random.normal(1, analyser.scatter) + analyser.carry_over * last_ng
            last_ng = ng
            seen_ng = ng / (1 + ng / analyser.saturation_ng) if analyser.saturation_ng else ng
            counts = analyser.counts_per_ng * seen_ng + random.normal(analyser.blank_counts, analyser.noise_counts)
            entries.append(
                Entry(
                    material.name,
                    material.kind,
                    round(float(counts), 2),
                    sulphur_mg_kg=material.mg_kg if material.kind == Kind.STANDARD else None,
                    density=material.density if liquid and material.kind != Kind.BLANK else None,
                    molar_mass=material.molar_mass if not liquid and material.kind != Kind.BLANK else None,
                )
            )
    return tuple(entries)
