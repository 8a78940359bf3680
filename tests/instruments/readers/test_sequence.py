import pytest

from analysis.errors import InputError
from instruments.archive import pack, pack_folder
from instruments.readers.completeness import is_whole
from instruments.readers.registry import read_bytes, read_path
from tests.instruments.readers import vendor_files as files


def read_zip(members):
    return read_bytes(files.zipped(members), "day.zip")


def test_a_folder_and_its_zips_give_the_same_run(tmp_path):
    members = {"FID1A.ch": files.ch(), "Report.TXT": files.report_text(), "export.csv": b"time_s,x\n0,1\n1,2\n2,1\n"}
    (tmp_path / "RUN.D").mkdir()
    for name, data in members.items():
        (tmp_path / "RUN.D" / name).write_bytes(data)
    for reading in (
        read_path(tmp_path / "RUN.D"),
        read_path(tmp_path),
        read_bytes(pack_folder(tmp_path / "RUN.D"), "upload"),
        read_zip({f"data\\RUN.D\\{name}": data for name, data in members.items()}),
        read_zip({"RUN.D.zip": files.zipped(members), "__MACOSX/._FID1A.ch": b"\0"}),
    ):
        ((signal,),) = [injection.signals for injection in reading.injections]
        assert (signal.name, signal.values.size, len(signal.vendor_peaks)) == ("FID1A", 601, 1)


def test_a_sequence_gives_all_its_injections_in_the_order_of_their_making():
    reading = read_zip(
        {
            "day/10.D/FID1A.ch": files.ch(sample="second", date="25-Mar-24, 15:00:00"),
            "day/9.D/FID1A.ch": files.ch(sample="first"),
            "day/9.D/TCD2B.ch": files.ch(sample="first"),
            "day/LPG.M/notes.txt": b"a method",
            "day/extra.asc": files.ezchrom(date="3/26/2024 9:00:00 AM"),
        }
    )
    assert [(each.sample_name, each.source, len(each.signals)) for each in reading.injections] == [
        ("first", "day/9.D", 2),
        ("second", "day/10.D", 1),
        ("Tank 7", "day/extra.asc", 2),
    ]
    assert (reading.format, reading.assumptions) == ("ChemStation, EZChrom", ())


def test_loose_traces_of_different_runs_stay_apart():
    reading = read_zip({"a.ch": files.ch(sample="a"), "b.ch": files.ch(sample="b", date="25-Mar-24, 15:00:00")})
    assert [each.sample_name for each in reading.injections] == ["a", "b"]


def test_one_injections_channels_are_joined_but_replicates_are_not():
    reading = read_zip({"1.cdf": files.andi(), "2.cdf": files.andi(detector="TCD"), "3.cdf": files.andi()})
    assert [[signal.name for signal in each.signals] for each in reading.injections] == [["FID", "TCD"], ["FID"]]


def test_a_later_run_settles_the_date_order_of_a_sequence():
    dates = ("12/3/2024 2:00:00 PM", "13/3/2024 2:00:00 PM")
    reading = read_zip({f"{number}.asc": files.ezchrom(date=date) for number, date in enumerate(dates)})
    assert ([each.injected_at.month for each in reading.injections], reading.assumptions) == ([3, 3], ())


def test_tables_are_read_and_a_file_that_is_none_is_named():
    reading = read_zip({"report01.csv": b"component,area\npropane,5\n", "readme.txt": b"Runs of Monday"})
    assert reading.injections[0].signals[0].vendor_peaks[0].area == 5
    assert "readme.txt" in reading.assumptions[0]


@pytest.mark.parametrize(("name", "data"), [("2.D/FID1A.ch", b"rubbish"), ("2.cdf", b""), ("2.dx", b"PK\3\4")])
def test_a_damaged_run_is_named_and_the_rest_of_its_sequence_is_taken(name, data):
    reading = read_zip({"1.D/FID1A.ch": files.ch(), name: data})
    assert [injection.source for injection in reading.injections] == ["1.D"]
    assert reading.assumptions[0].startswith(f"A run was left out. {name.replace('/', ': ')}: ")
    with pytest.raises(InputError, match=rf"^day\.zip: {name.replace('/', ': ')}: "):
        read_zip({name: data})


def test_a_cut_off_trace_among_loose_ones_is_named_and_the_agent_still_waits_for_it():
    members = {"a.ch": files.ch(), "b.ch": files.ch()[:-40]}
    reading = read_zip(members)
    assert len(reading.injections) == 1 and "b.ch: the file is cut off" in reading.assumptions[0]
    assert not is_whole(pack(members), "day.zip")


def test_a_missing_file_and_an_empty_folder_are_named(tmp_path):
    with pytest.raises(InputError, match=r"^absent\.cdf: there is no such file"):
        read_path(tmp_path / "absent.cdf")
    with pytest.raises(InputError, match=f"^{tmp_path.name}: it holds no chromatogram"):
        read_path(tmp_path)
