"""Agilent OpenLab CDS: traces (`.dx`), results (`.rx`) and result sets, all of them zips that are already unpacked."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element

from instruments.injection import Injection, Signal, VendorPeak
from instruments.readers import fields
from instruments.readers.chemstation_trace import read_trace
from instruments.readers.context import Context
from instruments.readers.faults import CutOff, reading

MANIFEST = "injection.acmd"
RESULTS = "Base/InjectionACAML"


@dataclass(frozen=True)
class _Table:
    name: str
    peaks: tuple[VendorPeak, ...]
    area_scale: float


def containers(members: Mapping[str, bytes], part: str) -> list[str]:
    """The prefix of each `.dx` or `.rx`: its name and a slash, or nothing for the upload itself."""
    return sorted(name.removesuffix(part) for name in members if name == part or name.endswith(f"/{part}"))


def read(members: Mapping[str, bytes], context: Context) -> list[Injection]:
    raw = {_stem(prefix): prefix for prefix in containers(members, MANIFEST)}
    processed = {_stem(prefix): prefix for prefix in containers(members, RESULTS)}
    names = _signal_names(members) if processed else {}
    injections = []
    for stem in sorted(raw.keys() | processed.keys()):
        with context.one_run():
            tables = []
            injection = Injection(())
            if stem in processed:
                with reading(processed[stem].rstrip("/")):
                    tables = _read_results(members[processed[stem] + RESULTS], names)
            if stem in raw:
                with reading(raw[stem].rstrip("/")):
                    injection = _read_traces(members, raw[stem], context, has_peaks=bool(tables))
            source = (raw[stem] if stem in raw else processed[stem]).rstrip("/")
            injections.append(replace(injection, signals=_join(injection.signals, tables, context), source=source))
    return injections


def _stem(prefix: str) -> str:
    return prefix.rstrip("/").removesuffix(".dx").removesuffix(".rx")


def _signal_names(members: Mapping[str, bytes]) -> dict[str, str]:
    names: dict[str, str] = {}
    for name, data in members.items():
        if name.lower().endswith(".acaml"):
            with reading(name):
                names |= _named_signals(fields.parse_xml(data))
    return names


def _named_signals(root: Element) -> dict[str, str]:
    return {signal.get("id", ""): fields.xml_text(signal, "Name") for signal in root.iter("Signal")}


def _read_traces(members: Mapping[str, bytes], prefix: str, context: Context, *, has_peaks: bool) -> Injection:
    manifest = fields.parse_xml(members[prefix + MANIFEST])
    signals = []
    for listed in manifest.iter("Signal"):
        name, part = fields.xml_text(listed, "ChannelName"), prefix + fields.xml_text(listed, "TraceId")
        data = members.get(f"{part}.CH", members.get(f"{part}.ch"))
        if data is None:
            if "/Signal" in fields.xml_text(listed, "Encoding"):
                context.assume(f"The signal {name} is listed, but its trace is not in the file.")
            continue
        points = fields.count(fields.xml_text(listed, "NumberOfValues") or "0", f"the number of points of {name}")
        try:
            with reading(name):
                signal = read_trace(data, name, context, declared_points=points).signal
        except CutOff:
            if not has_peaks:
                raise
            context.assume(f"The trace of {name} is cut off, and was left out. Only the vendor's peaks were read.")
            signal = Signal(name)
        signals.append(replace(signal, name=name or signal.name, unit=fields.xml_text(listed, "Units") or signal.unit))
    moment = context.when(fields.xml_text(manifest, ".//RunDateTime"))
    return Injection(tuple(signals), fields.xml_text(manifest, ".//SampleName"), moment)


def _value(parent: Element | None, tag: str) -> float | None:
    element = None if parent is None else parent.find(tag)
    return None if element is None else fields.optional_figure(element.get("val"), ".")


def _time_s(peak: Element, tag: str) -> float | None:
    element, value = peak.find(tag), _value(peak, tag)
    if element is None or value is None:
        return None
    return value * {"s": 1, "sec": 1, "ms": 0.001}.get(element.get("unit", ""), 60)


def _read_results(data: bytes, names: Mapping[str, str]) -> list[_Table]:
    root = fields.parse_xml(data)
    own_names = _named_signals(root)
    compounds = {
        link.get("id"): compound
        for compound in root.iterfind(".//Result/InjectionCompound")
        for link in compound.iterfind("Identification/Qualified/Peaks/Peak_ID")
    }
    tables = []
    for result in root.iter("SignalResult"):
        peaks = [_peak(peak, compounds.get(peak.get("id"))) for peak in result.iterfind("Peak")]
        if peaks:
            link, area = result.find("Signal_ID"), result.find("Peak/Area")
            key = "" if link is None else link.get("id", "")
            per_minute = area is not None and area.get("unit", "").endswith("min")
            peaks.sort(key=lambda peak: peak.rt_s or 0)
            tables.append(_Table(names.get(key) or own_names.get(key, ""), tuple(peaks), 1 / 60 if per_minute else 1.0))
    return tables


def _peak(peak: Element, compound: Element | None) -> VendorPeak:
    return VendorPeak(
        _time_s(peak, "RetentionTime"),
        _value(peak, "Area") or 0.0,
        _value(peak, "Height"),
        "" if compound is None else fields.xml_text(compound, "CompoundName"),
        _time_s(peak, "BeginTime"),
        _time_s(peak, "EndTime"),
        _value(compound, "Amount"),
    )


def _join(traces: tuple[Signal, ...], tables: list[_Table], context: Context) -> tuple[Signal, ...]:
    signals = {signal.name: signal for signal in traces}
    if len(signals) < len(traces):
        signals = {f"{signal.name} {number}": signal for number, signal in enumerate(traces, 1)}
    for number, table in enumerate(tables, 1):
        name = table.name or (traces[0].name if len(traces) == 1 == len(tables) else "")
        if not name:
            name = f"peak table {number}"
            context.assume("Without the result set's .acaml file, the peak tables cannot be matched to their signals.")
        signal = signals.get(name, Signal(name))
        signals[name] = replace(signal, vendor_peaks=table.peaks, vendor_area_scale=table.area_scale)
    return tuple(signals.values())
