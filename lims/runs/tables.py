"""Peak tables: each peak's figures, the data system's area beside ours, and what a person changed."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from analysis.methods.gc import SignalPeaks
from analysis.peaks.figures import Figures, figures
from analysis.peaks.peak import Peak
from analysis.rounding import round_to, significant
from instruments.injection import Signal
from lims.core.documents.blocks import Badge, Block, Folded, Table
from lims.runs.display import minutes, peak_name
from lims.runs.models import Integration
from lims.runs.selectors import signal_of


@dataclass(frozen=True)
class PeakRow:
    """`vendor_area` is as the data system printed it. `difference_pct` needs a format that settles its unit."""

    number: int
    signal: str
    peak: Peak
    area_pct: float
    figures: Figures
    vendor_area: float | None
    difference_pct: float | None

    def as_dict(self) -> dict[str, Any]:
        row = asdict(self)
        return {**row.pop("peak"), **row.pop("figures"), **row}


def _vendor_areas(signal: Signal, peaks: Sequence[Peak]) -> dict[int, float]:
    """By the index of our peak: the sum of the vendor's that have their apex in it."""
    areas: dict[int, float] = {}
    for vendor in signal.vendor_peaks:
        around = [
            (peak.end_s - peak.start_s, index)
            for index, peak in enumerate(peaks)
            if vendor.rt_s is not None and peak.start_s is not None and peak.end_s is not None
            if peak.start_s <= vendor.rt_s <= peak.end_s
        ]
        if around and vendor.area > 0:
            areas[min(around)[1]] = areas.get(min(around)[1], 0) + vendor.area
    return areas


def peak_rows(integration: Integration) -> list[PeakRow]:
    rows: list[PeakRow] = []
    for found in integration.peaks.signals:
        signal = signal_of(integration.injection, found.signal)
        total = sum(peak.area for peak in found.peaks if peak.area > 0) or 1
        theirs = _vendor_areas(signal, found.peaks) if found.source == "ours" else {}
        shapes = figures(signal.time_s, signal.values, found.peaks)
        for index, (peak, shape) in enumerate(zip(found.peaks, shapes, strict=True)):
            vendor, scale = theirs.get(index), signal.vendor_area_scale
            difference = 100 * (peak.area * scale / vendor - 1) if vendor and scale else None
            rows.append(PeakRow(len(rows) + 1, found.signal, peak, 100 * peak.area / total, shape, vendor, difference))
    return rows


def _figure(value: float | None, digits: int) -> str:
    return "" if value is None else significant(value, digits)


def _areas(row: PeakRow) -> tuple[str, ...]:
    return (
        significant(row.peak.area, 6) if row.peak.area > 0 else "not detected",
        round_to(row.area_pct, 3) if row.peak.area > 0 else "",
        _figure(row.vendor_area, 6),
        "" if row.difference_pct is None else round_to(row.difference_pct, 1),
        _figure(row.peak.height, 4),
        row.peak.code,
    )


def _shape(row: PeakRow) -> tuple[str, ...]:
    shape = row.figures
    digits = ((shape.resolution, 2), (shape.tailing, 3), (shape.plates, 2), (shape.signal_to_noise, 2))
    return tuple(_figure(*pair) for pair in digits)


def peak_tables(rows: Sequence[PeakRow]) -> list[Block]:
    """With the vendor's areas one table would be too wide, so the figures of shape then have their own."""

    def table(columns: Sequence[str], *parts: Callable[[PeakRow], tuple[str, ...]]) -> Table:
        cells = [
            (
                str(row.number),
                peak_name(row.peak) or Badge(f"Unidentified {row.peak.label}".strip(), "warn"),
                minutes(row.peak.rt_s),
                *(cell for part in parts for cell in part(row)),
            )
            for row in rows
        ]
        return Table(("No.", "Peak", "Time, min", *columns), cells, "No peaks.").without_empty_columns()

    areas = ("Area", "Area, %", "Vendor's area", "Ours differs, %", "Height", "Code")
    shape = ("Resolution", "Tailing", "Plates", "S/N")
    if any(row.vendor_area for row in rows):
        return [table(areas, _areas), Folded("Resolution, tailing, plates and signal to noise", [table(shape, _shape)])]
    return [table((*areas, *shape), _areas, _shape)]


def vendor_table(signal: Signal) -> Table:
    """An analyser that reports only its own amounts has no areas to show."""
    has_areas = any(peak.area for peak in signal.vendor_peaks)
    rows = [
        (peak.name or "—", minutes(peak.rt_s), significant(peak.area, 6) if has_areas else None, peak.amount)
        for peak in signal.vendor_peaks
    ]
    columns = (f"Peak on {signal.name}", "Time, min", "Area", "Amount in the file")
    return Table(columns, rows, "No peaks.").without_empty_columns()


def _measure(peak: Peak) -> tuple[object, ...]:
    return peak.rt_s, peak.area, peak.start_s, peak.end_s


def replaced_peaks(automatic: Sequence[Peak], manual: Sequence[Peak]) -> list[Peak]:
    """Those of the first that the second no longer has with the same limits and area."""
    same = set(map(_measure, manual))
    return [peak for peak in automatic if _measure(peak) not in same]


def changes_table(automatic: SignalPeaks, manual: SignalPeaks) -> Table:
    """Each peak that a person added, removed, measured again or renamed."""
    unchanged = {_measure(peak): peak for peak in automatic.peaks}
    gone = replaced_peaks(automatic.peaks, manual.peaks)
    pairs: list[tuple[Peak | None, Peak | None]] = []
    for peak in manual.peaks:
        start, end = peak.start_s or 0, peak.end_s or 0
        within = [old for old in gone if old.rt_s is not None and start <= old.rt_s <= end]
        before = unchanged.get(_measure(peak)) or max(within, key=lambda old: old.area, default=None)
        gone = [old for old in gone if old is not before]
        if not before or (_measure(before), before.component) != (_measure(peak), peak.component):
            pairs.append((before, peak))
    pairs += [(old, None) for old in gone]
    rows = [
        (
            minutes(next(peak.rt_s for peak in (new, old) if peak)),
            *((peak_name(peak) or "Unidentified") if peak else "No peak" for peak in (old, new)),
            *(significant(peak.area, 6) if peak else "—" for peak in (old, new)),
            round_to(100 * (new.area / old.area - 1), 2) if old and new and old.area > 0 else "—",
        )
        for old, new in pairs
    ]
    columns = ("Time, min", "Automatic", "By hand", "Automatic area", "Area by hand", "Change, %")
    return Table(columns, sorted(rows, key=lambda row: float(row[0] or 0)), "No peak differs from the automatic one.")
