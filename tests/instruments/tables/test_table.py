import csv
import io
import pickle
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.errors import InputError
from instruments.readers.options import MappedColumn, ReadOptions, UnknownLayout
from instruments.tables.header import Column
from instruments.tables.table import read_table

COLUMNS = [Column("name"), Column("area", units=("µV·s",)), Column("date", required=False)]
CLEAN = [("carbon dioxide", 1234.5), ("1,3-butadiene", 0.25)]


def read(data, **kwargs):
    return [(row.text("name"), row.number("area")) for row in read_table(data, "run.csv", COLUMNS, **kwargs).rows]


@pytest.mark.parametrize(
    "text",
    [
        "name,area\ncarbon dioxide,1234.5\n1,3-butadiene,0.25",
        'Area [µV*s], NAME\r"1,234.5", carbon dioxide\r.25, "1,3-butadiene"\r',
        "sep=;\nname;area\ncarbon dioxide;1.234,5\n1,3-butadiene;0,25\nTotal;1.234,75",
        "Lab, Mumbai\nName:;Asha\n\n;name;;area;\n;;;(µV·s);\n;carbon dioxide;;1234,5;\n;;;;\n;1,3-butadiene;;0,25;",
        "name\tarea\ncarbon  dioxide\t1 234,5 µV·s\n# checked\nname\tarea\n1,3-butadiene\t0,25\n\nEnd of the report",
        "name area\ncarbon dioxide 1234,5\n1,3-butadiene 0,25",
        "name             area\n--------------   ------\ncarbon dioxide   1234.5\n1,3-butadiene    0.25",
        "```\n| name | area |\n|---|--:|\n| carbon dioxide | 1234.5 |\n| 1,3-butadiene | 0.25 |\n```",
    ],
)
def test_a_table_as_people_save_it_reads_like_a_clean_one(text):
    assert read(text) == CLEAN


@given(
    st.lists(st.tuples(st.sampled_from(["é, è", 'a "b"', "x;y", "µ"]), st.integers(0, 10**9)), min_size=1, max_size=6),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]),
    st.sampled_from(",;\t|"),
    st.sampled_from([",.", ".,", " ,"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_encoding_separator_and_locale_do_not_change_the_result(rows, encoding, separator, marks, end):
    out = io.StringIO()
    writer = csv.writer(out, delimiter=separator, lineterminator=end)
    writer.writerow(["Name", "Area"])
    writer.writerows((name, f"{area / 100:,.2f}".translate(str.maketrans(",.", marks))) for name, area in rows)
    assert read(out.getvalue().encode(encoding)) == [(name, area / 100) for name, area in rows]


def test_one_column_with_decimal_commas_is_not_split():
    table = read_table("value\n10\n10,5\n9,75\n", "qc.csv", [Column("value")])
    assert [row.number("value") for row in table.rows] == [10, 10.5, 9.75]


@pytest.mark.parametrize(
    ("text", "areas"),
    [
        ("name\tarea\na\t1,234\nb\t0,5", [1.234, 0.5]),
        ("name\tarea\na\t1,234\nb\t0.5", [1234, 0.5]),
        ("name\tarea\na\t1,234\nb\t5000", [1.234, 5000]),
        ("name;rt;area\na;2,5;1.234", [1234]),
        ("name;area\na;1,234", [1.234]),
        ("name,area\na,1.234", [1.234]),
    ],
)
def test_other_cells_settle_a_number_that_reads_both_ways(text, areas):
    assert [area for _, area in read(text)] == areas


def test_the_setting_settles_what_no_cell_does():
    assert read("name\tarea\na\t1,234", options=ReadOptions(decimal_mark="point")) == [("a", 1234)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "run.csv: the file is empty"),
        ("name,area\n", "no rows below the header"),
        ("name\tarea\na\t1,234", 'row 2, column "area": "1,234" could be 1.234 or 1234'),
        ("name,area\na,12\nb,165.780", 'row 3, column "area": "165.780" could be'),
        ("name;Area\na;0.5\n\nb;1.5\nc;1.234,5", 'run.csv, row 5, column "Area": "1.234,5" .* use a decimal point'),
        ("name,area\na,1\nb,0,5", "row 3: there are 3 cells under 2 headings"),
        ("name,area\na,1\nb,", 'row 3, column "area": the cell is empty'),
        ("name,area\na,<2", "is a limit"),
        ("name,area\na,5 mV", '"5 mV" is not a number'),
        ("name,area (mV·min)\na,5", 'is in "mV·min". Give it in µV·s'),
        ('name,area,note\na,1,"6 inch\nb,2,\n', "row 2: .* never closed"),
        ("name,area,Area\na,1,2", "columns 2 and 3"),
        (bytes(range(256)), "neither text nor a workbook"),
    ],
)
def test_an_error_names_the_place_and_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_names_that_look_like_totals_or_comments_are_kept():
    table = read_table("name,kind,area\nTotal,sample,1\n# 2,sample,2\nTotal,,3", "run.csv", COLUMNS)
    assert [row.number("area") for row in table.rows] == [1, 2]


def test_an_assumed_date_order_is_said():
    table = read_table("name,area,date\na,1,01/02/2024", "run.csv", COLUMNS)
    assert table.rows[0].datetime("date") == datetime(2024, 2, 1)
    assert "day first" in table.assumptions[0]


@pytest.mark.parametrize(
    ("text", "offered"),
    [("Bericht\nProbe;Fläche\na;1,5\nb;2\n", ("Probe", "Fläche")), ("a;1,5\nb;2\n", ("Column 1", "Column 2"))],
)
def test_an_unknown_layout_offers_its_columns_and_is_read_once_mapped(text, offered):
    with pytest.raises(UnknownLayout, match='no column "name" or "area"') as raised:
        read(text)
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.columns, error.preview) == (offered, (("a", "1,5"), ("b", "2")))
    mapped = tuple(map(MappedColumn, offered, ("name", "area")))
    assert read(text, options=ReadOptions(column_map=mapped)) == [("a", 1.5), ("b", 2)]
