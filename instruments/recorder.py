"""A table of peaks that were measured by hand on a chart recorder."""

from analysis.components import label
from analysis.errors import InputError
from analysis.peaks.recorder import SIGNAL, recorder_area
from instruments.injection import Injection, Reading, Signal, VendorPeak
from instruments.readers.options import ReadOptions
from instruments.readers.plain_peaks import INJECTION
from instruments.tables.composition import component
from instruments.tables.composition_columns import COMPONENT
from instruments.tables.header import Column
from instruments.tables.table import read_table

_COLUMNS = (
    COMPONENT,
    Column("height", ("peak height",)),
    Column("width", ("width at half height", "half height width", "half width", "peak width"), small=True),
    Column("attenuation", ("attn", "att", "attenuation factor"), required=False),
    INJECTION,
)


def read_recorder(data: bytes | str, name: str, options: ReadOptions | None = None) -> Reading:
    """Read a file or pasted text with the columns component, height, width and, if it was changed, attenuation.

    >>> reading = read_recorder("component,height,width,attenuation\\npropane,80,2.5,64", "chart.csv")
    >>> reading.injections[0].signals[0].vendor_peaks[0].area
    12800.0
    """
    table = read_table(data, name, _COLUMNS, options=options)
    injections: dict[str, dict[str, VendorPeak]] = {}
    for row in table.rows:
        id, peaks = component(row), injections.setdefault(row.text("injection"), {})
        if id in peaks:
            raise row.error(f'{label(id)} is listed twice. Tell replicates apart in a column "injection".', "component")
        figures = row.number("height"), row.number("width"), row.number("attenuation") if "attenuation" in table else 1
        try:
            peaks[id] = VendorPeak(None, recorder_area(*figures), name=id)
        except InputError as error:
            raise row.error(str(error)) from None
    found = tuple(
        Injection((Signal(SIGNAL, vendor_peaks=tuple(peaks.values())),), source=number and f"injection {number}")
        for number, peaks in injections.items()
    )
    return Reading("recorder table", found, tuple(table.assumptions))
