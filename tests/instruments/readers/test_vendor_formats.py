import pytest
from pytest import approx

from analysis.errors import InputError
from instruments.readers.completeness import is_whole
from instruments.readers.options import ReadOptions
from instruments.readers.registry import read_bytes
from instruments.tables.text import decode
from tests.instruments.readers import vendor_files as files
from tests.instruments.readers.vendor_files import AREA, COUNTS, FILES, RT_S, SAMPLE, TIME_S, WHEN

TEXT_FORMATS = ["report-text", "openlab-report", "shimadzu", "chromeleon", "ezchrom", "fusion", "peaksimple"]


def first_signal(data):
    return read_bytes(data, "run").injections[0].signals[0]


def assert_known_run(data, kind):
    _, format_name, scale, has_peak = FILES[kind]
    reading = read_bytes(data, "misleading.csv")
    (injection,) = reading.injections
    signal = injection.signals[0]
    assert (reading.format, injection.sample_name) == (format_name, SAMPLE)
    assert injection.injected_at.replace(tzinfo=None) == WHEN
    assert signal.values == approx(COUNTS * scale if scale else [], rel=1e-6)
    assert signal.time_s == approx(TIME_S if scale else [], abs=1e-4)
    found = [(peak.rt_s, peak.area, peak.name) for peak in signal.vendor_peaks[:1]]
    assert found == ([(approx(RT_S), approx(AREA), "Propane")] if has_peak else [])


@pytest.mark.parametrize("kind", FILES)
def test_each_format_is_told_by_its_content_and_gives_the_known_run(kind):
    assert_known_run(FILES[kind][0], kind)
    assert is_whole(FILES[kind][0], "run")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("kind", TEXT_FORMATS)
def test_encoding_and_line_ends_change_nothing(kind, encoding):
    text = decode(FILES[kind][0]).replace("\r", "").replace("\n", "\r" if encoding == "utf-16" else "\r\n")
    assert_known_run((("\ufeff" if encoding == "utf-16-be" else "") + text).encode(encoding), kind)


@pytest.mark.parametrize("share", [0.5, 0.9])
@pytest.mark.parametrize("kind", FILES)
def test_a_cut_off_file_is_refused_and_is_not_whole(kind, share):
    data = FILES[kind][0]
    cut = data[: int(len(data) * share) // 8 * 8]
    if kind == "report-text" and share == 0.9:
        cut = data[: data.index("Totals".encode("utf-16-le"))]
    if kind == "openlab-report" and share == 0.5:
        cut = data[: data.index(b"Sum")]
    with pytest.raises(InputError, match=r"^run\.x: .*cut off"):
        read_bytes(cut, "run.x")
    assert not is_whole(cut, "run.x")


@pytest.mark.parametrize("kind", ["shimadzu", "chromeleon", "ezchrom", "report-text"])
def test_no_break_spaces_change_nothing(kind):
    assert_known_run(decode(FILES[kind][0]).replace(" ", "\xa0").encode("utf-8-sig"), kind)


def test_xml_is_read_in_the_encoding_that_it_declares():
    data = decode(files.report_xml()).replace("utf-16", "GBK").replace(SAMPLE, "丙烷").encode("gbk")
    assert read_bytes(data, "Result.xml").injections[0].sample_name == "丙烷"


def test_a_plain_table_or_an_unknown_file_counts_as_whole():
    assert is_whole(b"time_s,FID\n0,1\n0.2", "run.csv")
    assert is_whole(b"\x00\x01\x02", "run.bin")
    assert not is_whole(b"", "run.csv")


def test_a_trace_is_not_cut_at_the_count_in_its_header():
    assert first_signal(files.ch(179, header_count=21)).values.size == 601


@pytest.mark.parametrize("marks", [",.", ".,", " ,", "\u202f,", "'."])
def test_a_thousands_separator_does_not_corrupt_the_tall_peaks(marks):
    assert first_signal(files.chromeleon(marks, scale=10)).values == approx(COUNTS * 10)


def test_chromeleon_is_held_to_its_own_maximum():
    data = files.chromeleon().replace(b"Max.\t900.", b"Max.\t1,900.")
    with pytest.raises(InputError, match=r'900\.04, but "Signal Max\." is 1900\.04'):
        read_bytes(data, "run.txt")


@pytest.mark.parametrize(("separator", "mark"), [("\t", "."), (",", "."), (" ", "."), ("\t", ","), (",", ",")])
def test_the_unit_25_microvolts_stays_whole(separator, mark):
    fid, tcd = read_bytes(files.ezchrom(separator, mark), "run.asc").injections[0].signals
    assert (fid.unit, tcd.unit) == ("pA", "25 µV")
    assert (tcd.time_s.tolist(), tcd.values.tolist()) == ([0, 1, 2], [1, 2, 3])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\x03131" + bytes(8000), "version 131"),
        (b"CDF\x05" + bytes(100), "netCDF version 5"),
        (b"CDF\x01" + bytes(100), "no ANDI chromatogram"),
        (b"\x89HDF\r\n" + bytes(100), "HDF5"),
        (b"%PDF-1.7", "PDF"),
        (b"\x1f\x8b\x08", "not a zip"),
        (b'{"a": 1}', "no instrument"),
        (files.report_csv()["Report00.CSV"], "whole .D folder"),
        (files.shimadzu().partition(b"[Peak")[0], "neither a trace nor any peaks"),
        (files.shimadzu(",", ","), "commas separate both"),
        (files.zipped({"notes.doc": "x"}), "no chromatogram"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unsupported_variant_is_refused_by_name(data, cause):
    with pytest.raises(InputError, match=f"^run: .*{cause}"):
        read_bytes(data, "run")


@pytest.mark.parametrize(("separator", "mark"), [(";", ","), (";", "."), (",", "."), ("\t", ",")])
def test_shimadzu_follows_the_separator_and_decimal_mark_of_its_pc(separator, mark):
    assert_known_run(files.shimadzu(separator, mark), "shimadzu")


def test_a_comma_in_a_compounds_name_shifts_no_column():
    (peak,) = first_signal(files.shimadzu(",", name="1,3-Butadiene")).vendor_peaks
    assert (peak.name, peak.area) == ("1,3-Butadiene", AREA)


def test_a_shimadzu_batch_in_one_file_gives_each_injection():
    data = files.shimadzu() + files.shimadzu().replace(b"Tank 7", b"Tank 8")
    assert [each.sample_name for each in read_bytes(data, "batch.txt").injections] == ["Tank 7", "Tank 8"]


def test_an_ambiguous_date_is_named_unless_the_instrument_settles_it():
    data = files.ezchrom(date="2/3/2024 2:05:09 PM")
    assumed, settled = read_bytes(data, "run"), read_bytes(data, "run", ReadOptions(date_order="dmy"))
    assert (assumed.injections[0].injected_at.month, settled.injections[0].injected_at.month) == (2, 3)
    assert "month first" in assumed.assumptions[0]
    assert settled.assumptions == ()


def test_peaksimple_is_assumed_to_write_the_month_first():
    reading = read_bytes(files.peaksimple(" 2-03-2024"), "run")
    assert reading.injections[0].injected_at.month == 2
    assert "month first" in reading.assumptions[0]


def test_andi_minutes_govern_the_sampling_interval_too():
    assert_known_run(files.andi(unit="Minutes", per_unit=60), "andi")


def test_a_missing_time_unit_is_named_unless_the_instrument_settles_it():
    data = files.andi(unit=" ", per_unit=60)
    assert "seconds" in read_bytes(data, "run").assumptions[0]
    settled = read_bytes(data, "run", ReadOptions(time_unit="min"))
    assert (settled.injections[0].signals[0].time_s[-1], settled.assumptions) == (approx(120), ())


def test_andi_without_an_interval_spreads_its_points_over_the_run():
    assert_known_run(files.andi(interval=False), "andi")


@pytest.mark.parametrize("stamp", ["39910409093300+0000", "1900,01,01,00:00:00+0000", "20241399000000", "soon"])
def test_an_absurd_date_is_left_out_and_named(stamp):
    reading = read_bytes(files.andi(stamp=stamp), "run")
    assert reading.injections[0].injected_at is None
    assert stamp in reading.assumptions[0]


def test_a_placeholder_is_no_height():
    assert first_signal(files.andi()).vendor_peaks[0].height is None


def test_a_vendors_negative_area_is_passed_on():
    assert first_signal(files.fusion()).vendor_peaks[1].area == -2.5


def test_openlab_names_a_listed_trace_that_is_absent():
    assert "TCD2B" in read_bytes(files.dx(), "run.dx").assumptions[0]


def test_a_cut_off_openlab_trace_leaves_only_the_vendors_peaks():
    short = files.ch()[:-800]
    reading = read_bytes(files.result_set(short), "set.zip")
    (signal,) = reading.injections[0].signals
    assert (signal.values.size, signal.vendor_peaks[0].area) == (0, AREA)
    assert "cut off" in reading.assumptions[0]
    with pytest.raises(InputError, match="501 of the 601 points"):
        read_bytes(files.dx(short), "run.dx")


def test_a_lone_openlab_result_gives_its_peaks():
    assert first_signal(files.rx()).vendor_peaks[0].name == "Propane"


def test_an_openlab_report_is_held_to_its_own_sum():
    with pytest.raises(InputError, match="total says"):
        read_bytes(files.openlab_report().replace(b"3383.", b"383. ", 1), "report.txt")
