import pytest
from pytest import approx

CARGO = "component,vol_pct\nC2,1.55\nC3,97.14\nC3=,0.30\niC4,0.85\nnC4,0.16\n"
# ISO 6976:2016, example 1 of Annex D, with twice its standard uncertainties.
ANNEX_D = (
    "component,mol_pct,u95\nC1,93.3212,0.0692\nC2,2.5656,0.0486\nC3,1.5368,0.0296\nN2,1.035,0.039\nCO2,1.5414,0.0222\n"
)
# A laboratory's report, which prints 1199.2677 and 1178.8692 Btu/ft³ at 14.73 psia.
REPORT = (
    "component,mol_pct\nN2,0.5329\nCO2,1.492\nC1,81.2148\nC2,10.5199\nC3,3.7674\niC4,0.4062\nnC4,1.0768\n"
    "iC5,0.2774\nnC5,0.4122\nC6+,0.3004\n"
)


@pytest.fixture
def properties(gaslims, tmp_path):
    def run(text, method, *options, encoding="utf-8"):
        (tmp_path / "gas.csv").write_text(text, encoding=encoding)
        return gaslims("properties", tmp_path / "gas.csv", "--method", method, *options)

    return run


def test_d2598_gives_the_same_from_a_european_spreadsheet(properties):
    found = properties(CARGO, "d2598", "--json").json["properties"]
    assert found["vapour_pressure"].items() >= {"unit": "kPa gauge", "u95": None}.items()
    assert (found["vapour_pressure"]["value"], found["motor_octane"]["value"]) == approx((1239.1875, 97.11145))
    european = "Cargo 7\n\n" + CARGO.replace(",", ";").replace(".", ",")
    assert properties(european, "d2598", "--json", encoding="utf-16").json["properties"] == found


def test_iso_6976_gives_annex_d(properties):
    found = properties(ANNEX_D, "iso6976", "--combustion", 15, "--metering", 15, "--json").json["properties"]
    assert (found["gross_cv_volume"]["value"], found["gross_cv_volume"]["u95"]) == approx((38.4106, 0.0525), abs=1e-4)


def test_gpa_2172_gives_a_laboratorys_report(properties):
    found = properties(REPORT, "gpa2172", "--pressure-base", 14.73, "--c6-split", "60/30/10", "--json").json
    heating = [found["properties"][f"heating_value_{key}"]["value"] for key in ("dry", "saturated")]
    assert heating == approx([1199.2677, 1178.8692], abs=0.02)


def test_the_table_for_people_marks_unconfirmed_factors(properties):
    assert "Unconfirmed table" in properties(CARGO, "iso8973").out
    assert "ASTM D2598-12" in properties(CARGO, "d2598").out


def test_a_withheld_property_is_null_with_the_reason(properties):
    found = properties("component,vol_pct\npropane,70\npropene,30\n", "d2598", "--json").json
    assert found["properties"]["motor_octane"]["value"] is None
    assert "propene" in found["notes"][0]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (CARGO.replace("97.14", "79.14"), ["d2598"], "does not add up"),
        (CARGO.replace("nC4", "C4"), ["d2598"], "ambiguous"),
        (ANNEX_D, ["iso6976", "--metering", "25"], "no metering temperature"),
        (REPORT, ["gpa2172", "--c6-split", "60/30"], "C6+ split"),
    ],
)
def test_bad_input_exits_with_1_and_the_cause(properties, text, options, cause):
    outcome = properties(text, *options)
    assert (outcome.status, outcome.out) == (1, "")
    assert cause in outcome.err


def test_a_missing_file_is_bad_input_and_an_unknown_method_wrong_usage(gaslims, properties, tmp_path):
    assert gaslims("properties", tmp_path / "none.csv", "--method", "d2598").status == 1
    assert properties(CARGO, "d1234").status == 2


def test_a_figure_on_the_command_line_may_have_a_decimal_comma(gaslims, tmp_path):
    (tmp_path / "gas.csv").write_text("component,mol_pct\nmethane,100\n")
    command = ("properties", tmp_path / "gas.csv", "--method", "GPA2172", "--json", "--pressure-base")
    assert gaslims(*command, "14,730").json == gaslims(*command, "14.73").json
    assert gaslims(*command, "high").status == 2


def test_another_methods_conditions_are_refused_and_not_ignored(gaslims):
    assert gaslims("properties", "gas.csv", "--method", "iso6976", "--pressure-base", "14.73").status == 2
    assert gaslims("properties", "gas.csv", "--method", "gpa2172", "--metering", "0").status == 2
