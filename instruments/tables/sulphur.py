"""A sulphur analyser's sequence, with a row for each injection: typed, pasted or exported."""

from dataclasses import dataclass

from analysis.errors import InputError
from analysis.methods.sulphur.sequence import MAX_INJECTIONS, Entry, Kind
from instruments.readers.options import ReadOptions
from instruments.tables.grid import doubtful_encoding
from instruments.tables.header import Column, fold
from instruments.tables.table import Row, read_table
from instruments.tables.text import quote

_GRAMS_PER_ML = ("g/mL", "g/cm3", "g/cc", "kg/L")
_FIGURES = (
    Column(
        "sulphur_mg_kg",
        ("sulphur", "s", "concentration", "conc", "certified"),
        required=False,
        units=("mg/kg", "ppmw", "ppm wt", "ppm m/m", "µg/g"),
    ),
    Column("sulphur_mg_l", required=False, units=("mg/L",)),
    Column("u95", ("uncertainty",), required=False, units=("mg/kg", "mg/L"), small=True),
    Column("density", ("relative density", "specific gravity"), required=False, units=_GRAMS_PER_ML, small=True),
    Column("density_temperature_c", ("density temperature",), required=False, units=("°C",), small=True),
    Column("molar_mass", ("molecular weight", "mol wt", "mw"), required=False, units=("g/mol", "kg/kmol"), small=True),
    Column("volume", ("injection volume",), required=False, units=("µL", "uL", "mL"), small=True),
    Column("dilution_g_g", ("fg", "dilution", "dilution factor"), required=False, units=("g/g",), small=True),
    Column("dilution_g_ml", ("fv",), required=False, units=("g/mL",), small=True),
)
COLUMNS = (
    Column("name", ("sample name", "sample", "sample id", "id")),
    Column("kind", ("type", "sample type")),
    Column("response", ("counts", "area", "integral", "reading")),
    *_FIGURES,
    Column("density_source", required=False),
    Column("curve", required=False),
    Column("excluded", ("exclusion reason", "exclude"), required=False),
)
_KINDS = {
    Kind.BLANK: ("blank", "blk", "zero"),
    Kind.STANDARD: ("standard", "std", "cal", "calibration", "calibrant"),
    Kind.QC: ("qc", "control", "check", "qualitycontrol"),
    Kind.SAMPLE: ("sample", "unknown", "unk", "smp"),
}


@dataclass(frozen=True)
class SulphurTable:
    entries: tuple[Entry, ...]
    assumptions: tuple[str, ...]


def _kind(row: Row) -> Kind:
    for kind, spellings in _KINDS.items():
        if fold(row.text("kind")) in spellings:
            return kind
    raise row.error(f"{quote(row.text('kind'))} is not a kind of injection. Write one of {', '.join(Kind)}.", "kind")


def _entry(row: Row) -> Entry:
    kind, name = _kind(row), row.text("name")
    if not name and kind in (Kind.SAMPLE, Kind.QC):
        raise row.error("the cell is empty. Name the sample on each of its rows.", "name")
    # Analysers print their own result for an unknown in the standards' column, and nothing of a blank is needed.
    skipped = () if kind == Kind.STANDARD else ("sulphur_mg_kg", "sulphur_mg_l", "u95")
    keys = [] if kind == Kind.BLANK else [column.key for column in _FIGURES if column.key not in skipped]
    response, reason = row.number("response"), row.reason("excluded")
    cells: dict = {key: row.optional_number(key) for key in keys}
    cells |= {key: "" if row.is_empty(key) else row.text(key) for key in ("density_source", "curve")}
    try:
        return Entry(name or kind.capitalize(), kind, response, excluded=reason, **cells)
    except InputError as error:
        raise row.error(f"{error} Correct the cell.") from None


def read_sulphur(data: bytes | str, name: str, *, options: ReadOptions | None = None) -> SulphurTable:
    table = read_table(data, name, COLUMNS, options=options)
    if len(table.rows) > MAX_INJECTIONS:
        raise InputError(f"{name}: there are more than {MAX_INJECTIONS:,} injections. Split the table by calibration.")
    entries = tuple(map(_entry, table.rows))
    doubts = doubtful_encoding(data, (text for entry in entries for text in (entry.name, entry.excluded)))
    return SulphurTable(entries, (*table.assumptions, *doubts))
