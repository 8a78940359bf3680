"""`gaslims quantify`: a composition from chromatograms or peak tables."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from analysis.calibration.calibration import Calibration, calibrate
from analysis.checks import Check, Status, lacking_evidence
from analysis.composition import Composition
from analysis.determination import Basis, Determination
from analysis.errors import InputError
from analysis.methods.gc import GcInjection, GcSettings, run_checks, standard_run
from analysis.methods.lpg.product import Product
from analysis.methods.method import GcMethod
from analysis.methods.registry import gc_methods, get_gc_method, get_method
from analysis.rounding import significant
from instruments.files import load
from instruments.identity import is_same
from instruments.injection import Injection
from instruments.preparation import find_peaks, name_peaks
from instruments.readers.options import ReadOptions
from instruments.readers.registry import read_path
from instruments.recorder import read_recorder
from instruments.tables.composition import read_composition
from lims.cli.options import DecimalMark, JsonFlag, TimeUnit, choice, file_argument, file_option
from lims.cli.output import print_checks, print_json, print_table

MethodKey = StrEnum("MethodKey", {key: key for key in gc_methods()})  # type: ignore[misc]
_COLUMN_HELP = "The first is the default. " + " ".join(
    f"{key}: {', '.join(method.columns)}." for key, method in gc_methods().items() if method.columns
)


def quantify(
    paths: Annotated[list[Path], file_argument("Runs or peak tables of one sample: several are replicates.")],
    method: Annotated[MethodKey, choice("The test method.")],
    standard: Annotated[list[Path] | None, file_option("A run of the standard. Repeat it for replicates.")] = None,
    certificate: Annotated[Path | None, file_option("The standard's certified composition.")] = None,
    column: Annotated[str | None, typer.Option(help=_COLUMN_HELP)] = None,
    backflush: Annotated[bool, typer.Option("--backflush", help="D2163: C6+ comes out before methane.")] = False,
    signal: Annotated[
        str, typer.Option(help='The signal that counts, or "all". Default: the FID, or the only one.')
    ] = "",
    basis: Annotated[Basis | None, choice("Report on this basis, not the method's.")] = None,
    detector: Annotated[Literal["fid", "tcd"] | None, choice("Default: fid.")] = None,
    carrier: Annotated[Literal["helium", "hydrogen", "nitrogen"] | None, choice("ISO 7941.")] = None,
    injection: Annotated[Literal["gas", "liquid"] | None, choice("ISO 7941. Default: gas.")] = None,
    product: Annotated[Product | None, choice("ISO 7941.")] = None,
    c6_split: Annotated[
        str | None, typer.Option(help="Natural gas, for --basis mass or vol: hexane/heptane/octane. Default: 60/30/10.")
    ] = None,
    recorder: Annotated[
        bool, typer.Option("--recorder", help="The tables hold height, width and attenuation.")
    ] = False,
    time_unit: TimeUnit = "auto",
    decimal_mark: DecimalMark = "auto",
    as_json: JsonFlag = False,
) -> None:
    """Calculate a composition, with the method's checks."""
    if bool(standard) != bool(certificate):
        raise typer.BadParameter("--standard and --certificate go together: the standard's run, and what it holds.")
    declared = get_gc_method(method)
    if declared.needs_standard and not standard:
        raise InputError(
            f"{declared.short_title} needs a standard. Give its run with --standard and its --certificate."
        )
    if c6_split is not None and not hasattr(declared.input_type, "c6_split"):
        raise typer.BadParameter(f"{declared.key} does not take it.", param_hint="--c6-split")
    options = {"basis": basis, "detector": detector, "carrier": carrier, "injection": injection, "product": product}
    settings = _settings(declared, column and column.lower(), backflush, {"signal": signal, **options})
    source = _Source(settings, recorder, ReadOptions(time_unit=time_unit, decimal_mark=decimal_mark))
    calibration = source.calibration(standard, certificate) if standard and certificate else None
    split: dict[str, Any] = {} if c6_split is None else {"c6_split": c6_split}
    given = declared.input_type(source.injections(paths, calibration=calibration), calibration, **split)
    try:
        result = declared.run(settings, given)
    except InputError as error:
        named = any(str(error).startswith(run.label) for run in given.injections)
        raise error if named else InputError(f"{', '.join(path.name for path in paths)}: {error}") from None
    known = {check.id for check in result.checks}
    checks = (*result.checks, *(check for check in source.checks if check.id not in known))
    result = replace(result, checks=checks, notes=(*result.notes, *source.assumptions))
    (_print_json if as_json else _print_tables)(result)


def _settings(method: GcMethod, column: str | None, backflush: bool, options: dict[str, object]) -> GcSettings:
    if column and column not in method.columns:
        columns = ", ".join(method.columns) or "no column"
        raise typer.BadParameter(f"{method.key} takes {columns}.", param_hint="--column")
    if backflush and "backflush" not in method.setup_options:
        raise typer.BadParameter(f"{method.key} does not take it.", param_hint="--backflush")
    settings = method.settings_for(column, backflush=backflush)
    chosen = {name: value for name, value in options.items() if value}
    for name in chosen:
        if not hasattr(settings, name):
            raise typer.BadParameter(f"{method.key} does not take it.", param_hint=f"--{name}")
    return replace(settings, **chosen)


class _Source:
    """Reads the files, and gathers what they assume and what is wrong with the standard's run."""

    def __init__(self, settings: GcSettings, recorder: bool, options: ReadOptions) -> None:
        self.settings, self.recorder, self.options = settings, recorder, options
        self.assumptions: list[str] = []
        self.checks: list[Check] = []

    def injections(
        self, paths: Sequence[Path], calibration: Calibration | None = None, certificate: Composition | None = None
    ) -> tuple[GcInjection, ...]:
        named = []
        seen: list[tuple[str, tuple[int, str], Injection]] = []
        for number, path in enumerate(paths):
            if self.recorder:
                reading = read_recorder(load(path), path.name, self.options)
            else:
                reading = read_path(path, self.options)
            self.assumptions += [f"{path.name}: {sentence}" for sentence in reading.assumptions]
            if len(samples := {run.sample_name for run in reading.injections}) > 1:
                self.assumptions.append(f"{path.name}: {len(samples)} sample names were taken for replicates of one.")
            for place, run in enumerate(reading.injections, 1):
                label = path.name if len(reading.injections) == 1 else f"{path.name}, {run.source or place}"
                place_in_files = (number, reading.member_with(run))
                if copied := next(
                    (name for name, at, other in seen if at != place_in_files and is_same(run, other)), ""
                ):
                    self.assumptions.append(f"{label} is the same injection as {copied}, and counts once.")
                    continue
                seen.append((label, place_in_files, run))
                try:
                    found = find_peaks(run, self.settings)
                except InputError as error:
                    raise InputError(f"{label}: {error}") from None
                named.append(name_peaks(run, found, self.settings, calibration, certificate=certificate, label=label))
        return tuple(named)

    def calibration(self, paths: Sequence[Path], certificate: Path) -> Calibration:
        certified = read_composition(load(certificate), certificate.name)
        certified.require_total(f"{certificate.name}: the certificate")
        injections = self.injections(paths, certificate=certified)
        calibration = calibrate([standard_run(paths[0].name, certified, injections, self.settings)])
        self.checks += calibration.checks
        self.checks += [
            replace(check, id=f"standard-{check.id}", message=f"In the standard's run: {check.message}")
            for check in run_checks(injections)
            if check.status in (Status.WARN, Status.FAIL)
        ]
        return calibration


def _print_json(result: Determination) -> None:
    components = {
        id: {"value": q.value, "reported": q.reported, "u95": q.u95, "state": q.state, "r": q.r, "R": q.R, **q.extra}
        for id, q in result.components.items()
    }
    print_json(
        {
            "method": result.method,
            "basis": result.basis,
            "unnormalised_total": result.unnormalised_total,
            "components": components,
            "checks": result.checks,
            "lacking_evidence": len(lacking_evidence(result.checks)),
            "notes": result.notes,
        }
    )


def _print_tables(result: Determination) -> None:
    quantities = result.components.values()
    figures = {"U95": [q.u95 for q in quantities], "r": [q.r for q in quantities], "R": [q.R for q in quantities]}
    shown = {heading: column for heading, column in figures.items() if any(x is not None for x in column)}
    rows = [
        (q.label, q.reported, *("" if (x := column[row]) is None else significant(x, 2) for column in shown.values()))
        for row, q in enumerate(quantities)
    ]
    if result.unnormalised_total is not None:
        rows.append(("Unnormalised total", f"{result.unnormalised_total:.2f}"))
    unit = result.basis.unit if result.basis else ""
    print_table(get_method(result.method).citation, ("Component", unit, *shown), rows)
    _print_checks(result.checks)
    print_table("", ("Notes",), [(note,) for note in result.notes])


def _print_checks(checks: Sequence[Check]) -> None:
    """Those that do not apply are only counted."""
    applying = [check for check in checks if check.applies]
    needs = Counter(check.needs for check in checks if check.lacks_evidence)
    others = len(checks) - len(applying)
    print_checks(applying, f"Checks (not applicable, and not listed: {others})" if others else "Checks")
    if needs:
        rows = [(what, str(count)) for what, count in needs.most_common()]
        print_table(f"Lacking evidence: {needs.total()} of {len(applying)} checks", ("Needs", "Checks"), rows)
