"""What a simulated ultraviolet fluorescence analyser is given, and the files that it writes."""

import numpy as np

from analysis.methods.sulphur.sequence import Entry, Kind
from instruments.injection import Signal
from instruments.simulator.sulphur import Material
from instruments.tables.writing import to_csv

CYCLE_S = 120.0


def calibration_materials(levels=(10.0, 50.0, 100.0)):
    """A blank, and standards in n-butane."""
    return [Material("Blank", Kind.BLANK), *(Material(f"Standard {x:g}", Kind.STANDARD, x) for x in levels)]


def sequence_csv(entries):
    """The sequence as a plain table, with the columns that any row fills."""
    fields = [field for field in Entry.__dataclass_fields__ if field != "baseline_recovered"]
    columns = [field for field in fields if any(getattr(entry, field) not in (None, "") for entry in entries)]
    return to_csv(columns, ([getattr(entry, column) for column in columns] for entry in entries))


def simulate_trace(counts, *, cycle_s=CYCLE_S, tail_s=3.0, noise=0.5, seed=0):
    """A peak of each area, about 30 s wide, for injections every `cycle_s` from time 0. Sampled at 5 Hz."""
    time_s = np.arange(0, len(counts) * cycle_s, 0.2)
    burning = np.zeros_like(time_s)
    for number, area in enumerate(counts):
        burning += area * np.exp(-0.5 * ((time_s - number * cycle_s - 30) / 4) ** 2) / (4 * np.sqrt(2 * np.pi))
    washout = np.exp(-np.arange(0, 15 * tail_s, 0.2) / tail_s)
    signal = np.convolve(burning, washout / washout.sum())[: len(time_s)]
    return Signal("UVF", "counts/s", time_s, 50 + signal + np.random.default_rng(seed).normal(0, noise, len(time_s)))
