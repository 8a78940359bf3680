import io
import zipfile
from datetime import datetime

import openpyxl
import pytest

from analysis.errors import InputError
from instruments.tables.header import Column
from instruments.tables.table import read_table
from instruments.tables.writing import to_xlsx

COLUMNS = [Column("name"), Column("area"), Column("date", required=False)]
TABLE = (["name", "area"], [["a", 1]])


def read(data):
    return [(row.text("name"), row.number("area")) for row in read_table(data, "run.xlsx", COLUMNS).rows]


def zipped(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def saved(book):
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def ods(repeats=1):
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'.format
    number = (
        f'<table:table-cell office:value-type="float" office:value="1.5" table:number-columns-repeated="{repeats}"/>'
    )
    content = (
        '<office:document-content><office:body><office:spreadsheet><table:table table:name="Peaks">'
        f"<table:table-row>{text('name')}{text('area')}</table:table-row>"
        f'<table:table-row table:number-rows-repeated="{repeats}">{text("a")}{number}</table:table-row>'
        "</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest:manifest/>", "content.xml": content})


def test_numeric_cells_keep_their_value_beside_text_with_a_decimal_comma():
    rows = [[], ["name", "area", "date"], [7, 1.234, datetime(2024, 2, 1, 9, 30)], ["b", "0,5"], ["c", 1e-9]]
    data = to_xlsx({"Notes": (["Read me"], []), "Peaks": (["Report"], rows)})
    assert read(data) == [("7", 1.234), ("b", 0.5), ("c", 1e-9)]
    row = read_table(data, "run.xlsx", COLUMNS).rows[0]
    assert row.datetime("date") == datetime(2024, 2, 1, 9, 30)
    assert str(row.error("x")) == 'run.xlsx, sheet "Peaks", row 4: x'


def test_two_sheets_with_the_table_are_refused_unless_one_is_hidden():
    data = to_xlsx({"May": TABLE, "June": TABLE})
    with pytest.raises(InputError, match='"May" and "June"'):
        read(data)
    book = openpyxl.load_workbook(io.BytesIO(data))
    book["June"].sheet_state = "hidden"
    assert read(saved(book)) == [("a", 1)]


def test_an_opendocument_sheet_is_read():
    assert read(ods()) == [("a", 1.5)]


def test_a_cut_off_workbook_is_refused():
    with pytest.raises(InputError, match=r"run\.xlsx: the workbook is damaged"):
        read(to_xlsx({"Peaks": TABLE})[:-200])


def test_a_workbook_that_expands_past_the_limit_is_refused():
    with pytest.raises(InputError, match="expands to more than"):
        read(zipped({"xl/workbook.xml": b" " * (51 * 2**20)}))


def test_a_small_file_that_spans_billions_of_cells_is_refused():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    for data in (saved(book), ods(repeats=1_000_000)):
        with pytest.raises(InputError, match="far too large"):
            read(data)


def test_an_error_cell_is_named_and_never_taken_for_an_empty_one():
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Peaks & more")
    for row in ([], [None, "name", "area"], [None, "a", 1], [None, "b", "#DIV/0!"]):
        sheet.append(row)
    rows = read_table(saved(book), "run.xlsx", COLUMNS).rows
    with pytest.raises(InputError, match=r'row 4, column "area": the spreadsheet shows the error "#DIV/0!"'):
        rows[1].optional_number("area")
